"""What has to wait for the end of a Marktausgleich or a freeze."""

from collections.abc import Callable
from functools import partial

from ...market.order import Order
from ..market import Market


class HeldOrders:
    def __init__(self) -> None:
        self.orders: dict[str, Order] = {}
        self._changes: list[Callable[[], None]] = []

    def __contains__(self, order_id: str) -> bool:
        return order_id in self.orders

    def add(self, order: Order) -> None:
        self.orders[order.id] = order

    def defer(self, change: Callable[[], None]) -> None:
        self._changes.append(change)

    def release(self, market: Market) -> None:
        for order in self.orders.values():
            market.queue(order)
        for change in self._changes:
            market.venue.timers.set(market.now, change)
        market.venue.timers.set(market.now, partial(market.model.review, market))
        self.orders, self._changes = {}, []
