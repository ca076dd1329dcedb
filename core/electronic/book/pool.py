"""Orders that trade at the midpoint, where size goes before time."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from heapq import merge

from sortedcontainers import SortedDict, SortedList

from ...market.book import BEYOND
from ...market.order import Order
from ...market.price import Price
from ...market.terms import Side
from .owners import Owner, owner_of

Turn = tuple[int, int, str]
"""The larger order first, then the earlier; and its id."""


class PoolSide:
    """As in a book, the limit that goes furthest has the smallest key."""

    def __init__(self, side: Side) -> None:
        self._flip = -side.direction
        self._orders: dict[str, tuple[Order, int, Turn]] = {}
        self._levels: SortedDict[int, SortedList[Turn]] = SortedDict()
        self._owners_keys: dict[Owner | None, Counter[int]] = defaultdict(Counter)

    def __len__(self) -> int:
        return len(self._orders)

    def __iter__(self) -> Iterator[Order]:
        return (order for order, _, _ in self._orders.values())

    def add(self, order: Order) -> None:
        limit = _limit_of(order)
        key, turn = limit * self._flip if limit else -BEYOND, (-order.terms.qty, order.arrival, order.id)
        self._orders[order.id] = order, key, turn
        if key not in self._levels:
            self._levels[key] = SortedList()
        self._levels[key].add(turn)
        self._owners_keys[owner_of(order)][key] += 1

    def discard(self, order: Order) -> None:
        if order.id not in self._orders:
            return
        _, key, turn = self._orders.pop(order.id)
        self._levels[key].remove(turn)
        if not self._levels[key]:
            del self._levels[key]
        keys = self._owners_keys[owner_of(order)]
        keys[key] -= 1
        if not keys[key]:
            del keys[key]

    def note_new_time(self, order: Order) -> None:
        if order.id in self._orders:
            self.discard(order)
            self.add(order)

    def accepts(self, price: Price) -> bool:
        return bool(self._levels) and self._levels.peekitem(0)[0] <= price * self._flip

    def accepting(self, price: Price) -> Iterator[Order]:
        """In their turn."""
        levels = (self._levels[key] for key in self._levels.irange(maximum=price * self._flip))
        return (self._orders[turn[2]][0] for turn in merge(*levels))

    def has_owners_match(self, order: Order) -> bool:
        """Whether an order of the other side could ever meet one of its owner's here."""
        keys, limit = self._owners_keys.get(owner_of(order)), _limit_of(order)
        return bool(keys) and (limit is None or min(keys or ()) <= limit * self._flip)


Pool = dict[Side, PoolSide]


def new_pool() -> Pool:
    return {side: PoolSide(side) for side in Side}


def _limit_of(order: Order) -> Price | None:
    return order.options.discover or order.limit
