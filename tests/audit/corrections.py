"""A correction on the floor leaves book, positions and fees as if the price had not been.

It puts the auditor's book back, so the other checks hold the product to that book from then on.
"""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal

from .book import number
from .check import Check


@dataclass
class Made:
    """A notation, with all that it brought about."""

    event: dict
    trades: set = field(default_factory=set)
    fees: Counter = field(default_factory=Counter)
    stops: dict = field(default_factory=dict)
    spent: list = field(default_factory=list)


class Corrections(Check):
    def __init__(self, *given):
        super().__init__(*given)
        self.last = number(self.book.terms.get("last"))
        self.made = []
        self.making = self.undoing = None
        self.promised = set()
        self.dealt = {}
        """The Skontroführer's side of each trade that stands, and the Aufgaben that a bank has taken over."""
        self.aufgaben, self.named = {}, Counter()
        self.fees = Decimal(0)

    def on_price(self, event):
        if number(event["last"]) != self.last:
            self.complain("last-price", event, f"it is measured against {event['last']}, not {self.last}")
        self.last = number(event["price"]) or number(event["last"])
        self.undoing, self.making = None, Made(event)
        if event["suffix"] not in ("ausg.", "-Z"):
            self.made.append(self.making)

    def on_ex(self, event):
        self.last = number(event["last"])

    def on_besserungsschein(self, event):
        self.promised.add(event["id"])

    def on_trade(self, event):
        orders = filter(None, map(self.book.known.get, (event["buy"], event["sell"])))
        self.dealt[event["number"]] = sum(order.side * event["qty"] for order in orders if order.is_dealers)
        if self.making:
            self.making.trades.add(event["number"])

    def on_fee(self, event):
        self.fees += Decimal(event["amount"])
        if made := self.undoing or self.making:
            made.fees[event["id"]] += Decimal(event["amount"])

    def on_aufgabe(self, event):
        self.aufgaben[event["id"]] = self.making, event["qty"] * (1 if event["side"] == "buy" else -1)

    def on_aufgabe_closed(self, event):
        made, qty = self.aufgaben.pop(event["id"], (None, None))
        if qty is None:
            self.complain("aufgabe-left", event, f"{event['id']} is not open")
        else:
            self.named[id(made)] += qty

    def on_remark(self, event):
        if self.making and event["reason"] == "stop-reached":
            self.making.stops[event["id"]] = Decimal(event["facts"]["price"])

    def on_expired(self, event):
        if self.making and event["reason"] == "one-price-only":
            self.making.spent.append((event["id"], event["facts"]["qty"]))

    def on_correction(self, event):
        price = number(event["price"])
        found = (made for made in reversed(self.made) if number(made.event["price"]) == price)
        made = self.undoing = next(found, None)
        self.making = None
        if made is None:
            self.complain("undone-wrongly", event, f"no price {price} stands")
            return
        later = self.made[self.made.index(made) + 1 :]
        self.made.remove(made)
        if not any(each.event["price"] for each in later):
            self.last = number(made.event["last"])
        self.named.pop(id(made), None)
        self.aufgaben = {name: terms for name, terms in self.aufgaben.items() if terms[0] is not made}
        for order_id, stop in made.stops.items():
            if (order := self.book.orders.get(order_id)) and order.limit is None:
                order.stop = stop

    def on_trade_undone(self, event):
        self.dealt.pop(event["number"], None)
        if self.undoing is None:
            return
        self.undoing.trades.discard(event["number"])
        for order_id in (event["buy"], event["sell"]):
            self.book.give_back(order_id, event["qty"])

    def on_pause(self, event):
        if made := self.undoing:
            if made.trades:
                self.complain("trade-left", event, f"trade {min(made.trades)} outlives its price")
            if left := [order_id for order_id, amount in made.fees.items() if amount]:
                self.complain("fee-left", event, f"{left[0]} has paid for a price that is taken back")
        self.making = self.undoing = None

    def on_end(self, record):
        right = sum(self.dealt.values()) - self.named.total(), self.fees
        shown = record.accounts.get(self.book.symbol, (0, 0))
        if shown != right:
            self.complain("account", record.events[-1], f"position and fees are {shown}, not {right}")
