"""Who gets what at a price. Orders in the book share pro rata; only Zurufe in variable trading go by time."""

from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter

from msgspec import Struct

from ...market.order import Interest
from ...market.price import HUNDRED_PERCENT, UNIT, Percent, Price, round_down, round_nearest
from ...market.terms import PriceKind, Side
from .setting import Setting

Fills = dict[str, int]
"""Quantities by order id."""
_QTY = attrgetter("qty")


class Sharing(Struct, frozen=True):
    """The orders that could not all be filled: they want `wanted` and get `available`."""

    side: Side
    wanted: int
    available: int
    rationed: bool
    by_time: bool = False

    @property
    def quota(self) -> Percent:
        """Cut off after two places, as programs read it from the events, and it must not promise too much."""
        return round_down(self.available * HUNDRED_PERCENT // self.wanted, UNIT // 100)


def allocate(interests: Sequence[Interest], price: Price, setting: Setting) -> tuple[Fills, Sharing | None]:
    willing: dict[Side, list[Interest]] = {Side.BUY: [], Side.SELL: []}
    for interest in interests:
        if interest.accepts(price):
            willing[interest.order.side].append(interest)
    volume = min(map(total, willing.values()))
    fills: Fills = {}
    sharing = None
    for side, claims in willing.items():
        if total(claims) == volume:
            fills |= {claim.order.id: claim.qty for claim in claims}
            continue
        first = [claim for claim in claims if claim.limit != price]
        rationed = total(first) > volume
        if rationed:
            first, rest = [], claims
        else:
            rest = [claim for claim in claims if claim.limit == price]
        available = volume - total(first)
        turns = _turns(rest) if setting.kind is PriceKind.VARIABLE and not rationed else [rest]
        fills |= {claim.order.id: claim.qty for claim in first}
        left = available
        for turn in turns:
            part = min(left, total(turn))
            fills |= share(turn, part, setting)
            left -= part
        if total(rest) > available:
            sharing = Sharing(side, total(rest), available, rationed, by_time=len(turns) > 1)
    return {i.order.id: fills[i.order.id] for i in interests if fills.get(i.order.id)}, sharing


def _turns(claims: Sequence[Interest]) -> list[list[Interest]]:
    """Each Zuruf has a turn of its own, and the book's orders between two of them share one (§ 6.3.4)."""
    in_time = sorted(claims, key=lambda claim: claim.order.arrival)
    return [list(turn) for _, turn in groupby(in_time, lambda c: c.order.options.zuruf and c.order.id)]


def total(interests: Sequence[Interest]) -> int:
    return sum(map(_QTY, interests))


def share(claims: Sequence[Interest], amount: int, setting: Setting) -> Fills:
    """Divide `amount` among claims that together want at least that much."""
    rules = setting.rules
    fills: Fills = {}
    if rules.prefer_tiny_orders:
        bound = rules.tiny_order.of(setting.instrument.lot)
        tiny = [claim for claim in claims if claim.qty <= bound]
        fills = _pro_rata(tiny, min(amount, total(tiny)), setting.step)
        claims, amount = [claim for claim in claims if claim.qty > bound], amount - sum(fills.values())
    if any(keeps_whole_lots(claim, setting) for claim in claims):
        return fills | _leaving_whole_lots(claims, amount, setting)
    return fills | _pro_rata(claims, amount, setting.step)


def keeps_whole_lots(claim: Interest, setting: Setting) -> bool:
    """Whether it is a variable order at the Kassakurs, whose rest must stay tradable (§ 2.2.3)."""
    is_variable = claim.qty >= setting.instrument.lot and claim.order.options.only is None
    return setting.keeps_lots_whole and is_variable and not claim.order.one_price_only


def _pro_rata(claims: Sequence[Interest], amount: int, step: int) -> Fills:
    """In whole steps by largest remainder; the earlier order first on a tie."""
    wanted = total(claims)
    if not wanted:
        return {}
    parts = {claim.order.id: divmod(claim.qty * (amount // step), wanted) for claim in claims}
    spare = amount // step - sum(steps for steps, _ in parts.values())
    ranked = sorted(claims, key=lambda claim: (-parts[claim.order.id][1], claim.order.arrival))
    return {c.order.id: (parts[c.order.id][0] + (rank < spare)) * step for rank, c in enumerate(ranked)}


def _leaving_whole_lots(claims: Sequence[Interest], amount: int, setting: Setting) -> Fills:
    """A variable order gets its odd part and whole lots. Where the total forbids that, one lot is broken."""
    lot = setting.instrument.lot
    variable = [claim for claim in claims if keeps_whole_lots(claim, setting)]
    others = [claim for claim in claims if not keeps_whole_lots(claim, setting)]
    odd = [Interest(claim.order, claim.qty % lot, claim.limit) for claim in variable]
    in_lots = [Interest(claim.order, claim.qty // lot * lot, claim.limit) for claim in variable]
    free = amount - total(odd)
    if free < 0:
        return _pro_rata([*odd, *others], amount, setting.step)

    most = min(total(in_lots), free // lot * lot)
    least = max(0, -((total(others) - free) // lot) * lot)
    fair = amount * total(variable) // total(claims) - total(odd)
    as_lots = min(most, max(least, round_nearest(fair, lot)))
    lots = _pro_rata(in_lots, as_lots, lot)
    fills = {part.order.id: part.qty + lots[part.order.id] for part in odd}
    for_others = min(free - as_lots, total(others))
    if broken := free - as_lots - for_others:
        unfilled = (claim for claim in variable if fills[claim.order.id] < claim.qty)
        furthest_short = min(
            unfilled, key=lambda c: (fills[c.order.id] * total(claims) - c.qty * amount, c.order.arrival)
        )
        fills[furthest_short.order.id] += broken
    return fills | _pro_rata(others, for_others, setting.step)
