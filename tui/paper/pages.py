"""Self-contained HTML pages. The templates escape everything."""

from collections.abc import Sequence
from datetime import date, time
from decimal import Decimal
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from msgspec import Struct

from skontro.core.market.events import Priced
from skontro.core.market.price import UNIT
from skontro.core.training.drills.exercise import Exercise

from ..reports import exercise as wording
from ..reports.axes import price_marks, round_marks
from ..reports.ladder import COLUMNS, row_cells, rows_of
from ..text.words import Words
from .tables import ReportTable, Value

WIDTH, HEIGHT, BAR_HEIGHT = 600, 110, 34
MARKS = 6


class Plot(Struct, frozen=True):
    name: str
    width: float
    """Of one price's step."""
    points: list[tuple[float, float, float]]
    """For each price: where its step begins, across and down, and the height of its turnover's bar."""
    prices: list[tuple[float, str]]
    times: list[tuple[float, str]]
    """The labels of the two axes, each with its place."""
    most: str
    """The top of the turnover's axis."""


def plot_of(name: str, prices: Sequence[Priced], words: Words) -> Plot:
    marks = price_marks((event.price or 0 for event in prices), MARKS)
    most, width = round_marks(0, max(event.volume for event in prices), MARKS)[-1], WIDTH / len(prices)

    def down(price: int) -> float:
        return round(HEIGHT * (marks[-1] - price) / (marks[-1] - marks[0]), 1)

    points = [
        (round(width * place, 1), down(event.price or 0), round(BAR_HEIGHT * event.volume / most, 1))
        for place, event in enumerate(prices)
    ]
    labelled = range(0, len(prices), -(-len(prices) // MARKS))
    times = [(points[place][0], words.time(prices[place].at)[:5]) for place in labelled]
    levels = [(down(mark), words.price(mark)) for mark in marks]
    return Plot(name, round(width, 1), points, levels, times, words.qty(most))


def report_page(
    title: str, subtitle: str, sheets: Sequence[ReportTable], plots: Sequence[Plot], words: Words
) -> bytes:
    return render("report.html", words, title=title, subtitle=subtitle, sheets=sheets, plots=plots)


def worksheet_page(title: str, subtitle: str, exercises: Sequence[Exercise], words: Words) -> bytes:
    tools = {
        "wording": wording,
        "rows_of": rows_of,
        "row_cells": row_cells,
        "columns": COLUMNS,
    }
    return render("worksheet.html", words, title=title, subtitle=subtitle, exercises=exercises, **tools)


def render(template: str, words: Words, **values: object) -> bytes:
    def cell(value: Value) -> str:
        if isinstance(value, Decimal):
            return words.price(int(value * UNIT), places=-int(value.as_tuple().exponent))
        if isinstance(value, int):
            return words.qty(value)
        return (
            words.day(value)
            if isinstance(value, date)
            else value.isoformat("seconds")
            if isinstance(value, time)
            else value or ""
        )

    folder = FileSystemLoader(Path(__file__).parent / "templates")
    pages = Environment(
        loader=folder, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    pages.filters["cell"] = cell
    return pages.get_template(template).render(words=words, **values).encode()
