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
from ..reports.ladder import COLUMNS, row_cells, rows_of
from ..text.words import Words
from .tables import ReportTable, Value

WIDTH, HEIGHT, BAR_HEIGHT = 600, 110, 34


class Plot(Struct, frozen=True):
    name: str
    points: list[tuple[float, float, float]]
    """For each price: across, down, and the height of its turnover's bar."""
    labels: tuple[str, ...]
    """The highest and lowest price, the most turnover, the first and last time."""


def plot_of(name: str, prices: Sequence[Priced], words: Words) -> Plot:
    values, most = [event.price or 0 for event in prices], max(event.volume for event in prices)
    low, high = min(values), max(values)
    points = [
        (
            round(WIDTH * (place + 0.5) / len(prices), 1),
            round(HEIGHT * (high - value) / (high - low) if high > low else HEIGHT / 2, 1),
            round(BAR_HEIGHT * event.volume / most, 1),
        )
        for place, (value, event) in enumerate(zip(values, prices, strict=True))
    ]
    times = (words.time(event.at)[:5] for event in (prices[0], prices[-1]))
    return Plot(name, points, (words.price(high), words.price(low), words.qty(most), *times))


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
