"""A table in an .xlsx workbook."""

import re
import unicodedata
import warnings
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils.cell import range_boundaries

from .. import limits
from ..faults import Fault, Place
from ..number_style import is_ambiguous
from .header import NoHeader, find_header
from .sheet import Exact, RawTable, Row, tidy

EXCEL_ROWS = 1_048_576
EXCEL_DIGITS = 15

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="([A-Z]{1,3}\d{1,7})"(?![^<>]* t="str")[^<>]*><f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_LITERAL = re.compile(r'"[^"]*"|\\.')


def read_workbook(data: bytes, file: str, wanted: str | None) -> RawTable:
    """The sheet that is wanted, or the only one with an order table."""
    try:
        with ZipFile(BytesIO(data)) as package, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions that are not read.
            _check_package(package)
            book = load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
            return _read_sheet(_choose(book.worksheets, wanted, file), package, file)
    except Fault as fault:
        raise fault.at(Place(file)) from None
    except Exception as error:  # A damaged package can fail anywhere in the libraries, in any way.
        raise Fault("bad-workbook").at(Place(file)) from error


def _check_package(package: ZipFile) -> None:
    parts = package.infolist()
    # zipfile unpacks no more than a part declares.
    if len(parts) > limits.WORKBOOK_PARTS or sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
        raise Fault("workbook-too-large", most=limits.UNPACKED_BYTES // limits.MEGABYTE)
    if not any(part.filename.startswith("xl/") and part.filename.endswith(".xml") for part in parts):
        raise Fault("other-workbook")


def _choose(sheets: list[Any], wanted: str | None, file: str) -> Any:
    by_name = {sheet.title.casefold(): sheet for sheet in sheets}
    if wanted is not None:
        if wanted.casefold() not in by_name:
            titles = [sheet.title for sheet in sheets]
            raise Fault("unknown-choice", word=wanted, known=", ".join(titles)).suggesting(wanted, titles)
        return by_name[wanted.casefold()]
    with_table, misses = [], []
    for sheet in sheets:
        try:
            if sheet.sheet_state == "visible" and find_header(_rows(sheet), file):
                with_table.append(sheet)
        except NoHeader as miss:
            misses.append(miss)
    if len(with_table) > 1:
        raise Fault("several-sheets", known=", ".join(sheet.title for sheet in with_table))
    if not with_table:
        raise max(misses, key=lambda miss: miss.likeness, default=NoHeader("no-header"))
    return with_table[0]


def _read_sheet(sheet: Any, package: ZipFile, file: str) -> RawTable:
    rows = _rows(sheet)
    header = find_header(rows, file)
    # Both would read as empty cells, and an empty limit as an unlimited order. openpyxl tells of neither.
    source = package.read(sheet._worksheet_path)
    for code, pattern in (("formula-without-value", _FORMULA_WITHOUT_VALUE), ("merged-cells", _MERGED)):
        for match in pattern.finditer(source):
            left, top, right, bottom = (bound or 0 for bound in range_boundaries(match[1].decode()))
            is_read = any(left <= index + 1 <= right for index in header.columns.values())
            is_caption = code == "merged-cells" and top == bottom
            if is_read and top > header.line and not is_caption:
                raise Fault(code, cells=match[1].decode()).at(Place(file, top))
    return RawTable(header=header, rows=list(rows), name=sheet.title)


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs declare wrong ones.
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if line > EXCEL_ROWS:
            raise Fault("bad-workbook")
        if cells and any(texts := list(map(_text, cells[: limits.COLUMNS]))):
            yield line, texts


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        is_percent = "%" in _LITERAL.sub("", cell.number_format or "")
        return _number(Decimal(f"{value:.{EXCEL_DIGITS}g}").scaleb(2 * is_percent))
    if isinstance(value, timedelta) and timedelta() <= value < timedelta(days=1):
        value = (datetime.min + value).time()
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    if isinstance(value, date | time):
        return value.isoformat()
    if len(str(value)) > limits.LINE_BYTES:
        raise Fault("line-too-long", most=limits.LINE_BYTES)
    return tidy(unicodedata.normalize("NFC", str(value)))


def _number(number: Decimal) -> Exact:
    text = f"{number:f}"
    return Exact(text + "0" * is_ambiguous(text))
