"""A correction on the floor leaves book, positions and fees as if the price had not been.

It puts the auditor's book back, so the other checks hold the product to that book from then on.
"""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal

from .book import after_abschlag, number
from .check import Check

STANDSTILLS = ("ausg.", "-Z")


@dataclass(eq=False)
class Made:
    """A notation, with all that it brought about."""

    event: dict
    trades: dict = field(default_factory=dict)
    """Those that stand, by number."""
    fees: Counter = field(default_factory=Counter)
    stops: dict = field(default_factory=dict)
    spent: list = field(default_factory=list)
    """The orders that were good for this price alone."""

    @property
    def price(self):
        is_annulled = self.event["volume"] and not self.trades
        return None if is_annulled else number(self.event["price"])


class Corrections(Check):
    def __init__(self, *given):
        super().__init__(*given)
        self.made = []
        self.before = number(self.book.terms.get("last"))
        """The last price before those that were `made`."""
        self.making = self.undoing = None
        self.is_correcting = False

    def on_price(self, event):
        last = self.before
        for made in self.made:
            last = after_abschlag(last, made.event) if made.event["event"] == "ex" else made.price or last
        if number(event["last"]) != last:
            self.complain("last-price", event, f"it is measured against {event['last']}, not {last}")
        self._check_undone(event)
        self.making = Made(event)
        if event["suffix"] not in STANDSTILLS:
            self.made.append(self.making)

    def on_ex(self, event):
        self.made.append(Made(event | {"price": None, "volume": 0, "kind": None}))

    def on_trade(self, event):
        if self.making:
            self.making.trades[event["number"]] = event

    def on_fee(self, event):
        if made := self.undoing or self.making:
            made.fees[event["id"]] += Decimal(event["amount"])

    def on_remark(self, event):
        if self.making and event["reason"] == "stop-reached":
            self.making.stops[self.book.known[event["id"]]] = Decimal(event["facts"]["price"])

    def on_expired(self, event):
        if self.making and event["reason"] in ("one-price-only", "nothing-to-accept"):
            self.making.spent.append((event["id"], event["facts"]["qty"]))

    def on_correction(self, event):
        self._check_undone(event)
        alike = [
            m for m in self.made if (m.event["kind"], m.price) == (event["kind"], number(event["price"]))
        ]
        if not alike:
            self.complain("undone-wrongly", event, f"no price {event['price']} stands")
            return
        undone = {trade["number"] for trade in event["trades"]}
        fitting = [made for made in alike if (undone & made.trades.keys() if undone else not made.trades)]
        made = (fitting or alike)[-1]
        self.making, self.undoing, self.is_correcting = None, made, True
        fills = Counter()
        for trade in made.trades.values():
            fills.update(dict.fromkeys((trade["buy"], trade["sell"]), trade["qty"]))
        for order_id, qty in (*fills.items(), *made.spent):
            self.book.give_back(order_id, qty)
        self._stop_again(made)
        self.made.remove(made)

    def on_trade_undone(self, event):
        made = self.undoing if self.is_correcting else self._made_with(event["number"])
        if made is None:
            return
        self.making, self.undoing = None, made
        made.trades.pop(event["number"], None)
        if not (self.is_correcting or made.trades):
            self._stop_again(made)

    def on_pause(self, event):
        self._check_undone(event)
        self.making = None

    def _made_with(self, trade):
        return next((made for made in self.made if trade in made.trades), None)

    def _stop_again(self, made):
        """Its stops wait again, unless a later price would have reached them too."""
        later = [other for other in self.made[self.made.index(made) + 1 :] if other.trades]
        later = [other for other in later if "C" not in other.event["notes"]]
        for order, stop in made.stops.items():
            if again := next((other for other in later if (other.price - stop) * order.side >= 0), None):
                again.stops[order] = stop
            elif order.id in self.book.orders and order.limit is None:
                order.stop = stop
        made.stops = {}

    def _check_undone(self, event):
        if made := self.undoing:
            if made.trades and self.is_correcting:
                self.complain("trade-left", event, f"trade {min(made.trades)} outlives its price")
            parties = {trade[side] for trade in made.trades.values() for side in ("buy", "sell")}
            if left := [payer for payer, amount in made.fees.items() if amount and payer not in parties]:
                self.complain("fee-left", event, f"{left[0]} has paid for a trade that is undone")
        self.undoing, self.is_correcting = None, False


class Accounts(Check):
    """The Skontroführer's position and fees are those of the trades that stand."""

    def __init__(self, *given):
        super().__init__(*given)
        self.dealt = {}
        """His part in each trade, by its number and his order."""
        self.unclaimed, self.aufgaben = [], {}
        self.fees = Decimal(0)

    def on_trade(self, event):
        for order in filter(None, map(self.book.known.get, (event["buy"], event["sell"]))):
            if order.is_dealers:
                self.dealt[event["number"], order] = order.side * event["qty"]
                self.unclaimed += [(event["number"], order)] * ("aufgabe" in order.options)

    def on_trade_undone(self, event):
        self.dealt = {key: qty for key, qty in self.dealt.items() if key[0] != event["number"]}

    def on_fee(self, event):
        self.fees += Decimal(event["amount"])

    def on_aufgabe(self, event):
        """It is for all that one order of his has just got."""
        qty = event["qty"] * (1 if event["side"] == "buy" else -1)
        for order in sorted({order for _, order in self.unclaimed}, key=lambda order: order.arrival):
            parts = [key for key in self.unclaimed if key[1] is order]
            if sum(self.dealt.get(key, 0) for key in parts) == qty:
                self.aufgaben[event["id"]] = parts
                self.unclaimed = [key for key in self.unclaimed if key not in parts]
                return

    def on_aufgabe_closed(self, event):
        parts = [self.dealt.pop(key) for key in self.aufgaben.pop(event["id"], ()) if key in self.dealt]
        if not parts:
            self.complain("aufgabe-left", event, f"{event['id']} has no trade")

    def on_end(self, record):
        right, shown = (sum(self.dealt.values()), self.fees), record.accounts.get(self.book.symbol, (0, 0))
        if shown != right:
            self.complain("account", record.events[-1], f"position and fees are {shown}, not {right}")
