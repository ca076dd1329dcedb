"""A notation without turnover does not contradict the book (Bedingungen 1994 § 6.5.4, BörsO 2007 § 33)."""

from .book import BUY, SELL, SIDES, is_crossed, limits_of, number, turnover
from .check import Check
from .corrections import STANDSTILLS
from .floor_prices import LETTERS, may_be_left_out, selections, taking_part
from .steps import first_step


class FloorNotations(Check):
    def __init__(self, *given):
        super().__init__(*given)
        self.is_after_drawing = False
        self.signs = set()
        self.is_by_hand = self.plan.is_scripted("skontrofuehrer", self.book.symbol)
        """A person need not follow a reading."""

    def on_notice(self, event):
        self.is_after_drawing |= event["reason"] == "drawing"

    def on_announcement(self, event):
        self.signs.add(event["sign"])

    def on_day(self, _):
        self.signs = set()

    def on_price(self, event):
        price, suffix, last = number(event["price"]), event["suffix"], number(event["last"])
        if not event["volume"] and suffix not in STANDSTILLS:
            self._check(event, price, suffix, last)
        self.is_after_drawing &= price is None

    def _check(self, event, price, suffix, last):
        if (
            suffix == "-T"
            and price
            and last
            and (4 * abs(price - last) > last or {"+++", "---"} <= self.signs)
        ):
            return  # Beyond 25 %, and after a counter-swing, there is only a Taxe (§ 8a).
        orders = taking_part(self.book, event["kind"])
        firm = [order for order in orders if not may_be_left_out(order, last)]
        if last is None and self._has_no_end(firm, orders):
            return
        if is_crossed(firm, last is not None):
            self.complain("could-have-traded", event, f"{price or ''} {suffix} is noted over a crossed book")
            return
        books = ([*firm, *chosen] for chosen in selections(order for order in orders if order not in firm))
        right = {notation for book in books for notation in self._notations(book, last)}
        is_estimate = suffix.endswith("T")
        if is_estimate and price and (over := [o for o in firm if o.limit and o.is_better_than(price)]):
            self.complain("notation", event, f"{price} {suffix} is worse than the limit of {over[0].id}")
        if (None if is_estimate else price, suffix) not in right or (is_estimate and price is None):
            expected = " or ".join(sorted(f"{figure or ''} {sign}" for figure, sign in right))
            self.complain("notation", event, f"{price or ''} {suffix} should be {expected}")

    def _has_no_end(self, firm, sizes):
        """Whether the same amount trades at every price. Without a last price, nothing then picks one."""
        sizes = {order: sizes[order] for order in firm}
        unlimited = turnover({order: qty for order, qty in sizes.items() if order.limit is None}, 0)
        return unlimited and all(turnover(sizes, price) == unlimited for price in limits_of(sizes))

    def _notations(self, orders, last):
        """All that may be noted, an estimate's figure apart."""
        sides = {side: [order.limit for order in orders if order.side == side] for side in SIDES}
        best = {
            side: max(limits, key=lambda limit, s=side: limit * s)
            for side, limits in sides.items()
            if limits and None not in limits
        }
        near = {side: limit for side, limit in best.items() if self._is_near(limit, last)}
        if near:
            chosen = near if self.is_by_hand else [self._side_to_note(near, last)]
            return {(near[side], LETTERS[side]) for side in chosen}
        if all(sides.values()):
            return {(None, "-T"), (None, "-")}
        if not any(sides.values()):
            keeps_price = self.book.kind.endswith("bond") and last and self.plan.rulebook == "floor-1994"
            return {(None, "-T")} if keeps_price and not self.is_by_hand else {(None, "-"), (None, "-T")}
        side = BUY if sides[BUY] else SELL
        estimates = {(None, f"-{LETTERS[side]}T"), (None, "-T")}
        is_plain = self.plan.rulebook == "floor-1994" or None in sides[side]
        struck = {(None, f"-{LETTERS[side]}" if is_plain else "-")}
        return estimates | struck | ({(None, "-")} if self.is_by_hand else set())

    def _is_near(self, limit, last):
        if last is None:
            return True
        step = None if self.is_after_drawing else first_step(self.book.kind, last)
        return abs(limit - last) <= (step or last / 10)

    def _side_to_note(self, near, last):
        if len(near) == 1:
            return next(iter(near))
        if last is None or near[BUY] > last:
            return BUY
        return SELL if near[SELL] < last or near[SELL] - last < last - near[BUY] else BUY
