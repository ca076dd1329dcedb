"""Tables for a spreadsheet. Users' text stays text there."""

import csv
import io
from collections.abc import Sequence
from datetime import date, time
from decimal import Decimal

from ..text.words import Words
from .tables import ReportTable, Value

FORMULA_STARTS = ("=", "+", "-", "@")


def as_csv(sheet: ReportTable, words: Words) -> bytes:
    """As Excel expects it in this language; the byte-order mark makes it read UTF-8."""

    def text(value: Value) -> str:
        if isinstance(value, str):
            return f"'{value}" if value.lstrip().startswith(FORMULA_STARTS) else value
        if isinstance(value, Decimal):
            return str(value).replace(".", ",") if words.decimal_comma else str(value)
        if isinstance(value, date):
            return words.day(value) if words.decimal_comma else value.isoformat()
        return value.isoformat("seconds") if isinstance(value, time) else "" if value is None else str(value)

    target = io.StringIO()
    csv.writer(target, delimiter=";" if words.decimal_comma else ",").writerows(
        [sheet.headings, *(map(text, row) for row in sheet.rows)]
    )
    return target.getvalue().encode("utf-8-sig")


def as_workbook(sheets: Sequence[ReportTable], words: Words) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    formats = {
        Decimal: "#,##0.00####",
        int: "#,##0",
        date: "DD.MM.YYYY" if words.decimal_comma else "YYYY-MM-DD",
        time: "hh:mm:ss",
    }
    book = Workbook()
    book.remove(book.worksheets[0])
    for sheet in sheets:
        page = book.create_sheet(sheet.title)
        page.freeze_panes = "A2"
        for row, values in enumerate((tuple(sheet.headings), *sheet.rows), 1):
            for column, value in enumerate(values, 1):
                cell = page.cell(row, column, value)
                if isinstance(value, str):
                    cell.data_type = "s"  # Or a leading = would make it a formula.
                    if row == 1:
                        cell.font = Font(bold=True)
                elif value is not None:
                    cell.number_format = formats[type(value)]
        for column, texts in enumerate(zip(sheet.headings, *sheet.rows, strict=True), 1):
            page.column_dimensions[get_column_letter(column)].width = min(
                50, 4 + max(len(str(text or "")) for text in texts)
            )
    target = io.BytesIO()
    book.save(target)
    return target.getvalue()
