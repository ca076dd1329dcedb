"""Where a chart's axes get their labels."""

from collections.abc import Iterable, Iterator
from itertools import count

from skontro.core.market.moment import DAY, HOUR, MINUTE, Moment
from skontro.core.market.price import UNIT, Price, round_down, round_up

CENT = UNIT // 100
CLOCK_STEPS = (*(MINUTE * n for n in (1, 2, 5, 10, 15, 30)), *(HOUR * n for n in (1, 2, 3, 6, 12)))


def round_marks(low: int, high: int, most: int, finest: int = 1) -> list[int]:
    """Steps of 1, 2 or 5 times a power of ten that enclose both. At `most` so many marks, or three."""
    return _enclosing(low, high, most, _round_steps(finest))


def price_marks(prices: Iterable[Price], most: int) -> list[Price]:
    known = sorted(prices)
    low, high = known[0], known[-1]
    margin = 0 if high > low else max(1, low // 200)
    return round_marks(low - margin, high + margin, most, CENT if high >= UNIT else CENT // 10)


def time_marks(first: Moment, last: Moment, most: int) -> list[Moment]:
    steps = (step for steps in (CLOCK_STEPS, _round_steps(DAY)) for step in steps)
    return _enclosing(first, max(last, first + 1), most, steps)


def spaced(wanted: Iterable[int], gap: float) -> list[int]:
    """As many as keep this distance. The first ones have the first claim."""
    kept: list[int] = []
    for value in wanted:
        if all(value != other and abs(value - other) >= gap for other in kept):
            kept.append(value)
    return sorted(kept)


def _round_steps(finest: int) -> Iterator[int]:
    return (finest * digit * 10**power for power in count() for digit in (1, 2, 5))


def _enclosing(low: int, high: int, most: int, steps: Iterable[int]) -> list[int]:
    tried = (range(round_down(low, step), round_up(high, step) + 1, step) for step in steps)
    return list(next(marks for marks in tried if len(marks) <= max(3, most)))
