"""A table in a text file."""

import csv
import re
from collections.abc import Iterator

from .. import limits
from ..faults import Fault, Place
from ..text_file import decode, encoding_of
from .header import NoHeader, find_header
from .sheet import RawTable, Row, tidy

SEPARATORS = ";\t,"

_DECLARED = re.compile(r'\s*"?sep=(.)"?[;,\t ]*$', re.IGNORECASE | re.MULTILINE)


def read_delimited(data: bytes, file: str) -> RawTable:
    """The separator is the one under which the table has a header, as a title may hold any of them."""
    text = decode(data, Place(file))
    declared = _DECLARED.match(text)
    lines = text.split("\n")
    misses = []
    for separator in declared[1] if declared and declared[1] not in '" ' else SEPARATORS:
        rows = _rows(lines, separator, file)
        try:
            header = find_header(rows, file)
        except Fault as fault:
            if not isinstance(fault, NoHeader) and fault.code not in ("bad-quotes", "too-many-columns"):
                raise
            misses.append(fault)
        else:
            return RawTable(header=header, rows=list(rows), encoding=encoding_of(data), separator=separator)
    raise max(misses, key=lambda miss: miss.likeness if isinstance(miss, NoHeader) else -1)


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
