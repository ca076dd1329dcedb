"""Orders that wait for a price: stops of all kinds for their own instrument's, the others for any."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import takewhile

from sortedcontainers import SortedDict

from ...market.order import Order
from ...market.price import Price
from .trailing import Trailing

Fire = Callable[[Order, Price], None]


class Watch:
    """All that waits for the prices of one instrument or index."""

    def __init__(self, tick: Price = 1) -> None:
        self._waiting: dict[int, SortedDict[tuple[int, int], tuple[Order, Fire]]] = {
            direction: SortedDict() for direction in (1, -1)
        }
        self._trailing = {direction: Trailing(direction, tick) for direction in (1, -1)}
        self.counts: Counter[str] = Counter()
        """By the symbol of the orders that wait."""

    def add(self, order: Order, fire: Fire) -> None:
        direction, key = _place(order)
        self.counts[order.terms.symbol] += key not in self._waiting[direction]
        self._waiting[direction][key] = order, fire
        if order.options.trail:
            self._trailing[direction].add(order)

    def remove(self, order: Order) -> None:
        direction, key = _place(order)
        if self._waiting[direction].pop(key, None):
            self.counts[order.terms.symbol] -= 1
        self._trailing[direction].remove(order)

    def update_stop(self, order: Order) -> None:
        """A trailing stop's own `stop` lags behind, and has to be brought up to date before it is read."""
        direction, key = _place(order)
        if (level := self._trailing[direction].level_of(order)) and level * direction < key[0]:
            entry = self._waiting[direction].pop(key)
            order.stop = level
            self._waiting[direction][_place(order)[1]] = entry

    def is_reached(self, bid: Price, ask: Price) -> bool:
        return self._reaches(1, ask) or self._reaches(-1, bid)

    def see_quote(self, bid: Price, ask: Price) -> None:
        """On a side the level that was passed first fires first; otherwise the oldest order."""
        prices = {1: ask, -1: bid}
        while reached := [direction for direction in prices if self._reaches(direction, prices[direction])]:
            direction = min(reached, key=lambda each: self._waiting[each].peekitem(0)[0][1])
            order, fire = self._waiting[direction].peekitem(0)[1]
            self.remove(order)
            fire(order, prices[direction])

    def see(self, price: Price) -> None:
        if self._waiting[1] or self._waiting[-1]:
            for trailing in self._trailing.values():
                for order in trailing.take_reached(price):
                    self.update_stop(order)
            self.see_quote(price, price)
            for trailing in self._trailing.values():
                trailing.see(price)

    def reached_by(self, price: Price, direction: int) -> Iterator[Order]:
        waiting = self._waiting[direction]
        return (waiting[key][0] for key in takewhile(lambda key: key[0] <= direction * price, waiting))

    def _reaches(self, direction: int, price: Price) -> bool:
        waiting = self._waiting[direction]
        return bool(waiting) and waiting.peekitem(0)[0][0] <= direction * price


class Watches(dict[str, Watch]):
    """By symbol or name of an index, in lower case."""

    def of(self, order: Order) -> Watch:
        return self[(order.options.on.name if order.options.on else order.terms.symbol).casefold()]


def _place(order: Order) -> tuple[int, tuple[int, int]]:
    direction = order.options.on.direction if order.options.on else order.side.direction
    return direction, (direction * (order.stop or 0), order.arrival)
