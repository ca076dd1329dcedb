"""From the book to the price: own orders, iw and kT take part only on conditions."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence

from msgspec.structs import replace

from ...market.ladder import build_ladder
from ...market.order import Interest, Order
from ...market.price import Price
from ...market.terms import Side
from .allocation import share, total
from .calculation import Calculation, interests_of, plainly
from .setting import Setting

Solver = Callable[[Sequence[Interest]], Calculation]

MOST_TRIALS = 150
"""Choosing among kT orders is a subset sum. This is exact for seven, and takes the best found for more."""


def calculate(orders: Collection[Order], setting: Setting) -> Calculation:
    guaranteed = [order for order in orders if order.is_guaranteed]

    def plain(interests: Sequence[Interest]) -> Calculation:
        return plainly(interests, setting, guaranteed)

    def with_care(interests: Sequence[Interest]) -> Calculation:
        return _in_gentle_steps(_without_trend(plain(interests), plain), plain)

    interests = interests_of(orders, setting)
    options = (interest.order.terms.options for interest in interests)
    return _only_whole(interests, with_care if any(each.iw or each.dealing for each in options) else plain)


def calculate_at(price: Price, orders: Collection[Order], setting: Setting, *more: Interest) -> Calculation:
    """At a price that was called out and accepted. An iw order is content with a part."""
    guaranteed = [order for order in orders if order.is_guaranteed]

    def at_price(interests: Sequence[Interest]) -> Calculation:
        ladder = build_ladder(interests, setting.instrument.tick)
        return Calculation(setting, interests, ladder, None, None, "", guaranteed=guaranteed).at(price)

    willing = [
        replace(i, limit=price) if i.order.options.iw and i.accepts(price) else i
        for i in interests_of(orders, setting)
        if not i.order.reach or (i.order.reach - price) * i.order.side.direction >= 0
    ]
    return _only_whole(_without_unreachable([*willing, *more], price, setting.instrument.lot), at_price)


def _without_unreachable(interests: list[Interest], price: Price, lot: int) -> list[Interest]:
    """With nobody on the other side, a kT order could get only the lot for which the Spanne binds."""
    if len({interest.order.side for interest in interests if interest.accepts(price)}) > 1:
        return interests
    return [each for each in interests if not (each.order.options.kt and each.order.qty > lot)]


def _only_whole(interests: Sequence[Interest], solve: Solver) -> Calculation:
    """Of kT orders that cannot all be filled whole, leave out those that cost least turnover (§ 2.1.1)."""
    if not any(interest.order.terms.options.kt for interest in interests):
        return solve(interests)
    best: tuple[int, list[int], Calculation] | None = None
    to_try: list[tuple[Interest, ...]] = [()]
    tried: set[frozenset[str]] = set()
    while to_try and (best is None or len(tried) < MOST_TRIALS):
        left_out = to_try.pop()
        ids = frozenset(interest.order.id for interest in left_out)
        if ids in tried:
            continue
        tried.add(ids)
        result = solve([i for i in interests if i.order.id not in ids] if ids else interests)
        partial = sorted(result.partial_kt, key=lambda interest: interest.order.arrival)
        if hopeless := [interest for interest in partial if interest.order.qty > result.volume]:
            to_try.append((*left_out, *hopeless))
        elif partial:
            to_try += [(*left_out, interest) for interest in partial]
        elif idle := _idle_kt_that_pull(result, solve):
            to_try.append((*left_out, *idle))
        else:
            # On a tie the one wins whose earliest loser came latest.
            lateness = sorted(interest.order.arrival for interest in left_out)
            if best is None or (result.volume, lateness) > best[:2]:
                held_back = (*result.held_back, *((interest.order.id, "kt") for interest in left_out))
                best = result.volume, lateness, replace(result, held_back=held_back)
    assert best is not None
    return best[2]


def _idle_kt_that_pull(result: Calculation, solve: Solver) -> list[Interest]:
    """Those that get nothing at this price, if as much trades at another without them."""
    idle = [i for i in result.interests if i.order.options.kt and i.order.id not in result.fills]
    if not (idle and result.volume and result.finding):
        return []
    ids = {interest.order.id for interest in idle}
    without = solve([interest for interest in result.interests if interest.order.id not in ids])
    return (
        idle
        if without.volume == result.volume and without.price != result.price and not without.partial_kt
        else []
    )


def _without_trend(result: Calculation, solve: Solver) -> Calculation:
    for side in Side:
        on_side = (interest for interest in result.interests if interest.order.side is side)
        own = [
            interest for interest in on_side if interest.order.options.dealing and not interest.order.is_owed
        ]
        if own and _strengthens_trend(side, result, without := _changed(result, own, [], "own", solve)):
            result = without
    return result


def _strengthens_trend(side: Side, with_own: Calculation, without: Calculation) -> bool:
    """Whether own orders push the price beyond both the last one and the customers' own."""
    marks = (with_own.setting.last, without.price if without.volume else None)
    known = [mark for mark in marks if mark is not None]
    price = with_own.price if with_own.volume else None
    return price is not None and bool(known) and all((price - mark) * side.direction > 0 for mark in known)


def _in_gentle_steps(result: Calculation, solve: Solver) -> Calculation:
    """Of the iw orders that push the price, as much takes part as needs no sign and no rationing."""
    whole = result
    while True:
        for side in Side:
            gentle = [i for i in result.interests if i.order.options.iw and i.order.side is side]
            if gentle and _is_pushed(result, side):
                result = _cut_down(result, gentle, side, solve)
        too_far = {interest.order.id for interest in result.overreaching}
        if not too_far:
            return result
        as_given = [interest for interest in whole.interests if interest.order.id in too_far]
        capped = _changed(whole, as_given, [replace(i, limit=i.order.reach) for i in as_given], "iw", solve)
        # Its reach is no limit that could be noted.
        result = whole = capped if capped.volume else _changed(whole, as_given, [], "iw", solve)


def _cut_down(result: Calculation, gentle: list[Interest], side: Side, solve: Solver) -> Calculation:
    step = result.setting.step
    evenly = replace(result.setting, takes_all=True)  # No rule about whole rests applies to this division.

    def with_only(steps: int) -> Calculation:
        parts = share(gentle, steps * step, evenly)
        return _changed(result, gentle, [replace(i, qty=parts[i.order.id]) for i in gentle], "iw", solve)

    too_many = bisect_left(
        range(total(gentle) // step + 1), True, key=lambda n: _is_pushed(with_only(n), side)
    )
    return with_only(max(0, too_many - 1))


def _is_pushed(result: Calculation, side: Side) -> bool:
    if result.volume and result.sign and result.sign.direction == side.direction:
        return True
    return result.sharing is not None and result.sharing.rationed and result.sharing.side is side


def _changed(
    result: Calculation, old: Sequence[Interest], new: Sequence[Interest], why: str, solve: Solver
) -> Calculation:
    """The price anew, with what is left of some orders in their place."""
    instead = dict.fromkeys(i.order.id for i in old) | {i.order.id: i for i in new if i.qty}
    interests = (instead.get(interest.order.id, interest) for interest in result.interests)
    held_back = dict.fromkeys((*result.held_back, *((order_id, why) for order_id in instead)))
    return replace(solve([interest for interest in interests if interest]), held_back=tuple(held_back))
