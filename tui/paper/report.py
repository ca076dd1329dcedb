"""The report on one day, or on a class's recordings, as the bytes of its file."""

from skontro.core.room.timeline import Timeline

from ..reports.board import standing_prices
from ..text.words import Words, plain
from . import pages, spreadsheets, tables


def report_of(
    timelines: list[tuple[str, Timeline]], file_names: list[str], ending: str, words: Words
) -> bytes:
    """Each timeline comes with its trainee. In a class, a file's name stands in for a missing one."""
    trainee, timeline = timelines[0]
    is_class = len(timelines) > 1 or len(timeline.room.participants) > 1
    if is_class:
        named = [(name or file, each) for file, (name, each) in zip(file_names, timelines, strict=True)]
        parts = [tables.class_table(named, words)]
    else:
        parts = [tables.trades(timeline, words)] if ending == ".csv" else tables.day_tables(timeline, words)
    if ending == ".csv":
        return spreadsheets.as_csv(parts[0], words)
    if ending == ".xlsx":
        return spreadsheets.as_workbook(parts, words)
    if is_class:
        return pages.report_page(words("paper.class"), "", parts, [], words)
    day = timeline.day
    about = filter(None, (day.rules.gazette, words.weekday_and_date(day.date), day.rules.currency, trainee))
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
