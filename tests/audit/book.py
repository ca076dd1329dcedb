"""One instrument's orders and terms, rebuilt from events."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

BUY, SELL = SIDES = 1, -1
ZURUFE = {"zuruf", "von-dir", "an-dich", "compensation", "quote"}
BONDS = {"bond", "public-bond", "zero-bond", "bank-participation"}


def number(text):
    return None if text is None else Decimal(text)


@dataclass(eq=False)
class Order:
    id: str
    side: int
    qty: int
    limit: Decimal | None
    stop: Decimal | None
    options: frozenset
    by: str | None
    arrival: int
    words: dict = field(default_factory=dict)
    """Its line in the script, if it has one."""
    is_promised: bool = False
    """It has a Besserungsschein."""

    @property
    def waits(self):
        """For a price. The limit of a one-cancels-other order stands in the book meanwhile."""
        return self.stop is not None and "oco" not in self.options

    @cached_property
    def only(self):
        return next((word[5:] for word in self.options if word.startswith("only-")), self.words.get("only"))

    @property
    def is_zuruf(self):
        return not ZURUFE.isdisjoint(self.options)

    @property
    def lapses(self):
        """What a Von Dir or An Dich does not get at once is no order, unless it says so."""
        return not self.options.isdisjoint(("von-dir", "an-dich")) and "order" not in self.words

    @property
    def stays(self):
        """Whether its rest is still there after a price."""
        is_called_out = "order" in self.words or ("zuruf" in self.options and not self.is_dealers)
        return is_called_out or not self.is_zuruf

    @property
    def is_dealers(self):
        return "own" in self.options or "aufgabe" in self.options

    def accepts(self, price):
        return self.limit is None or (self.limit - price) * self.side >= 0

    def is_better_than(self, price):
        return self.limit is None or (self.limit - price) * self.side > 0


class Book:
    def __init__(self, plan, terms):
        self.plan, self.terms, self.symbol = plan, terms, terms["symbol"]
        self.kind, self.model = terms.get("kind", "share"), terms["model"]
        self.tick, self.lot, self.unit = Decimal(terms["tick"]), terms["lot"], terms.get("unit", 1)
        self.orders = {}
        """The open ones."""
        self.known = {}
        self.phase = self.auction = None
        self.takes_all = False
        """A crash-Kurs is the only price of its day."""
        self._arrivals = self._old_place = 0
        self._goes_variable = False
        self._set_off = []

    def on_accepted(self, event):
        side = BUY if event["side"] == "buy" else SELL
        given = event["id"], side, event["qty"], None, number(event["stop"]), frozenset(event["options"])
        order = Order(*given, event["by"], self.arrive(), self.plan.words_of(event["id"]))
        if "compensation" in order.options and side == SELL:  # Its line has the id of the other half.
            order.words = next(reversed(self.known.values())).words
        order.limit = self._reach(order, event["limit"])
        self.orders[order.id] = self.known[order.id] = order
        if "quote" in order.options and side == SELL:  # A whole quote enters before the stops it triggers.
            for stop in self._set_off:
                stop.arrival = self.arrive()

    def on_quote(self, _):
        self._set_off = []

    def on_amended(self, event):
        if order := self.orders.get(event["id"]):
            limit = self._reach(order, event["limit"])
            self._old_place = order.arrival
            takes_limit = "mtl" in order.options and order.limit is None
            if event["qty"] > order.qty or (limit != order.limit and not takes_limit):
                order.arrival = self.arrive()
            order.qty, order.limit = event["qty"], limit
            order.stop = number(event.get("stop")) or order.stop

    def on_cancelled(self, event):
        self.orders.pop(event["id"], None)

    on_expired = on_cancelled

    def on_besserungsschein(self, event):
        self.known[event["id"]].is_promised = True

    def on_triggered(self, event):
        if order := self.orders.get(event["id"]):
            order.stop, order.limit, order.arrival = None, number(event["limit"]), self.arrive()
            self._set_off.append(order)

    def on_remark(self, event):
        if (order := self.orders.get(event["id"])) is None:
            return
        if event["reason"] == "stop-reached":
            order.stop = None
        elif event["reason"] in ("limit-lowered", "limited-at-price"):  # Not its owner's doing.
            order.arrival = self._old_place
        elif event["reason"] == "new-priority":
            order.arrival = self.arrive()

    def on_trade(self, event):
        for order in filter(None, map(self.known.get, (event["buy"], event["sell"]))):
            order.qty -= event["qty"]
            if order.qty <= 0:
                self.orders.pop(order.id, None)

    def give_back(self, order_id, qty):
        """A rest that has gone since the trade stays gone."""
        order = self.known[order_id]
        order.qty = qty + order.qty * (order_id in self.orders)
        self.orders[order_id] = order

    def on_phase(self, event):
        self.phase, self.auction = event["phase"], event["auction"]

    def on_notice(self, event):
        reason = event["reason"]
        self.takes_all |= reason == "crash-price"
        self._goes_variable |= reason == "variable-from-tomorrow"
        if reason == "undeliverable":
            self.unit = int(self.plan.said_at(event, "deliverable")[-1])
        elif reason == "terms-changed" and (words := self.plan.said_at(event, "lot")):
            self.lot = int(words[-1])
        self.lot += -self.lot % self.unit

    def on_day(self, _):
        if self._goes_variable:
            self.model = "variable" if self.plan.is_floor else "continuous"
        self.takes_all = False

    def arrive(self):
        self._arrivals += 1
        return self._arrivals

    def _reach(self, order, limit):
        """Circa stretches a limit by 0.5 %, for bonds by 0.5 ‰, and is rounded back toward it."""
        limit = number(limit)
        if limit is None or "ca" not in order.options:
            return limit
        stretch = limit * Decimal("0.0005" if self.kind in BONDS else "0.005")
        return limit + order.side * (stretch // self.tick * self.tick)


def after_abschlag(last, ex):
    if not (last and ex["value"]):
        return last
    return last / Decimal(ex["value"]) if ex["note"] == "SP" else last - Decimal(ex["value"])


def fills_of(trades):
    fills = Counter()
    for trade in trades:
        fills[trade["buy"]] += trade["qty"]
        fills[trade["sell"]] += trade["qty"]
    return fills


def turnover(sizes, price):
    """What could trade at a price, of orders with their sizes."""
    return min(wanted(sizes, side, price) for side in SIDES)


def wanted(sizes, side, price):
    return sum(qty for order, qty in sizes.items() if order.side == side and order.accepts(price))


def limits_of(orders):
    return {order.limit for order in orders} - {None}


def is_crossed(orders, has_last=True):
    """Unlimited orders alone need a last price to meet at."""
    prices = limits_of(orders) or [1] * has_last
    return any(turnover(dict.fromkeys(orders, 1), price) for price in prices)
