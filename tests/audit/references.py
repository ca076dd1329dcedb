"""The two reference prices are what they would be without the annulled prices (BörsO 2007 §§ 65–71)."""

from decimal import Decimal

from .book import after_abschlag, number
from .check import Check


class References(Check):
    def __init__(self, *given):
        super().__init__(*given)
        self.history = []
        """The events that move a reference price."""
        self.annulled = set()
        self.dynamic = self.static = self.first = number(self.book.terms.get("last"))
        self.before_order = None
        """The reference price moves only once the incoming order has finished."""
        self.is_annulling = False

    def on_price(self, event):
        if number(event["last"]) != self.dynamic:
            self.complain("reference-price", event, f"it is {event['last']}, and should be {self.dynamic}")
            self._note({"event": "reference-price", "price": event["last"]})
        if event["kind"] == "variable" and self.book.model == "continuous" and event["trades"]:
            self._check_inside(event)
        if event["price"]:
            self._note(event)

    def on_interruption(self, event):
        if event["kind"] == "volatility" and self.book.phase == "continuous":
            references = [self.dynamic, *(self.before_order or ())[1:]]
            if all(self._is_inside(Decimal(event["price"]), reference) for reference in references):
                self.complain("corridor", event, f"{event['price']} is near {self.dynamic} and {self.static}")

    def on_reference_price(self, event):
        if not self.is_annulling:
            self._note(event)
        elif Decimal(event["price"]) != self.dynamic:
            self.complain("reference-price", event, f"it is put back to {event['price']}, not {self.dynamic}")

    def on_day(self, event):
        self._note(event)

    on_ex = on_day

    def on_annulment(self, event):
        self.annulled.add(event["number"])
        self.is_annulling = True
        self.dynamic = self.static = self.first
        for earlier in self.history:
            self._move(earlier)

    def on_pause(self, _):
        self.is_annulling, self.before_order = False, None

    def _note(self, event):
        self.history.append(event)
        self._move(event)

    def _move(self, event):
        name = event["event"]
        if name == "price":
            if event["trades"] and all(trade["number"] in self.annulled for trade in event["trades"]):
                return
            self.dynamic = Decimal(event["price"])
        elif name == "reference-price":
            self.dynamic = number(event["price"])
        elif name == "ex":
            self.dynamic = after_abschlag(self.dynamic, event)
        if event.get("kind") != "variable":
            self.static = self.dynamic

    def _check_inside(self, event):
        parties = (self.book.known.get(event["trades"][0][side]) for side in ("buy", "sell"))
        incoming = max(order.arrival for order in parties if order)
        if self.before_order is None or self.before_order[0] != incoming:
            self.before_order = incoming, self.dynamic
        if not self._is_inside(Decimal(event["price"]), self.before_order[1]):
            self.complain("corridor", event, f"{event['price']} is far from {self.dynamic} or {self.static}")

    def _is_inside(self, price, dynamic):
        width = self.book.terms.get("corridor", "3%")
        static = self.book.terms.get("static_corridor")
        return _is_within(price, dynamic, width) and _is_within(
            price, self.static, static or width, 1 if static else 2
        )


def _is_within(price, middle, width, times=1):
    """The width is in per cent or in points."""
    if middle is None:
        return True
    reach = middle * Decimal(width[:-1]) / 100 if width.endswith("%") else Decimal(width)
    return abs(price - middle) <= times * reach
