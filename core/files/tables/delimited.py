"""A table in a text file."""

import csv
import re
from collections.abc import Iterator

from msgspec.structs import replace

from .. import limits
from ..faults import Fault, Place
from ..text_file import decode, encoding_of
from .aligned import aligned_rows
from .layout import NoHeader
from .phrases import as_list
from .sheet import Hints, Row, tidy
from .structure import RawTable, find_table
from .web_page import is_web_page, page_rows

SEPARATORS = ";\t,| "
WEB_PAGE = "<"
PAGE_LINES = 1_000

_DECLARED = re.compile(r'\s*"?sep=(.)"?[;,\t ]*$', re.IGNORECASE | re.MULTILINE)
_RULE = re.compile(r"^(?=.*[-=_─━═]{3})[-=_+|: ─-╿]+$", re.MULTILINE)
_BARS = str.maketrans("│┃║", "|||")


def read_delimited(data: bytes, file: str, hints: Hints) -> RawTable:
    """The separator is the one under which there is a table, as a title may hold any of them."""
    text = decode(data, Place(file))
    declared = _DECLARED.match(text)
    separators = declared[1] if declared and declared[1] not in '" ' else SEPARATORS
    lines = _RULE.sub("", text).split("\n")
    misses, empty = [], []
    for separator in WEB_PAGE if is_web_page(text) else separators:
        try:
            table = find_table(_split(lines, separator, file), file, separator, hints)
        except Fault as fault:
            if not isinstance(fault, NoHeader) and fault.code not in ("bad-quotes", "too-many-columns"):
                raise
            misses.append(fault)
        else:
            empty.append(replace(table, encoding=encoding_of(data)))
            if any(block.records for block in table.blocks):
                return empty.pop()
    if empty:
        return empty[0]
    if listed := as_list(_loosely_split(lines)):
        return replace(find_table(iter(listed), file, " ", hints), encoding=encoding_of(data))
    raise max(misses, key=lambda miss: miss.likeness if isinstance(miss, NoHeader) else limits.COLUMNS)


def _loosely_split(lines: list[str]) -> Iterator[Row]:
    """Only for a page of a book."""
    for line, text in enumerate(lines if len(lines) <= PAGE_LINES else (), 1):
        text = text.replace('","', ";").replace('"', "")
        if any(cells := [tidy(cell) for cell in re.split(r" *[;\t|] *| {2,}", text.rstrip())]):
            yield line, cells[: limits.COLUMNS]


def _split(lines: list[str], separator: str, file: str) -> Iterator[Row]:
    if separator == WEB_PAGE:
        return iter(page_rows("\n".join(lines)))
    if separator == " ":
        return aligned_rows(lines)
    if separator == "|":
        lines = [line.translate(_BARS).replace("**", "") for line in lines]
    return _rows(lines, separator, file)


def _rows(lines: list[str], separator: str, file: str) -> Iterator[Row]:
    # Even the last line gets a line feed, so that a quote that is never closed shows in its cell.
    reader = csv.reader((f"{text}\n" for text in lines), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            is_last = reader.line_num == len(lines)
            if (is_last or reader.line_num > line) and cells and _swallows_rows(cells, separator, is_last):
                raise Fault("bad-quotes").at(Place(file, line))
            if any(cells[limits.COLUMNS :]):
                raise Fault("too-many-columns", most=limits.COLUMNS).at(Place(file, line))
            if any(cells) and any(tidied := list(map(tidy, cells[: limits.COLUMNS]))):
                yield line, tidied
            line = reader.line_num + 1
    except csv.Error as error:
        raise Fault("bad-quotes").at(Place(file, line)) from error


def _swallows_rows(cells: list[str], separator: str, is_last: bool) -> bool:
    """Whether a cell of several lines comes from a stray quote, not from a remark with a line break."""
    lines = (line for cell in cells for line in cell.split("\n")[1:])
    looks_like_row = any(line.count(separator) >= max(2, len(cells) - 1) for line in lines)
    return looks_like_row or (is_last and cells[-1].endswith("\n"))
