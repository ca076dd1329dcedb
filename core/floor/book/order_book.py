"""The orders of one Skontro."""

from collections.abc import Iterator

from ...market.book import new_book
from ...market.instrument import Instrument, Model
from ...market.log import Values
from ...market.order import Order
from ...market.price import Price
from ...market.terms import Side


class FloorBook:
    """Take an order out before changing it, and put it in again afterwards."""

    def __init__(self, instrument: Instrument, is_controlled: bool) -> None:
        self._least = instrument.lot if instrument.model is Model.VARIABLE else None
        self._orders: dict[str, Order] = {}
        self._places: Values[str, int] = Values()
        self.stops: dict[str, Order] = {}
        self.for_one_price: dict[str, Order] = {}
        self.guaranteed: dict[str, Order] = {}
        self.active = new_book()
        """All but the stops and the guaranteed."""
        self.variable = new_book()
        """Those that could trade between the timetable's prices, so that a cross shows at once."""
        self.unchecked = new_book() if is_controlled else None
        """Those of `variable` that the limit control has not yet found executable."""
        self.shown = new_book()
        """The others."""
        self.removed: list[str] = []
        """Since the limit control last looked."""
        self._qty_at: Values[tuple[Side, Price | None], int] = Values()
        self.version = 0
        """Changes whenever an order does."""

    def __iter__(self) -> Iterator[Order]:
        return iter(self._orders.values())

    def __len__(self) -> int:
        return len(self._orders)

    def __contains__(self, order: object) -> bool:
        return isinstance(order, Order) and order.id in self._orders

    def get(self, order_id: str) -> Order | None:
        return self._orders.get(order_id)

    def best(self, side: Side) -> tuple[Price | None, int]:
        limit = self.active[side].best_limit
        return limit, self._qty_at.get((side, limit), 0) if limit else 0

    def executable(self) -> list[Order]:
        """Those that one on the other side could trade with, in the book's own order."""
        found = list(self.guaranteed.values())
        for side, orders in self.active.items():
            others = self.active[side.other]
            if others.unlimited:
                found += orders
            elif others.best_limit:
                found += orders.accepting(others.best_limit)
        return self._in_turn(found)

    def accepting(self, price: Price) -> list[Order]:
        """All that have a say at this price, in the book's own order."""
        buys, sells = self.active.values()
        return self._in_turn([*self.guaranteed.values(), *buys.accepting(price), *sells.accepting(price)])

    def add(self, order: Order) -> None:
        self.version += 1
        self._orders[order.id], self._places[order.id] = order, self.version
        if order.one_price_only:
            self.for_one_price[order.id] = order
        if order.stop is not None:
            self.stops[order.id] = order
            return
        if order.is_guaranteed:
            self.guaranteed[order.id] = order
            return
        self.active[order.side].add(order)
        self._count(order, order.qty)
        if self._least is None or (order.qty >= self._least and order.options.only is None):
            self.variable[order.side].add(order)
            if self.unchecked:
                self.unchecked[order.side].add(order)

    def remove(self, order: Order) -> None:
        self.version += 1
        del self._orders[order.id], self._places[order.id]
        self.for_one_price.pop(order.id, None)
        if not (self.stops.pop(order.id, None) or self.guaranteed.pop(order.id, None)):
            self._count(order, -order.qty)
        self.active[order.side].discard(order)
        self.variable[order.side].discard(order)
        if self.unchecked:
            self.unchecked[order.side].discard(order)
            self.shown[order.side].discard(order)
            self.removed.append(order.id)

    def fill(self, order: Order, qty: int) -> None:
        self.remove(order)
        order.qty -= qty
        if order.qty:
            self.add(order)

    def give_back(self, order: Order, qty: int) -> None:
        """Undo a fill. A rest that has been cancelled since stays cancelled."""
        if order.id in self._orders:
            self.remove(order)
            order.qty += qty
        else:
            order.qty = qty
        self.add(order)

    def _in_turn(self, orders: list[Order]) -> list[Order]:
        return sorted(orders, key=lambda order: self._places[order.id])

    def _count(self, order: Order, change: int) -> None:
        level = order.side, order.limit
        if qty := self._qty_at.pop(level, 0) + change:
            self._qty_at[level] = qty
