"""The base of the live panels: rows of styled cells, drawn through Textual's Line API."""

import re
from functools import lru_cache
from itertools import zip_longest
from typing import ClassVar

from rich.cells import cell_len, chop_cells, set_cell_size
from rich.segment import Segment
from textual.content import Content
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from ..keymap import Keymap
from ..shell import shell_of
from ..text.words import Words

Row = list[tuple[str, str]]
"""Cells of text, each with the names of its styles."""

STRIPS_KEPT = TEXTS_KEPT = 200

_WORD = re.compile(r"(?:§ )?\S+(?: %\S*)?")


class Panel(Widget):
    """Cells are plain strings, so no name from a file is ever read as markup."""

    ALLOW_SELECT = False
    BACKGROUND: ClassVar[str] = "on-background"

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[Row] | None = None
        self._titles = "", ""
        self._strips: dict[tuple[tuple[str, str], ...], Strip] = {}

    @property
    def words(self) -> Words:
        return shell_of(self).words

    @property
    def keymap(self) -> Keymap:
        return shell_of(self).keymap

    def rows(self, width: int, height: int) -> list[Row]:
        raise NotImplementedError

    def titles(self) -> tuple[str, str]:
        """For the top and the bottom border."""
        return "", ""

    def redraw(self, force: bool = False) -> None:
        """Repaint only the lines that have changed."""
        if not self.is_mounted:
            return
        width, height = self.size
        if force:
            self._strips.clear()
        elif not (width and height and self.display):
            return
        title, subtitle = self.titles()
        if force or (title, subtitle) != self._titles:
            self._titles = title, subtitle
            self.border_title, self.border_subtitle = Content(title), Content(subtitle)
        old, self._rows = self._rows, self.rows(width, height) if width and height else None
        if force or old is None or self._rows is None:
            self.refresh()
        elif changed := [y for y, (was, row) in enumerate(zip_longest(old, self._rows)) if was != row]:
            self.refresh(Region(0, changed[0], width, changed[-1] - changed[0] + 1))

    def on_resize(self) -> None:
        self.redraw(force=True)

    def render_line(self, y: int) -> Strip:
        if self._rows is None:
            self._rows = self.rows(*self.size)
        row = tuple(self._rows[y]) if y < len(self._rows) else ()
        if row not in self._strips:
            if len(self._strips) > STRIPS_KEPT:
                self._strips.clear()
            palette = shell_of(self).palette
            segments = [Segment(text, palette(f"{self.BACKGROUND} {style}")) for text, style in row if text]
            self._strips[row] = Strip(segments).adjust_cell_length(self.size.width, palette(self.BACKGROUND))
        return self._strips[row]


def fit(text: str, width: int) -> str:
    """Padded or cut to exactly this many cells."""
    if width <= 0:
        return ""
    return set_cell_size(text, width) if cell_len(text) <= width else set_cell_size(text, width - 1) + "…"


def row_width(row: Row) -> int:
    return sum(cell_len(text) for text, _ in row)


def spread(left: Row, right: Row, width: int) -> Row:
    """The right part is dropped where there is no room for both."""
    gap = width - row_width(left) - row_width(right)
    return [*left, (" " * gap, ""), *right] if gap > 0 else left


def clipped(row: Row, width: int) -> Row:
    """Without the last cells where they do not fit. A figure that is cut off would read as a smaller one."""
    while len(row) > 1 and row_width(row) > width:
        row = row[:-1]
    return row


def restyled(row: Row, style: str, width: int) -> Row:
    """The whole row, out to its full width, with `style` on top."""
    return [(text, f"{own} {style}") for text, own in (*row, (" " * (width - row_width(row)), ""))]


@lru_cache(TEXTS_KEPT)  # Most texts are the same in the next frame.
def wrap(text: str, width: int, taken: int = 0) -> tuple[str, ...]:
    """`taken` cells of the first line are in use already. A § stays with its number."""
    width = max(width, 2)
    lines, used = [""], taken
    for whole in _WORD.findall(text):
        for word in chop_cells(whole, width) if cell_len(whole) > width else (whole,):
            needed = bool(lines[-1]) + cell_len(word)
            if used and used + needed > width:
                lines.append(word)
                used = cell_len(word)
            else:
                lines[-1] += f" {word}" if lines[-1] else word
                used += needed
    return tuple(lines)
