"""Trailing stops. A level follows the best price since its order came, and is worked out only when needed."""

from bisect import bisect_right
from collections.abc import Iterator
from heapq import heappop, heappush
from operator import attrgetter

from msgspec import Struct

from ...market.book import BEYOND
from ...market.order import Order
from ...market.price import Price, round_down, round_up
from ...market.terms import Side

Heap = list[tuple[int, int, Order]]
"""By distance, and then by number."""


def trailing_level(order: Order, price: Price, tick: Price) -> Price:
    assert order.options.trail is not None
    level = price + order.side.direction * order.options.trail.of(price)
    return max(tick, (round_up if order.side is Side.BUY else round_down)(level, tick))


class Cohort(Struct):
    """Stops that have seen the same best price. So a new best price costs no more for many than for one."""

    first: int
    heaps: list[Heap]
    """One for distances in points, and one for those in per cent."""
    best: Price | None = None

    def take_in(self, later: "Cohort") -> None:
        for kind, heaps in enumerate(zip(self.heaps, later.heaps, strict=True)):
            small, self.heaps[kind] = sorted(heaps, key=len)
            for entry in small:
                heappush(self.heaps[kind], entry)


class Trailing:
    """Those of one side. Each gets a number as it comes."""

    def __init__(self, direction: int, tick: Price) -> None:
        self._direction, self._tick = direction, tick
        self._numbers: dict[str, int] = {}
        self._count = 0
        self._cohorts: list[Cohort] = []
        """The oldest first, which has seen the best price of all."""
        self._nearest = BEYOND
        """No level is reached before this one. It is multiplied by the direction."""

    def add(self, order: Order) -> None:
        assert order.options.trail is not None
        self._numbers[order.id] = self._count = self._count + 1
        if not self._cohorts or self._cohorts[-1].best:
            self._cohorts.append(Cohort(self._count, [[], []]))
        distance = order.options.trail
        heappush(self._cohorts[-1].heaps[distance.relative], (distance.amount, self._count, order))

    def remove(self, order: Order) -> None:
        if self._numbers.pop(order.id, None) and not self._numbers:
            self._cohorts = []

    def level_of(self, order: Order) -> Price | None:
        """None until it has seen a price."""
        if order.id not in self._numbers:
            return None
        place = bisect_right(self._cohorts, self._numbers[order.id], key=attrgetter("first"))
        best = self._cohorts[place - 1].best
        return best and trailing_level(order, best, self._tick)

    def see(self, price: Price) -> None:
        cohorts, joined = self._cohorts, None
        while cohorts and ((cohorts[-1].best or price) - price) * self._direction >= 0:
            older = cohorts.pop()
            if joined:
                older.take_in(joined)
            joined = older
        if joined:
            joined.best = price
            cohorts.append(joined)
            self._nearest = min(self._nearest, *(self._first_level(joined, heap) for heap in joined.heaps))

    def take_reached(self, price: Price) -> Iterator[Order]:
        if price * self._direction < self._nearest:
            return
        self._nearest = BEYOND
        for cohort in self._cohorts:
            for heap in cohort.heaps:
                while (level := self._first_level(cohort, heap)) <= price * self._direction:
                    yield heappop(heap)[2]
                self._nearest = min(self._nearest, level)

    def _first_level(self, cohort: Cohort, heap: Heap) -> int:
        while heap and self._numbers.get(heap[0][2].id) != heap[0][1]:  # It has been removed.
            heappop(heap)
        if not (heap and cohort.best):
            return BEYOND
        return trailing_level(heap[0][2], cohort.best, self._tick) * self._direction
