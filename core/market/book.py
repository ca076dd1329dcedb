"""Orders by side and limit, best first."""

from bisect import bisect_left, bisect_right, insort
from collections import OrderedDict
from collections.abc import Collection, Iterator
from itertools import chain, islice

from .order import Order
from .price import Price
from .terms import Side

Queue = dict[str, Order]
BEYOND = 10**30
"""Further than any limit."""
LARGE_BOOK = 500
"""In a larger book a price is sought only among the orders that can trade, and costs no more than they."""
LONG_QUEUE = 500
"""A plain dict is the quicker queue, but a long one is slow to find its first entry once many have gone."""


class BookSide:
    """One ordering serves both sides: limits are sorted so that the best one is the smallest key."""

    def __init__(self, side: Side) -> None:
        self.flip = -side.direction
        self.queues: dict[Price, Queue] = {}
        self._keys: list[int] = []
        self.unlimited: Queue = OrderedDict()
        self.best_limit: Price | None = None
        self.best_key = BEYOND
        """Of the order that goes furthest, so that one comparison tells whether any accepts a price."""

    def __bool__(self) -> bool:
        return bool(self.unlimited or self.queues)

    def __len__(self) -> int:
        return len(self.unlimited) + sum(map(len, self.queues.values()))

    def __iter__(self) -> Iterator[Order]:
        return chain(self.unlimited.values(), chain.from_iterable(orders for _, orders in self.levels()))

    def levels(self) -> Iterator[tuple[Price, Collection[Order]]]:
        return ((key * self.flip, self.queues[key * self.flip].values()) for key in self._keys)

    def to_work_off(self, limit: Price) -> Queue:
        queue = self.queues[limit]
        if len(queue) > LONG_QUEUE and type(queue) is dict:
            queue = self.queues[limit] = OrderedDict(queue)
        return queue

    def accepting(self, price: Price) -> Iterator[Order]:
        limits = (key * self.flip for key in islice(self._keys, self._accepted_by(price)))
        return chain(self.unlimited.values(), chain.from_iterable(self.queues[at].values() for at in limits))

    def refusing(self, price: Price) -> Iterator[Order]:
        keys = map(self._keys.__getitem__, range(self._accepted_by(price), len(self._keys)))
        return chain.from_iterable(self.queues[key * self.flip].values() for key in keys)

    def add(self, order: Order) -> None:
        limit = order.limit
        if limit is None:
            self.unlimited[order.id] = order
            self.best_key = -BEYOND
        elif queue := self.queues.get(limit):
            queue[order.id] = order
        else:
            self.queues[limit] = {order.id: order}
            insort(self._keys, limit * self.flip)
            self._find_best()

    def discard(self, order: Order) -> None:
        limit = order.limit
        if limit is None:
            self.unlimited.pop(order.id, None)
            self._find_best()
        elif (level := self.queues.get(limit)) and level.pop(order.id, None) is not None and not level:
            del self.queues[limit]
            del self._keys[bisect_left(self._keys, limit * self.flip)]
            self._find_best()

    def put_in_turn(self, order: Order) -> None:
        """Move it from the end of its queue to before those that came later."""
        queue = self.unlimited if order.limit is None else self.queues[order.limit]
        for later in [other for other in queue.values() if other.arrival > order.arrival]:
            queue[later.id] = queue.pop(later.id)

    def _find_best(self) -> None:
        key = self._keys[0] if self._keys else BEYOND
        self.best_limit = key * self.flip if self._keys else None
        self.best_key = -BEYOND if self.unlimited else key

    def _accepted_by(self, price: Price) -> int:
        """How many limits accept it."""
        return bisect_right(self._keys, price * self.flip)


Book = dict[Side, BookSide]
"""A plain dict, as a subclass is slower to look into."""


def new_book() -> Book:
    return {side: BookSide(side) for side in Side}


def is_crossed(book: Book) -> bool:
    """Whether some buyer and some seller accept the same price."""
    buys, sells = book.values()
    if not (buys and sells):
        return False
    bid, ask = buys.best_limit, sells.best_limit
    return bool(buys.unlimited or sells.unlimited) or (bid is not None and ask is not None and bid >= ask)
