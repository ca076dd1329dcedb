"""The tables of an HTML page, with its other text as rows of one cell."""

import re
from html.parser import HTMLParser

from .. import limits
from .sheet import Row, tidy

_BLOCKS = ("p", "div", "li", "br", "tr", "table", "caption", "header", "h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = ("style", "script", "title", "svg")


def is_web_page(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<table\b", text, re.IGNORECASE))


def page_rows(text: str) -> list[Row]:
    page = _Page()
    page.feed(text)
    page.close()
    page.end_row()
    return page.rows


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._cells: list[str] = []
        self._line = 1
        self._open: int | None = None
        self._is_unseen = False
        self._spanning: dict[int, int] = {}
        """For a column, how many more rows a cell from above takes up."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_unseen |= tag in _UNSEEN
        if tag in ("td", "th"):
            self._begin_cell(*(_span(dict(attrs).get(name)) for name in ("colspan", "rowspan")))
        elif tag in ("tr", "table") or (tag in _BLOCKS and self._open is None):
            self.end_row()
            self._spanning = {c: left - 1 for c, left in self._spanning.items() if left > 1 and tag == "tr"}
        elif tag in _BLOCKS:
            self.handle_data(" ")

    def _begin_cell(self, columns: int, rows: int) -> None:
        while len(self._cells) in self._spanning:
            self._cells.append("")
        self._open = len(self._cells)
        self._spanning |= dict.fromkeys(range(self._open, self._open + columns), rows) if rows > 1 else {}
        self._cells += [""] * columns

    def handle_endtag(self, tag: str) -> None:
        self._is_unseen &= tag not in _UNSEEN
        if tag in ("tr", "table") or (tag in _BLOCKS and self._open is None):
            self.end_row()

    def handle_data(self, data: str) -> None:
        if self._is_unseen or not (self._cells or data.strip()):
            return
        if not any(map(str.strip, self._cells)):
            self._line = self.getpos()[0]
        self._cells = self._cells or [""]
        self._cells[self._open or 0] += data

    def end_row(self) -> None:
        if any(cells := [tidy(cell) for cell in self._cells[: limits.COLUMNS]]):
            self.rows.append((self._line, cells))
        self._cells, self._open = [], None


def _span(text: str | None) -> int:
    return min(int(text), limits.COLUMNS) if text and re.fullmatch(r"[1-9][0-9]{0,5}", text) else 1
