"""Orders by side and limit, best first."""

from collections import OrderedDict
from collections.abc import Collection, Iterator

from sortedcontainers import SortedDict

from .order import Order
from .price import Price
from .terms import Side


class BookSide:
    """One ordering serves both sides: limits are stored so that the best one is the smallest key."""

    def __init__(self, side: Side) -> None:
        self._flip = -side.direction
        # A plain dict gets slow at finding its first entry once many before it have gone.
        self._levels: SortedDict[int, OrderedDict[str, Order]] = SortedDict()
        self.unlimited: OrderedDict[str, Order] = OrderedDict()

    def __bool__(self) -> bool:
        return bool(self.unlimited or self._levels)

    def __iter__(self) -> Iterator[Order]:
        yield from self.unlimited.values()
        for level in self._levels.values():
            yield from level.values()

    @property
    def best_limit(self) -> Price | None:
        return self._levels.peekitem(0)[0] * self._flip if self._levels else None

    @property
    def best_qty(self) -> int:
        return sum(order.qty for order in self._levels.peekitem(0)[1].values()) if self._levels else 0

    @property
    def first_limited(self) -> Order | None:
        return next(iter(self._levels.peekitem(0)[1].values())) if self._levels else None

    def levels(self) -> Iterator[tuple[Price, Collection[Order]]]:
        return ((key * self._flip, self._levels[key].values()) for key in self._levels)

    def add(self, order: Order) -> None:
        if order.limit is None:
            self.unlimited[order.id] = order
            return
        key = order.limit * self._flip
        level = self._levels.get(key)
        if level is None:
            level = self._levels[key] = OrderedDict()
        level[order.id] = order

    def discard(self, order: Order) -> None:
        if order.limit is None:
            self.unlimited.pop(order.id, None)
            return
        key = order.limit * self._flip
        level = self._levels.get(key)
        if level is not None and level.pop(order.id, None) is not None and not level:
            del self._levels[key]


class Book:
    def __init__(self) -> None:
        self._sides = {side: BookSide(side) for side in Side}

    def __getitem__(self, side: Side) -> BookSide:
        return self._sides[side]

    @property
    def crossed(self) -> bool:
        """Whether some buyer and some seller accept the same price."""
        buys, sells = self[Side.BUY], self[Side.SELL]
        if not (buys and sells):
            return False
        bid, ask = buys.best_limit, sells.best_limit
        return bool(buys.unlimited or sells.unlimited) or (bid is not None and ask is not None and bid >= ask)
