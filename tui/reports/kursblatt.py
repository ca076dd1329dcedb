"""The day's prices at a glance."""

from rich.console import Group, RenderableType

from skontro.core.market.terms import PriceKind
from skontro.core.rules.rulebook import Rulebook

from ..text.words import Words
from .board import Board
from .tables import cells, heading, table


def kursblatt(board: Board, rules: Rulebook, words: Words) -> RenderableType:
    sheet = table(words, "symbol< previous opening kassa closing volume change")
    for listing in board.listings.values():
        notations = (
            listing.of_kind(kind) for kind in (PriceKind.OPENING, PriceKind.KASSA, PriceKind.CLOSING)
        )
        texts = (
            listing.instrument.symbol,
            words.price(listing.previous) if listing.previous else "",
            *(words.notation(n.price, n.suffix, n.notes) if n else "" for n in notations),
            words.qty(listing.volume),
            "" if listing.change is None else words.change(listing.change),
        )
        sheet.add_row(*cells(texts, ("bold", "muted")))
    day = words.weekday_and_date(board.date) if board.date else ""
    return Group(
        heading(words("screen.kursblatt-of", place=rules.place, day=day, currency=rules.currency)), sheet
    )
