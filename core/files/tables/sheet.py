"""What all kinds of file have in common: rows of tidy text cells, and what their user says of them."""

import re
from typing import NamedTuple

from msgspec import Struct

from ...market.price import Price
from ..faults import Fault

Row = tuple[int, list[str]]
"""Its line, and its cells. Blank rows are left out."""
Cells = dict[str, str]
"""One order's cells by their meanings."""

ALL_TABLES = 0
DECIMAL_MARKS = {"comma": ",", "point": "."}

_KEPT_AS_TEXT = re.compile(r'="(.*)"')


class Hints(Struct, frozen=True, kw_only=True):
    """Each settles a doubt that a file can leave."""

    table: int | None = None
    """Counted from 1, or ALL_TABLES."""
    totals: bool | None = None
    decimal: str | None = None
    doubts: list[str] | None = None
    """A stored day must go on opening. So it takes the plainest reading, and its doubts are gathered here."""

    def doubt(self, fault: Fault) -> None:
        if self.doubts is None:
            raise fault
        if fault.code not in self.doubts:
            self.doubts.append(fault.code)


NO_HINTS = Hints()


class TableTerms(NamedTuple):
    """What may be said of a table beside its file."""

    last: Price | None = None
    tick: Price | None = None
    sheet: str | None = None
    hints: Hints = NO_HINTS


NO_TERMS = TableTerms()


class Exact(str):
    """A cell that a workbook holds as a number. It has one reading, and shows no number style."""

    __slots__ = ()


class Doubtful(str):
    """A workbook's cell that has no value of its own. As an empty limit it would be an unlimited order."""

    fault: Fault


class Loose(list[str]):
    """A row of plain text with too few cells, which do not show what columns they stand in."""


def parse_table(text: str) -> int:
    if text.casefold() in ("all", "alle"):
        return ALL_TABLES
    if not re.fullmatch(r"[1-9][0-9]{0,5}", text):
        raise Fault("bad-table", text=text)
    return int(text)


def parse_mark(text: str) -> str:
    mark = (DECIMAL_MARKS | {"komma": ",", "punkt": ".", ",": ",", ".": "."}).get(text.casefold())
    if not mark:
        raise Fault("unknown-choice", word=text, known=", ".join(DECIMAL_MARKS))
    return mark


def cell_at(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def tidy(cell: str) -> str:
    """One plain space for any run of spaces, and without the ="…" that keeps Excel off a text."""
    if cell.startswith("=") and (match := _KEPT_AS_TEXT.fullmatch(cell)):
        cell = match[1]
    return " ".join(cell.split())
