"""The Kursblatt, set as the exchange's gazette was: by kind, with the variable prices in a row."""

from itertools import groupby

from rich.console import Group, RenderableType
from rich.rule import Rule
from rich.table import Table
from rich.text import Text

from skontro.core.market.events import Priced
from skontro.core.market.instrument import Kind, shared_currency
from skontro.core.market.terms import PriceKind
from skontro.core.rules.rulebook import Rulebook

from ..text.words import Words, plain
from .board import Board, Listing
from .tables import cells, heading, table

SECTIONS = {
    "shares": (Kind.SHARE, Kind.DAX_SHARE),
    "rights": (Kind.RIGHT, Kind.WARRANT, Kind.CERTIFICATE, Kind.PARTICIPATION),
    "bonds": (Kind.PUBLIC_BOND, Kind.BOND, Kind.ZERO_BOND, Kind.CONVERTIBLE, Kind.BANK_PARTICIPATION),
}
LONGEST_ROW = 40


def kursblatt(board: Board, rules: Rulebook, words: Words) -> RenderableType:
    day = words.weekday_and_date(board.date) if board.date else ""
    parts: list[RenderableType] = [
        Rule(characters="═", style="faint"),
        Text(plain(rules.gazette).upper(), "heading", justify="center"),
        Text(day, "muted", justify="center"),
        Rule(characters="═", style="faint"),
    ]
    listings = list(board.listings.values())
    columns = rules.customs.main_prices
    for name, kinds in SECTIONS.items():
        if section := [listing for listing in listings if listing.instrument.kind in kinds]:
            currency = shared_currency((listing.instrument for listing in section), rules.currency)
            parts += [
                heading(words(f"screen.gazette.{name}", currency=currency)),
                _prices(section, listings, columns, words),
                "",
            ]
    if rows := [(listing, row) for listing in listings if (row := _in_a_row(listing, columns, words))]:
        series = Table.grid(padding=(0, 2))
        for listing, row in rows:
            series.add_row(*cells((listing.instrument.symbol, row), ("bold",)))
        parts += [heading(words("screen.gazette.variable")), series, ""]
    return Group(*parts, *_footnotes(listings, words))


def _prices(
    section: list[Listing], listings: list[Listing], columns: tuple[PriceKind, ...], words: Words
) -> Table:
    """A figure's column is as wide as it needs to be in any section, and the names get the rest."""
    sheet = table(words, f"security< previous {' '.join(columns)} volume")
    sheet.expand, sheet.columns[0].ratio = True, 1
    _, *figures = zip(*(_texts(listing, columns, words) for listing in listings), strict=True)
    for column, texts in zip(sheet.columns[1:], figures, strict=True):
        column.width, column.no_wrap = max(map(len, (str(column.header), *texts))), False
    for listing in section:
        sheet.add_row(*cells(_texts(listing, columns, words), ("bold", "muted")))
    return sheet


def _texts(listing: Listing, columns: tuple[PriceKind, ...], words: Words) -> tuple[str, ...]:
    instrument = listing.instrument
    name = " ".join(filter(None, (instrument.name, instrument.currency and f"({instrument.currency})")))
    notations = [_notation(listing.of_kind(kind), words) for kind in columns]
    if listing.latest and not any(notations):
        notations[1] = _notation(listing.latest, words)
    previous = words.price(listing.previous) if listing.previous else ""
    return name, previous, *notations, words.qty(listing.volume) if listing.volume else ""


def _notation(event: Priced | None, words: Words) -> str:
    return words.notation(event.price, event.suffix, event.notes) if event else ""


def _in_a_row(listing: Listing, columns: tuple[PriceKind, ...], words: Words) -> str:
    """Every notation in turn, where there were more than the table shows; a repeated one only once."""
    if all(listing.of_kind(event.kind) is event and event.kind in columns for event in listing.notations):
        return ""
    if PriceKind.AUCTION in columns and len(paid := listing.paid) > LONGEST_ROW:
        return words("screen.xetra.range", count=len(paid), low=min(paid), high=max(paid), last=paid[-1])
    return " – ".join(text for text, _ in groupby(_notation(event, words) for event in listing.notations))


def _footnotes(listings: list[Listing], words: Words) -> list[Text]:
    notations = [event for listing in listings for event in listing.notations]
    marks = dict.fromkeys(mark for event in notations for mark in (event.suffix, *event.notes) if mark)
    legend = "; ".join(f"{mark} = {words.term(f'suffix.{mark}')}" for mark in marks)
    hinweise = [
        f"H {listing.instrument.symbol}: {words.scripted(text)}"
        for listing in listings
        for text in listing.hinweise
    ]
    return [Text(plain(line), "muted") for line in (*hinweise, legend) if line]
