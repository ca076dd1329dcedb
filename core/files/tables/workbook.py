"""A table in an .xlsx, .ods or .xls workbook."""

import unicodedata
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from io import BytesIO
from typing import NamedTuple

from msgspec.structs import replace
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from .. import limits
from ..faults import Fault, Place
from ..number_style import is_ambiguous
from .formats import Formats, cell_name, read_formats
from .layout import NoHeader
from .phrases import as_list
from .sheet import Doubtful, Exact, Hints, Row, tidy
from .structure import RawTable, find_table

EXCEL_DIGITS = 15


class _Sheet(NamedTuple):
    name: str
    rows: list[Row]
    first_cut: int
    """The first line that has cells beyond the columns that are read, or else 0."""


def read_workbook(data: bytes, file: str, wanted: str | None, hints: Hints) -> RawTable:
    """The sheet that is wanted, or the only one with an order table."""
    tables, misses, faults = [], [], {}
    for name, rows, first_cut in _sheets(data, file, wanted):
        try:
            tables.append(replace(_table(rows, file, hints), name=name))
        except NoHeader as miss:
            too_wide = NoHeader("too-many-columns", most=limits.COLUMNS).at(Place(file, first_cut))
            misses.append(too_wide if first_cut and not miss.likeness else miss)
        except Fault as fault:
            faults[name] = fault
    tables = [table for table in tables if table.blocks[0].records or table.blocks[0].faults] or tables[:1]
    # What has a counterparty has been traded: a report's Schlussnoten are not its orders.
    tables = [table for table in tables if not table.blocks[0].layout.has("counterparty")] or tables
    if len(names := [*(table.name for table in tables), *faults]) > 1:
        raise Fault("several-sheets", known=", ".join(names)).at(Place(file))
    if tables:
        return tables[0]
    nearest = max(misses, key=lambda miss: miss.likeness, default=NoHeader("no-header").at(Place(file)))
    raise next(iter(faults.values()), nearest)


def _table(rows: list[Row], file: str, hints: Hints) -> RawTable:
    try:
        return find_table(iter(rows), file, "", hints)
    except NoHeader:
        if listed := as_list(rows):
            return find_table(iter(listed), file, "", hints)
        raise


def _sheets(data: bytes, file: str, wanted: str | None) -> list[_Sheet]:
    try:
        formats = read_formats(data)  # First, as it checks the sizes.
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        return [_sheet(book, name, formats[name], file) for name in _names(book, wanted)]
    except Fault as fault:
        raise fault.at(Place(file)) from None
    except PasswordError as error:
        raise Fault("other-workbook").at(Place(file)) from error
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A damaged file can fail in any way, and Rust's panic is no Exception.
        raise Fault("bad-workbook").at(Place(file)) from error


def _names(book: CalamineWorkbook, wanted: str | None) -> list[str]:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is None:
        return [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    names = [sheet.name for sheet in sheets]
    if found := [name for name in names if name.casefold() == wanted.casefold()]:
        return found[:1]
    raise Fault("unknown-choice", word=wanted, known=", ".join(names)).suggesting(wanted, names)


def _sheet(book: CalamineWorkbook, name: str, formats: Formats, file: str) -> _Sheet:
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    grid = {
        row: [_text(value, (row, column) in formats.percent) for column, value in enumerate(cells)]
        for row, whole in enumerate(values)
        if (cells := whole[: limits.COLUMNS]).count("") < len(cells)
    }

    def put(row: int, column: int, text: str) -> None:
        if column < limits.COLUMNS:
            cells = grid.setdefault(row, [])
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text

    for (row, column), text in formats.errors.items():
        put(row, column, text)
    for row, column in formats.without_result:
        put(
            row, column, _doubtful("=", "formula-without-value", cell_name(row, column), Place(file, row + 1))
        )
    for top, left, bottom, right in formats.merged:
        if bottom > top and left < len(grid.get(top, ())) and grid[top][left]:
            cells_named = f"{cell_name(top, left)}:{cell_name(bottom, right)}"
            below = _doubtful(grid[top][left], "merged-cells", cells_named, Place(file, top + 1))
            for row in range(top + 1, min(bottom + 1, len(values))):
                if row in grid:
                    put(row, left, below)
    cut = (line for line, whole in enumerate(values, 1) if any(whole[limits.COLUMNS :]))
    return _Sheet(name, [(row + 1, cells) for row, cells in sorted(grid.items()) if any(cells)], next(cut, 0))


def _doubtful(text: str, code: str, cells: str, place: Place) -> Doubtful:
    cell = Doubtful(text)
    cell.fault = Fault(code, cells=cells).at(place)
    return cell


def _text(value: object, is_percent: bool) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        text = f"{Decimal(f'{value:.{EXCEL_DIGITS}g}').scaleb(2 * is_percent):f}"
        return Exact(text + "0" * is_ambiguous(text))
    if isinstance(value, timedelta) and timedelta() <= value < timedelta(days=1):
        value = (datetime.min + value).time()
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    if isinstance(value, date | time):
        return value.isoformat()
    if len(str(value)) > limits.LINE_BYTES:
        raise Fault("line-too-long", most=limits.LINE_BYTES)
    return tidy(unicodedata.normalize("NFC", str(value)))
