"""For the lessons about one call: written-out orders, its first steps, and the lines that may end it."""

from collections.abc import Iterable

from ...market.commands import Command, Enter, Fix, Spanne, Taxe
from ...market.price import UNIT, decimal_text
from ...market.terms import Side
from .props import Book, Share
from .scene import DUE

RHEINWERK = Share("RWA", "Rheinwerk", 400 * UNIT, UNIT)
PLAIN = ("b", "bG", "bB")

Row = tuple[Side, int, int | None, str]
"""Side, quantity, limit in whole marks, and bank."""


def orders_of(rows: Iterable[Row], share: Share = RHEINWERK) -> list[Enter]:
    return [Enter(0, share.symbol, side, qty, limit and limit * UNIT, by=by) for side, qty, limit, by in rows]


def up_to_the_spanne(book: Book, shift: int = 0) -> tuple[str, ...]:
    """Shifted by a tick, so that its middle does not give the price away."""
    quote = " ".join(decimal_text(book.price + (shift + ticks) * book.share.tick) for ticks in (-1, 1))
    return DUE, f"taxe {quote}", f"spanne {quote}"


def is_plain(book: Book) -> bool:
    """One best price, and a suffix that needs no per cent."""
    finding = book.found.finding
    return finding is not None and finding.most_turnover.is_single and book.found.suffix in PLAIN


def is_usual_step(command: Command) -> bool:
    """Any other could lead to a price for which the lesson has no words."""
    return isinstance(command, Taxe | Spanne | Fix)
