"""The lines of arithmetic that the exercises with a book share."""

from collections.abc import Sequence

from ...market.order import Interest
from ...market.price import HUNDRED_PERCENT, UNIT, Percent, Price, round_nearest
from ...market.terms import Side
from .exercise import Line, line


def rounded_percent(part: int, whole: int) -> Percent:
    return round_nearest(part * HUNDRED_PERCENT // whole, UNIT // 100)


def sums_at(price: Price, interests: Sequence[Interest], key: str = "step.sums") -> Line:
    demand, supply = (
        tuple(i.qty for i in interests if i.order.side is side and i.accepts(price))
        for side in (Side.BUY, Side.SELL)
    )
    volume, surplus = min(sum(demand), sum(supply)), abs(sum(demand) - sum(supply))
    return line(key, price=price, demand=demand, supply=supply, volume=volume, surplus=surplus)


def middle_of(low: Price, high: Price, key: str = "step.middle") -> Line:
    return line(key, low=low, high=high, middle=(low + high) // 2)
