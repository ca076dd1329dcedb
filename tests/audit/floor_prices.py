"""A price with turnover on the floor: whom it serves, and what its suffix says."""

from decimal import Decimal
from itertools import combinations

from .book import BONDS, BUY, SIDES, fills_of, limits_of, number, turnover, wanted
from .check import Check
from .steps import first_step, needs_sign

LETTERS = {1: "G", -1: "B"}


def taking_part(book, kind):
    """The orders that a price of this kind can take, each with as much of it as can trade there."""
    step = book.unit if kind == "kassa" else book.lot
    return {
        order: order.qty - order.qty % step
        for order in book.orders.values()
        if order.qty >= step and not order.waits and (order.only in (None, kind) or book.takes_all)
    }


def may_be_left_out(order, last):
    """A kT or iw order, one for own account that could strengthen the trend, and one with a Besserungsschein,
    which the Skontroführer fills where the book does not (§ 6.3.8)."""
    pushes = order.is_dealers and (last is None or order.accepts(last))
    return pushes or order.is_promised or "kt" in order.options or "iw" in order.options


def selections(orders):
    """Every choice among the first few."""
    orders = list(orders)[:8]
    return (chosen for count in range(len(orders) + 1) for chosen in combinations(orders, count))


class FloorPrices(Check):
    def __init__(self, *given):
        super().__init__(*given)
        self.paid = "b" if self.plan.rulebook == "floor-1994" else "bz"
        self.small = 1000 if self.book.kind in BONDS | {"convertible"} else 10

    def on_price(self, event):
        if not event["volume"]:
            return
        price, last, fills = Decimal(event["price"]), number(event["last"]), fills_of(event["trades"])
        sizes = taking_part(self.book, event["kind"])
        willing = {order: qty for order, qty in sizes.items() if order.accepts(price)}
        got = {order: fills.pop(order.id, 0) for order in willing}
        if fills:
            self.complain("not-for-this-price", event, f"{', '.join(fills)} cannot take part")
            return
        firm = {order: got[order] if may_be_left_out(order, last) else qty for order, qty in willing.items()}
        self._check_amounts(event, willing, got)
        if self._check_served(event, price, firm, got):
            self._check_suffix(event, price, willing, firm, got)
            self._check_shares(event, price, last, firm, got)
        self._check_whole_orders(event, willing, firm, got)
        if event["suffix"].startswith("rat"):
            self._check_rationing(event, last, sizes, got)

    def _check_amounts(self, event, willing, got):
        step = self.book.unit if event["kind"] == "kassa" else self.book.lot
        for order, qty in got.items():
            if qty % step or qty > willing[order]:
                self.complain("broken-lot", event, f"{order.id} gets {qty} where only steps of {step} trade")
            if "kt" in order.options and 0 < qty < order.qty:
                self.complain("kt-in-part", event, f"{order.id} gets {qty} of {order.qty}")

    def _check_served(self, event, price, firm, got):
        """A price that passes this has the most turnover too: no other could take more of the short side."""
        short = [order for order, qty in firm.items() if got[order] < qty]
        passed = [o for o in short if o.is_better_than(price) and event["suffix"] != f"rat{LETTERS[o.side]}"]
        if passed:
            self.complain("passed-over", event, f"{price} {event['suffix']} passes over {passed[0].id}")
        elif len({order.side for order in short}) > 1:
            self.complain("both-sides-left", event, f"at {price} more could have traded")
        else:
            return True
        return False

    def _check_whole_orders(self, event, willing, firm, got):
        """A kT order is left out only if it cannot be filled whole."""
        for order in (order for order in willing if "kt" in order.options and not got[order]):
            left = sum(qty - got[other] for other, qty in firm.items() if other.side != order.side)
            if left >= order.qty == willing[order]:
                self.complain("kt-passed-over", event, f"{left} are left for the {order.qty} of {order.id}")

    def _check_suffix(self, event, price, willing, firm, got):
        """What may be left out, and a rest that lapses, may or may not count toward the surplus."""
        counted = firm | {o: got[o] for o in firm if o.lapses and event["kind"] == "variable"}
        doubtful = (o for o in willing if counted[o] < willing[o] and "kt" not in o.options)
        books = (counted | {order: willing[order] for order in chosen} for chosen in selections(doubtful))
        right = {suffix for sizes in books for suffix in self._suffixes(event["kind"], price, sizes, got)}
        if event["suffix"] not in right:
            self.complain(
                "suffix", event, f"{price} {event['suffix']} should be {' or '.join(sorted(right))}"
            )

    def _suffixes(self, kind, price, sizes, got):
        short = [order for order, qty in sizes.items() if got[order] < qty]
        if not short:
            return {self.paid}
        side, letter = short[0].side, LETTERS[short[0].side]
        # An iw order is worked in steps: what it does not get waits as if it were limited at the price.
        if any(order.is_better_than(price) and "iw" not in order.options for order in short):
            return {f"rat{letter}"}
        if kind == "variable" and self.plan.rulebook == "floor-1994":
            return self._variable_suffixes(letter, short, got)
        at_limit = [
            order for order in sizes if order in short or (order.side == side and order.limit == price)
        ]
        asked, given = (sum(amounts[order] for order in at_limit) for amounts in (sizes, got))
        word = "*" if asked - given < self.small else f"eb{letter}" if 0 < 4 * given < asked else f"b{letter}"
        return {word}

    def _variable_suffixes(self, letter, short, got):
        """Plain, unless a Zuruf stays half done, or fills only part of an order (the Usance at § 6.3)."""
        met_zuruf = any(
            qty and o.is_zuruf and not o.is_dealers and o.side != short[0].side for o, qty in got.items()
        )
        for order in short:
            if got[order] and order.stays and (order.is_zuruf or met_zuruf):
                return {f"b{letter}"}
        return {self.paid}

    def _check_shares(self, event, price, last, firm, got):
        """Those that share are treated alike; in variable trading Zurufe go by time (§ 6.3.4)."""
        is_rationed = event["suffix"].startswith("rat")
        step = self.book.lot if self.book.model == "variable" else self.book.unit
        if self.plan.keys.get("rules.prefer_tiny_orders"):
            return
        for side in SIDES:
            sharers = [o for o in firm if o.side == side and (is_rationed or o.limit == price)]
            sharers = [order for order in sharers if not may_be_left_out(order, last)]
            if event["kind"] == "variable":
                self._check_zurufe(event, sharers, firm, got)
                if any(order.is_zuruf for order in sharers):
                    continue
            for one, other in combinations(sharers, 2):
                # Each share is within a step of its exact quota, or within two where rests are kept whole.
                slack = step * (2 if event["kind"] == "kassa" and self.book.model == "variable" else 1)
                if abs(got[one] * firm[other] - got[other] * firm[one]) > slack * (firm[one] + firm[other]):
                    self.complain("not-alike", event, f"{one.id} gets {got[one]}, {other.id} {got[other]}")

    def _check_zurufe(self, event, sharers, firm, got):
        for zuruf in (order for order in sharers if order.is_zuruf and got[order]):
            earlier = [o for o in sharers if o.arrival < zuruf.arrival and got[o] < firm[o]]
            if earlier and not event["suffix"].startswith("rat"):
                self.complain("zuruf-out-of-turn", event, f"{zuruf.id} goes before {earlier[0].id}")

    def _check_rationing(self, event, last, sizes, got):
        """Only a price that needs a sign justifies trading less than the most (§ 9 (2))."""
        firm = {o: got.get(o, 0) if may_be_left_out(o, last) else qty for o, qty in sizes.items()}
        better = [price for price in limits_of(firm) if turnover(firm, price) > event["volume"]]
        most = max((turnover(firm, price) for price in better), default=0)
        side = BUY if event["suffix"] == "ratG" else -BUY
        for price in better:
            clears = wanted(firm, side, price + side * self.book.tick) <= turnover(firm, price) == most
            if clears and not needs_sign(self.book.kind, last, price):
                self.complain("needless-rationing", event, f"{price} would trade {most} without a sign")


class GentleOrders(Check):
    """An iw order goes no further than one announcement step from the last price at its entry."""

    def __init__(self, *given):
        super().__init__(*given)
        self.last = number(self.book.terms.get("last"))
        self.bounds = {}

    def on_accepted(self, event):
        if "iw" in event["options"] and self.last and (step := first_step(self.book.kind, self.last)):
            self.bounds[event["id"]] = self.last + (step if event["side"] == "buy" else -step)

    def on_ex(self, event):
        self.last, self.bounds = number(event["last"]), {}

    def on_correction(self, _):
        self.last = None

    on_annulment = on_correction

    def on_price(self, event):
        self.last = number(event["price"]) or self.last
        for order_id in fills_of(event["trades"]).keys() & self.bounds:
            if (self.last - self.bounds[order_id]) * self.book.known[order_id].side > 0:
                self.complain("iw-chases", event, f"{order_id} trades beyond {self.bounds[order_id]}")
