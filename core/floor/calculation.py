"""The one calculation behind the indicative price, its explanation and the executed price."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ..market.ladder import Ladder, build_ladder
from ..market.order import Interest, Order
from ..market.price import Percent, Price, round_down
from ..market.terms import PriceKind, Side, Sign
from .allocation import Fills, Sharing, allocate, share, total
from .notation import suffix_for, without_turnover
from .pricing import Finding, find_price
from .setting import Setting
from .swings import sign_for


class Calculation(Struct, frozen=True):
    setting: Setting
    interests: Sequence[Interest]
    ladder: Ladder
    finding: Finding | None
    """None where nothing can trade, or where a Spanne was accepted and nothing calculated."""
    price: Price | None
    suffix: str
    volume: int = 0
    fills: Fills = {}
    sharing: Sharing | None = None
    held_back: tuple[tuple[str, str], ...] = ()
    """The orders that were left out or cut down, each with the option that caused it."""

    @property
    def sign(self) -> Sign | None:
        """The announcement that this price needs."""
        return sign_for(self.price, self.setting)

    @property
    def rationed(self) -> bool:
        return self.sharing is not None and self.sharing.rationed

    @property
    def quota(self) -> Percent | None:
        return self.sharing.quota if self.sharing else None

    @property
    def sharers(self) -> list[Interest]:
        """The orders that had to share."""
        sharing, price = self.sharing, self.price
        if sharing is None or price is None:
            return []
        on_side = (interest for interest in self.interests if interest.order.side is sharing.side)
        return [
            interest
            for interest in on_side
            if (interest.accepts(price) if sharing.rationed else interest.limit == price)
        ]

    @property
    def least_turnover(self) -> int:
        """For a price that is not in the timetable."""
        return (self.setting.kind is PriceKind.KASSA and self.setting.instrument.multiple) or 1

    def at(self, price: Price) -> Calculation:
        """The same orders at another price."""
        fills, sharing = allocate(self.interests, price, self.setting)
        suffix, volume = suffix_for(sharing, self.setting), self.ladder.at(price).volume
        return replace(self, price=price, suffix=suffix, volume=volume, fills=fills, sharing=sharing)


def interests_of(orders: Iterable[Order], setting: Setting) -> list[Interest]:
    step = setting.step
    return [
        Interest(order, round_down(order.qty, step), order.limit)
        for order in orders
        if order.qty >= step
        and order.stop is None
        and (setting.takes_all or order.options.only in (None, setting.kind))
    ]


def calculate(orders: Iterable[Order], setting: Setting) -> Calculation:
    result = _plain(interests_of(orders, setting), setting)
    for side in Side:
        own = [
            i
            for i in result.interests
            if i.order.options.dealing and not i.order.is_owed and i.order.side is side
        ]
        if own and strengthens_trend(side, result, without := _without(result, own, "own")):
            result = without
    result = _in_gentle_steps(result)
    while partial := unfilled_kt(result.interests, result.fills, result.price):
        result = _without(result, [max(partial, key=lambda interest: interest.order.arrival)], "kt")
    return result


def unfilled_kt(interests: Sequence[Interest], fills: Fills, price: Price | None) -> list[Interest]:
    """A kT order that cannot be filled whole has no claim to count (§ 2.1.1)."""
    if price is None or not any(fills.values()):
        return []
    marked = [interest for interest in interests if interest.order.options.kt and interest.accepts(price)]
    return [interest for interest in marked if fills.get(interest.order.id, 0) < interest.order.qty]


def strengthens_trend(side: Side, with_own: Calculation, without: Calculation) -> bool:
    """Whether own orders push the price beyond both the last one and the customers' own."""
    marks = (with_own.setting.last, without.price if without.volume else None)
    known = [mark for mark in marks if mark is not None]
    price = with_own.price if with_own.volume else None
    return price is not None and bool(known) and all((price - mark) * side.direction > 0 for mark in known)


def _plain(interests: Sequence[Interest], setting: Setting) -> Calculation:
    ladder = build_ladder(interests, setting.instrument.tick)
    if finding := find_price(ladder, setting):
        return Calculation(setting, interests, ladder, finding, None, "").at(finding.price)
    notation = without_turnover(ladder, setting)
    return Calculation(setting, interests, ladder, None, notation.price, notation.suffix)


def _without(
    result: Calculation, left_out: Sequence[Interest], why: str, kept: Fills | None = None
) -> Calculation:
    """The price anew; of the orders left out, only the amounts in `kept` take part."""
    qty = dict.fromkeys((interest.order.id for interest in left_out), 0) | (kept or {})
    interests = [replace(i, qty=qty[i.order.id]) if i.order.id in qty else i for i in result.interests]
    held_back = (*result.held_back, *((order_id, why) for order_id in qty))
    return replace(_plain([i for i in interests if i.qty], result.setting), held_back=held_back)


def _in_gentle_steps(result: Calculation) -> Calculation:
    """Of the iw orders that push the price, as much takes part as needs no sign and no rationing."""
    for side in Side:
        gentle = [i for i in result.interests if i.order.options.iw and i.order.side is side]
        if gentle and _is_pushed(result, side):
            result = _cut_down(result, gentle, side)
    return result


def _cut_down(result: Calculation, gentle: list[Interest], side: Side) -> Calculation:
    step = result.setting.step
    evenly = replace(result.setting, takes_all=True)  # No rule about whole rests applies to this division.

    def with_only(steps: int) -> Calculation:
        return _without(result, gentle, "iw", share(gentle, steps * step, evenly))

    too_many = bisect_left(
        range(total(gentle) // step + 1), True, key=lambda n: _is_pushed(with_only(n), side)
    )
    return with_only(max(0, too_many - 1))


def _is_pushed(result: Calculation, side: Side) -> bool:
    if result.volume and result.sign and result.sign.direction == side.direction:
        return True
    return result.sharing is not None and result.sharing.rationed and result.sharing.side is side
