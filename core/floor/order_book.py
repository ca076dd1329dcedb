"""The orders of one Skontro."""

from collections.abc import Iterator

from ..market.book import Book
from ..market.order import Order


class OrderBook:
    def __init__(self, lot: int) -> None:
        self._lot = lot
        self._orders: dict[str, Order] = {}
        self.variable = Book()
        """The orders that could trade at a variable price, sorted so that a cross shows at once."""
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
        if order.qty >= self._lot:
            self.variable[order.side].add(order)

    def remove(self, order: Order) -> None:
        self.version += 1
        del self._orders[order.id]
        self.variable[order.side].discard(order)

    def fill(self, order: Order, qty: int) -> None:
        self.remove(order)
        order.qty -= qty
        if order.qty:
            self.add(order)
