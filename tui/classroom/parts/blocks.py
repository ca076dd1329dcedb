"""A report of the terminal's as paragraphs and tables, so that the page tells the same."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from . import Part


def blocks(report: RenderableType) -> Iterator[Part]:
    if isinstance(report, Group):
        for each in report.renderables:
            yield from blocks(each)
    elif isinstance(report, Padding):
        yield from blocks(report.renderable)
    elif isinstance(report, Table):
        rows = list(zip(*(column.cells for column in report.columns), strict=True))
        if report.show_header:
            yield {
                "head": [str(column.header) for column in report.columns],
                "left": [column.justify == "left" for column in report.columns],
                "rows": [[_cell(cell) for cell in row] for row in rows],
            }
        else:  # A grid only sets sentences side by side, for which a phone has no room.
            yield from ({"spans": [_cell(cell) for cell in row if str(cell)]} for row in rows)
    elif str(report).strip():
        yield {"spans": [_cell(report)]}


def _cell(cell: RenderableType) -> tuple[str, str]:
    return str(cell), str(cell.style) if isinstance(cell, Text) else ""
