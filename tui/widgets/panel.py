"""The base of the live panels: rows of styled cells, drawn through Textual's Line API."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, ClassVar, cast

from rich.cells import cell_len, chop_cells, set_cell_size
from rich.segment import Segment
from textual.content import Content
from textual.strip import Strip
from textual.widget import Widget

from ..keymap import Keymap
from ..text.words import Words

if TYPE_CHECKING:
    from ..app import SkontroApp
    from ..desk import Desk

Row = list[tuple[str, str]]
"""Cells of text, each with the names of its styles."""

_WORD = re.compile(r"(?:§ )?\S+(?: %\S*)?")


class Panel(Widget):
    """Cells are plain strings, so no name from a file is ever read as markup."""

    ALLOW_SELECT = False
    GROUND: ClassVar[str] = "on-background"

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[Row] | None = None
        self._titles = "", ""

    @property
    def words(self) -> Words:
        return cast("SkontroApp", self.app).words

    @property
    def keymap(self) -> Keymap:
        return cast("SkontroApp", self.app).keymap

    def rows(self, width: int, height: int) -> list[Row]:
        raise NotImplementedError

    def titles(self) -> tuple[str, str]:
        """For the top and the bottom border."""
        return "", ""

    def redraw(self, force: bool = False) -> None:
        """Repaint only if something has changed."""
        if not self.is_mounted:
            return
        title, subtitle = self.titles()
        if force or (title, subtitle) != self._titles:
            self._titles = title, subtitle
            self.border_title, self.border_subtitle = Content(title), Content(subtitle)
        rows = self.rows(*self.size) if self.size.area else None
        if force or rows != self._rows:
            self._rows = rows
            self.refresh()

    def on_resize(self) -> None:
        self.redraw()

    def render_line(self, y: int) -> Strip:
        palette = cast("SkontroApp", self.app).palette
        if self._rows is None:
            self._rows = self.rows(*self.size)
        row = self._rows[y] if y < len(self._rows) else []
        segments = [Segment(text, palette(f"{self.GROUND} {style}")) for text, style in row if text]
        return Strip(segments).adjust_cell_length(self.size.width, palette(self.GROUND))


class DeskPanel(Panel):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk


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


def restyled(row: Row, style: str, width: int) -> Row:
    """The whole row, out to its full width, with `style` on top."""
    return [(text, f"{own} {style}") for text, own in (*row, (" " * (width - row_width(row)), ""))]


def wrap(text: str, width: int, taken: int = 0) -> list[str]:
    """`taken` cells of the first line are in use already. A § stays with its number."""
    width = max(width, 2)
    lines = [""]
    for word in (part for whole in _WORD.findall(text) for part in chop_cells(whole, width)):
        used = cell_len(lines[-1]) + (taken if len(lines) == 1 else 0)
        if used and used + bool(lines[-1]) + cell_len(word) > width:
            lines.append(word)
        else:
            lines[-1] += f" {word}" if lines[-1] else word
    return lines
