"""A stop is triggered by the first price that reaches it, and by no other."""

from decimal import Decimal

from .book import fills_of
from .check import Check

QUOTED = ("market-maker", "specialist")


class Stops(Check):
    """Trailing stops and orders-on-event are left out: events do not tell the level of the one, and the other
    waits for another instrument."""

    def __init__(self, *given):
        super().__init__(*given)
        self.reached = set()

    def on_price(self, event):
        """A Marktausgleich trades at the auction's price, which has had its effect."""
        is_new = event["volume"] and self.book.phase != "balancing"
        if is_new and self.book.model not in QUOTED and not self._is_compensation(event):
            self._see(dict.fromkeys((1, -1), Decimal(event["price"])))

    def on_quote(self, event):
        """In the continuous auction it is the binding quote that reaches a stop."""
        if event["binding"] and self.book.model in QUOTED:
            self._see({1: Decimal(event["ask"]), -1: Decimal(event["bid"])})

    def on_triggered(self, event):
        order = self.book.orders.get(event["id"])
        if order and self._is_plain(order) and order not in self.reached and self.book.model not in QUOTED:
            self.complain("stop-too-early", event, f"no price has reached {order.stop} for {order.id}")

    def on_remark(self, event):
        if event["reason"] == "stop-reached":
            self.on_triggered(event)

    def on_pause(self, event):
        for order in self.reached:
            if order.stop and order.id in self.book.orders:
                self.complain("stop-missed", event, f"{order.id} still waits for {order.stop}")
        self.reached = set()

    def on_correction(self, _):
        self.reached = set()

    def _see(self, prices):
        stops = (order for order in self.book.orders.values() if order.stop and self._is_plain(order))
        self.reached.update(order for order in stops if (prices[order.side] - order.stop) * order.side >= 0)

    def _is_plain(self, order):
        return order.options.isdisjoint(("trail", "on"))

    def _is_compensation(self, event):
        orders = (self.book.known.get(order_id) for order_id in fills_of(event["trades"]))
        is_one = all(order and "compensation" in order.options for order in orders)
        if "C" in event["notes"] and not is_one:
            self.complain("no-compensation", event, "C is noted for orders that were not entered as one")
        return "C" in event["notes"]
