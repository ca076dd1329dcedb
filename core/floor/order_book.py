"""The orders of one Skontro."""

from collections.abc import Iterator

from ..market.book import Book
from ..market.instrument import Instrument, Model
from ..market.order import Order


class OrderBook:
    """Take an order out before changing it, and put it in again afterwards."""

    def __init__(self, instrument: Instrument) -> None:
        self._least = instrument.lot if instrument.model is Model.VARIABLE else None
        self._orders: dict[str, Order] = {}
        self.stops: dict[str, Order] = {}
        self.active = Book()
        """All but the stops."""
        self.variable = Book()
        """Those that could trade between the timetable's prices, so that a cross shows at once."""
        self.version = 0
        """Changes whenever an order does."""

    def __iter__(self) -> Iterator[Order]:
        return iter(self._orders.values())

    def __len__(self) -> int:
        return len(self._orders)

    def get(self, order_id: str) -> Order | None:
        return self._orders.get(order_id)

    def add(self, order: Order) -> None:
        self.version += 1
        self._orders[order.id] = order
        if order.stop is not None:
            self.stops[order.id] = order
            return
        self.active[order.side].add(order)
        if self._least is None or (order.qty >= self._least and order.terms.only is None):
            self.variable[order.side].add(order)

    def remove(self, order: Order) -> None:
        self.version += 1
        del self._orders[order.id]
        self.stops.pop(order.id, None)
        self.active[order.side].discard(order)
        self.variable[order.side].discard(order)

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
