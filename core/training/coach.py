"""What the coach knows: the levels, and what a price would have done. All from the one calculation."""

from enum import StrEnum

from msgspec import Struct

from ..floor.calculation import Calculation
from ..market.order import Order
from ..market.price import Price


class Level(StrEnum):
    GUIDED = "guided"
    PRACTICE = "practice"
    REAL = "real"


class Consequence(Struct, frozen=True):
    lost: int
    """How much less would trade."""
    passed_over: list[tuple[Order, int]]
    """Who would get less than at the right price, and by how much; the worst hit first."""


def consequence(right: Calculation, price: Price) -> Consequence:
    tried = right.at(price)
    losses = (
        (i.order, right.fills.get(i.order.id, 0) - tried.fills.get(i.order.id, 0)) for i in right.interests
    )
    return Consequence(
        right.volume - tried.volume,
        sorted((loss for loss in losses if loss[1] > 0), key=lambda loss: -loss[1]),
    )


def why_it_lost(calculation: Calculation, price: Price) -> str | None:
    """The first test that this price fails: turnover, clearing, surplus or the tie-break."""
    finding = calculation.finding
    if finding is None or price == finding.price:
        return None
    tests = {
        "turnover": finding.most_turnover,
        "clearing": finding.clearing,
        "surplus": finding.smallest_surplus,
    }
    return next((name for name, band in tests.items() if band and price not in band), "tie")
