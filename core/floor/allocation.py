"""Who gets what at a price. The floor treats orders alike, so they share pro rata and not by time."""

from collections.abc import Sequence

from msgspec import Struct

from ..market.order import Interest
from ..market.price import Percent, Price, percent, round_nearest
from ..market.terms import Side
from .setting import Setting

Fills = dict[str, int]
"""Quantities by order id."""


class Sharing(Struct, frozen=True):
    """The orders that could not all be filled: they want `wanted` and get `available`."""

    side: Side
    wanted: int
    available: int
    rationed: bool

    @property
    def quota(self) -> Percent:
        return percent(self.available, self.wanted)


def allocate(interests: Sequence[Interest], price: Price, setting: Setting) -> tuple[Fills, Sharing | None]:
    willing = {side: [i for i in interests if i.order.side is side and i.accepts(price)] for side in Side}
    volume = min(total(claims) for claims in willing.values())
    fills: Fills = {}
    sharing = None
    for side, claims in willing.items():
        first = [claim for claim in claims if claim.limit != price]
        rationed = total(first) > volume
        if rationed:
            first, rest = [], claims
        else:
            rest = [claim for claim in claims if claim.limit == price]
        available = volume - total(first)
        fills |= {claim.order.id: claim.qty for claim in first} | share(rest, available, setting)
        if total(rest) > available:
            sharing = Sharing(side, total(rest), available, rationed)
    return {i.order.id: fills[i.order.id] for i in interests if fills.get(i.order.id)}, sharing


def serve(claims: Sequence[Interest], amount: int, price: Price, setting: Setting) -> Fills:
    """At a price that was called out, not calculated: the better limits first, then those at the price."""
    better = [claim for claim in claims if claim.limit != price]
    first = min(amount, total(better))
    at_price = [claim for claim in claims if claim.limit == price]
    return share(better, first, setting) | share(at_price, amount - first, setting)


def total(interests: Sequence[Interest]) -> int:
    return sum(interest.qty for interest in interests)


def share(claims: Sequence[Interest], amount: int, setting: Setting) -> Fills:
    """Divide `amount` among claims that together want at least that much."""
    rules = setting.rules
    fills: Fills = {}
    if rules.prefer_tiny_orders:
        bound = rules.tiny_order.of(setting.instrument.lot)
        tiny = [claim for claim in claims if claim.qty <= bound]
        fills = _pro_rata(tiny, min(amount, total(tiny)), setting.step)
        claims, amount = [claim for claim in claims if claim.qty > bound], amount - sum(fills.values())
    whole = _leaving_whole_lots(claims, amount, setting) if setting.keeps_lots_whole else None
    return fills | (_pro_rata(claims, amount, setting.step) if whole is None else whole)


def _pro_rata(claims: Sequence[Interest], amount: int, step: int) -> Fills:
    """In whole steps by largest remainder; the earlier order first on a tie."""
    wanted = total(claims)
    if not wanted:
        return {}
    parts = {claim.order.id: divmod(claim.qty * (amount // step), wanted) for claim in claims}
    spare = amount // step - sum(steps for steps, _ in parts.values())
    ranked = sorted(claims, key=lambda claim: (-parts[claim.order.id][1], claim.order.arrival))
    return {c.order.id: (parts[c.order.id][0] + (rank < spare)) * step for rank, c in enumerate(ranked)}


def _leaving_whole_lots(claims: Sequence[Interest], amount: int, setting: Setting) -> Fills | None:
    """Every variable order gets its odd part and whole lots, so that its rest can still trade (§ 2.2.3).

    None where the total does not allow it.
    """
    lot = setting.instrument.lot
    variable = [claim for claim in claims if claim.qty >= lot]
    others = [claim for claim in claims if claim.qty < lot]
    if not variable:
        return None
    odd = {claim.order.id: claim.qty % lot for claim in variable}
    in_lots = [Interest(claim.order, claim.qty - odd[claim.order.id], claim.limit) for claim in variable]
    free = amount - sum(odd.values())

    most = min(total(in_lots), free // lot * lot)
    least = max(0, -((total(others) - free) // lot) * lot)
    if least > most:
        return None
    fair = amount * total(variable) // total(claims) - sum(odd.values())
    as_lots = min(most, max(least, round_nearest(fair, lot)))

    lots = _pro_rata(in_lots, as_lots, lot)
    fills = {order_id: qty + lots[order_id] for order_id, qty in odd.items()}
    return fills | _pro_rata(others, free - as_lots, setting.step)
