"""What calamine does not tell of a workbook's cells, and whether it is small enough to be given to it.

It reads 99.5 % as 0.995, and an error or a formula without a result as an empty cell. It also makes room
for every cell up to the farthest, however few are filled.
"""

import re
from collections.abc import Iterator
from io import BytesIO, StringIO
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse
from msgspec import Struct

from .. import limits
from ..faults import Fault
from ..text_file import ZIP_MARK

Cell = tuple[int, int]
"""Row and column, from 0."""

_PERCENT_FORMATS = ("9", "10")
_LITERAL = re.compile(r'"[^"]*"|\\.')
_NAME = re.compile(r"([A-Z]{1,3})(\d{1,7})")


class Formats(Struct):
    percent: set[Cell] = set()
    errors: dict[Cell, str] = {}
    without_result: list[Cell] = []
    merged: list[tuple[int, int, int, int]] = []
    height: int = 0
    width: int = 0

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self.height * self.width > limits.SHEET_CELLS:
            raise Fault("sheet-too-large", cells=cell_name(row, column), most=limits.SHEET_CELLS)


def read_formats(data: bytes) -> dict[str, Formats]:
    """By the sheet's name."""
    if not data.startswith(ZIP_MARK):
        return dict(_xls(data))
    with ZipFile(BytesIO(data)) as package:
        parts = package.infolist()
        # zipfile unpacks no more than a part declares, and fails if there is more.
        if (
            len(parts) > limits.WORKBOOK_PARTS
            or sum(part.file_size for part in parts) > limits.UNPACKED_BYTES
        ):
            raise Fault("workbook-too-large", most=limits.UNPACKED_BYTES // limits.MEGABYTE)
        if package.testzip():
            raise Fault("bad-workbook")
        names = package.namelist()
        if "xl/workbook.xml" in names:
            return dict(_xlsx(package))
        if "mimetype" in names and b"spreadsheet" in package.read("mimetype"):
            return dict(_ods(package))
    raise Fault("other-workbook")


def cell_name(row: int, column: int) -> str:
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row + 1}"


def _cell(name: str) -> Cell:
    letters, digits = _NAME.findall(name)[0]
    return int(digits) - 1, sum((ord(c) - ord("A") + 1) * 26**n for n, c in enumerate(letters[::-1])) - 1


def _is_percent(code: str) -> bool:
    return "%" in _LITERAL.sub("", code)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.items()}


def _elements(package: ZipFile, part: str, *tags: str) -> Iterator[tuple[str, Element]]:
    if part in package.namelist():
        with package.open(part) as source:
            for _, element in iterparse(source):
                if (tag := _local(element.tag)) in tags:
                    yield tag, element
                    element.clear()


def _xlsx(package: ZipFile) -> Iterator[tuple[str, Formats]]:
    codes, styles = set(_PERCENT_FORMATS), set()
    for tag, element in _elements(package, "xl/styles.xml", "numFmts", "cellXfs"):
        if tag == "numFmts":
            codes |= {one.get("numFmtId", "") for one in element if _is_percent(one.get("formatCode", ""))}
        else:
            styles = {str(number) for number, one in enumerate(element) if one.get("numFmtId") in codes}
    relations = _elements(package, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {element.get("Id"): element.get("Target", "") for _, element in relations}
    for _, element in _elements(package, "xl/workbook.xml", "sheet"):
        sheet = _attributes(element)
        part = "xl/" + targets[sheet["id"]].removeprefix("/").removeprefix("xl/")
        package.getinfo(part)  # No sheet may go unchecked.
        yield sheet["name"], _xlsx_sheet(package, part, styles)


def _xlsx_sheet(package: ZipFile, part: str, percent_styles: set[str]) -> Formats:
    formats, row = Formats(), -1
    for tag, element in _elements(package, part, "row", "mergeCell"):
        if tag == "mergeCell":
            first, _, last = element.get("ref", "").partition(":")
            formats.merged.append((*_cell(first), *_cell(last or first)))
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            row, column = _cell(name) if (name := cell.get("r")) else (row, column + 1)
            if inner := {_local(child.tag): child.text for child in cell}:
                formats.reach(row, column)
            if cell.get("t") == "e":
                formats.errors[row, column] = inner.get("v") or "#N/A"
            elif "f" in inner and not inner.get("v") and cell.get("t") not in ("str", "inlineStr"):
                formats.without_result.append((row, column))
            elif inner and cell.get("s", "0") in percent_styles:
                formats.percent.add((row, column))
    return formats


def _ods(package: ZipFile) -> Iterator[tuple[str, Formats]]:
    formats, row, cells = Formats(), 0, 0
    for tag, element in _elements(package, "content.xml", "table-row", "table"):
        if tag == "table":
            yield _attributes(element)["name"], formats
            formats, row, cells = Formats(), 0, cells + formats.height * formats.width
            continue
        rows, column = int(_attributes(element).get("number-rows-repeated", 1)), 0
        for cell in element:
            said = _attributes(cell)
            columns = int(said.get("number-columns-repeated", 1))
            if "value-type" in said or "formula" in said:
                formats.reach(row + rows - 1, column + columns - 1)
                _note_ods_cell(formats, cell, range(row, row + rows), range(column, column + columns))
            column += columns
        row += rows
        if cells + formats.height * formats.width > limits.SHEET_CELLS:  # All its sheets are loaded at once.
            raise Fault("sheet-too-large", cells=cell_name(row - 1, 0), most=limits.SHEET_CELLS)


def _note_ods_cell(formats: Formats, cell: Element, rows: range, columns: range) -> None:
    said, shown = _attributes(cell), "".join(cell.itertext())
    places = ((row, column) for row in rows for column in columns)
    if said.get("value-type") == "percentage":
        formats.percent.update(places)
    elif "formula" in said and (said.get("value-type") == "error" or shown.startswith(("#", "Err:"))):
        formats.errors.update(dict.fromkeys(places, shown or "#N/A"))
    elif "formula" in said and "value-type" not in said and not len(cell):
        formats.without_result += places
    down, across = (int(said.get(f"number-{name}-spanned", 1)) - 1 for name in ("rows", "columns"))
    if down:
        formats.merged.append((rows[0], columns[0], rows[0] + down, columns[0] + across))


def _xls(data: bytes) -> Iterator[tuple[str, Formats]]:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=StringIO()
        )
    except Exception as error:  # A document of another kind, or one with a password.
        raise Fault("other-workbook") from error
    styles = {
        xf.xf_index for xf in book.xf_list if _is_percent(book.format_map[xf.format_key].format_str or "")
    }
    for sheet in book.sheets():
        formats = Formats(
            merged=[(top, left, end - 1, past - 1) for top, end, left, past in sheet.merged_cells]
        )
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.value != "":
                    formats.reach(row, column)
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    formats.errors[row, column] = xlrd.error_text_from_code.get(int(cell.value), "#N/A")
                elif cell.xf_index in styles:
                    formats.percent.add((row, column))
        yield sheet.name, formats
