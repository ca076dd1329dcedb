"""A grid of tidy text cells, whether it came from a text file or a workbook."""

import re

from msgspec import Struct

from .header import Header

Row = tuple[int, list[str]]
"""Its line, and its cells."""

_KEPT_AS_TEXT = re.compile(r'="(.*)"')


class Exact(str):
    """A cell that a workbook holds as a number. It has one reading, and shows no number style."""

    __slots__ = ()


class RawTable(Struct, frozen=True, kw_only=True):
    header: Header
    rows: list[Row]
    """Those below the header that are not blank."""
    encoding: str = ""
    separator: str = ""
    name: str = ""
    """In a workbook."""


def tidy(cell: str) -> str:
    """One plain space for any run of spaces, and without the ="…" that keeps Excel off a text."""
    if cell.startswith("=") and (match := _KEPT_AS_TEXT.fullmatch(cell)):
        cell = match[1]
    return " ".join(cell.split())
