"""The report on one day, or on a class's recordings, as the bytes of its file."""

from skontro.core.training.take import Take

from ..text.words import Words, plain
from . import pages, sheets, spreadsheets


def report_of(takes: list[tuple[str, Take]], file_names: list[str], ending: str, words: Words) -> bytes:
    """Each take comes with its trainee. In a class, a file's name stands in for a missing one."""
    trainee, take = takes[0]
    is_class = len(takes) > 1
    if is_class:
        named = [(name or file, each) for file, (name, each) in zip(file_names, takes, strict=True)]
        tables = [sheets.class_sheet(named, words)]
    else:
        tables = [sheets.trades(take, words)] if ending == ".csv" else sheets.day_sheets(take, words)
    if ending == ".csv":
        return spreadsheets.as_csv(tables[0], words)
    if ending == ".xlsx":
        return spreadsheets.as_workbook(tables, words)
    if is_class:
        return pages.report_page(words("paper.class"), "", tables, [], words)
    day = take.day
    about = filter(None, (day.rules.gazette, words.weekday_and_date(day.date), day.rules.currency, trainee))
    return pages.report_page(
        plain(words.prose(day.title)), plain(" · ".join(about)), tables, _plots(take, words), words
    )


def _plots(take: Take, words: Words) -> list[pages.Plot]:
    paid = [price for price in sheets.standing_prices(take) if price.volume]
    plots = [
        pages.plot_of(plain(instrument.name), own, words)
        for instrument in take.day.instruments
        if (own := [price for price in paid if price.symbol == instrument.symbol])
    ]
    return [plot for plot in plots if len(plot.points) > 1] or plots[:1]
