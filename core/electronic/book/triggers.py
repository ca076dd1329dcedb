"""Orders that wait for a price: stops of all kinds for their own instrument's, the others for any."""

from collections.abc import Callable, Iterator
from itertools import takewhile

from sortedcontainers import SortedDict

from ...market.order import Order
from ...market.price import Price, round_down, round_up
from ...market.terms import Side

Fire = Callable[[Order, Price], None]


def trailing_level(order: Order, price: Price, tick: Price) -> Price:
    assert order.options.trail is not None
    level = price + order.side.direction * order.options.trail.of(price)
    return max(tick, (round_up if order.side is Side.BUY else round_down)(level, tick))


class Watch:
    """All that waits for the prices of one instrument or index."""

    def __init__(self, tick: Price = 1) -> None:
        self._tick = tick
        self._waiting: dict[int, SortedDict[tuple[int, int], tuple[Order, Fire]]] = {
            direction: SortedDict() for direction in (1, -1)
        }
        self._trailing: dict[str, tuple[Order, Fire]] = {}

    def __iter__(self) -> Iterator[Order]:
        return (order for waiting in self._waiting.values() for order, _ in waiting.values())

    def add(self, order: Order, fire: Fire) -> None:
        direction, key = _place(order)
        self._waiting[direction][key] = order, fire
        if order.options.trail:
            self._trailing[order.id] = order, fire

    def remove(self, order: Order) -> None:
        direction, key = _place(order)
        self._waiting[direction].pop(key, None)
        self._trailing.pop(order.id, None)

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
            self.see_quote(price, price)
            self._trail(price)

    def reached_by(self, price: Price, direction: int) -> Iterator[Order]:
        waiting = self._waiting[direction]
        return (waiting[key][0] for key in takewhile(lambda key: key[0] <= direction * price, waiting))

    def _trail(self, price: Price) -> None:
        for order, fire in list(self._trailing.values()):
            level = trailing_level(order, price, self._tick)
            if (level - (order.stop or 0)) * order.side.direction < 0:
                self.remove(order)
                order.stop = level
                self.add(order, fire)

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
