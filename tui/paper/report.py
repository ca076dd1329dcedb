"""The report on one day, or on a class's recordings, as the bytes of its file."""

from collections.abc import Sequence

from skontro.core.room.timeline import Timeline

from ..reports.board import standing_prices
from ..text.words import Words, plain
from . import pages, spreadsheets, tables
from .class_table import ClassRow, class_table


def class_report(rows: Sequence[ClassRow], ending: str, words: Words) -> bytes:
    table = class_table(rows, words)
    if ending == ".html":
        return pages.report_page(words("paper.class"), "", [table], [], words)
    return spreadsheets.as_csv(table, words) if ending == ".csv" else spreadsheets.as_workbook([table], words)


def day_report(timeline: Timeline, trainee: str, ending: str, words: Words) -> bytes:
    if ending == ".csv":
        return spreadsheets.as_csv(tables.trades(timeline, words), words)
    parts = tables.day_tables(timeline, words)
    if ending == ".xlsx":
        return spreadsheets.as_workbook(parts, words)
    day = timeline.day
    about = filter(None, (day.rules.gazette, words.weekday_and_date(day.date), day.currency, trainee))
    return pages.report_page(
        plain(words.prose(day.title)), plain(" · ".join(about)), parts, _plots(timeline, words), words
    )


def _plots(timeline: Timeline, words: Words) -> list[pages.Plot]:
    paid = [price for price in standing_prices(timeline.events) if price.volume]
    plots = [
        pages.plot_of(plain(instrument.name), own, words)
        for instrument in timeline.day.instruments
        if (own := [price for price in paid if price.symbol == instrument.symbol])
    ]
    return [plot for plot in plots if len(plot.points) > 1] or plots[:1]
