"""No fill goes beyond its order, no order changes size unseen, and a turnover is the sum of its trades."""

from decimal import Decimal

from .book import BUY, SELL
from .check import Check


class Fills(Check):
    def __init__(self, *given):
        super().__init__(*given)
        self.published = set()
        self.standing = {}

    def on_price(self, event):
        traded = sum(trade["qty"] for trade in event["trades"])
        if traded != event["volume"]:
            self.complain("turnover", event, f"{event['volume']} are published, and {traded} traded")
        self.published.update(trade["number"] for trade in event["trades"])

    on_midpoint = on_best_execution = on_price

    def on_trade(self, event):
        self.standing[event["number"]] = event
        parties = {BUY: event["buy"], SELL: event["sell"]}
        is_promised = any(
            order.is_promised for order in filter(None, map(self.book.orders.get, parties.values()))
        )
        if event["number"] not in self.published and not is_promised:
            self.complain("trade-without-price", event, f"trade {event['number']}")
        for side, order_id in parties.items():
            order = self.book.orders.get(order_id)
            if order is None or order.side != side or order.waits:
                self.complain("fill-of-no-order", event, f"{order_id} is not in the book")
            elif not 0 < event["qty"] <= order.qty:
                self.complain("beyond-size", event, f"{order_id} has {order.qty} and gets {event['qty']}")
            elif not self._may_pay(order, Decimal(event["price"])):
                self.complain(
                    "beyond-limit", event, f"{order_id} at {order.limit} trades at {event['price']}"
                )

    def on_trade_undone(self, event):
        trade = self.standing.pop(event["number"], None)
        if trade is None or any(trade[key] != event[key] for key in ("price", "qty", "buy", "sell")):
            self.complain("undone-wrongly", event, f"no such trade {event['number']} stands")

    def on_cancelled(self, event):
        self._check_size(event, event["qty"])

    def on_expired(self, event):
        self._check_size(event, event["facts"]["qty"])

    def _check_size(self, event, qty):
        """An order that was only held or queried has not been in the book."""
        order = self.book.known.get(event["id"])
        is_open = event["id"] in self.book.orders
        if order and qty != order.qty * is_open:
            self.complain("size-changed", event, f"{order.id} leaves with {qty}, not {order.qty * is_open}")

    def _may_pay(self, order, price):
        """A Volume Discovery order has a second limit for the midpoint."""
        second = order.words.get("discover")
        return order.accepts(price) or (second and (Decimal(second) - price) * order.side >= 0)
