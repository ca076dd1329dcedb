"""The one calculation behind the indicative price, its explanation and the executed price."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ...market.ladder import Ladder, build_ladder
from ...market.order import Interest, Order
from ...market.price import Percent, Price
from ...market.terms import PriceKind, Sign
from .allocation import Fills, Sharing, allocate
from .notation import suffix_for, variable_suffix, without_turnover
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
    guaranteed: Sequence[Order] = ()
    """Zurufe with a Besserungsschein. They make no price, and take what it leaves over (§ 6.3.8)."""
    is_abridged: bool = False
    """Whether it lacks orders that could not trade."""

    @property
    def filled(self) -> list[tuple[Order, int]]:
        orders, fills = [interest.order for interest in self.interests], self.fills
        return [(order, fills[order.id]) for order in (*orders, *self.guaranteed) if order.id in fills]

    @property
    def partial_kt(self) -> list[Interest]:
        """A kT order that cannot be filled whole has no claim to count (§ 2.1.1)."""
        if not (self.volume and (price := self.price)):
            return []
        marked = [i for i in self.interests if i.order.terms.options.kt and i.accepts(price)]
        return [interest for interest in marked if self.fills.get(interest.order.id, 0) < interest.order.qty]

    @property
    def overreaching(self) -> list[Interest]:
        """The iw orders that this price would take further than they follow it."""
        price = self.price or 0
        filled = (interest for interest in self.interests if interest.order.id in self.fills)
        return [i for i in filled if i.order.reach and (price - i.order.reach) * i.order.side.direction > 0]

    @property
    def sign(self) -> Sign | None:
        """The announcement that this price needs."""
        return sign_for(self.price, self.setting)

    @property
    def rationed(self) -> bool:
        return self.sharing is not None and self.sharing.rationed

    @property
    def is_plain(self) -> bool:
        """Whether its suffix is by the Usance for variable prices."""
        return self.setting.has_plain_prices and not self.rationed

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
        setting, interests = self.setting, [*self.interests, *self._guaranteed_at(price)]
        fills, sharing = allocate(interests, price, setting)
        if setting.has_plain_prices and not (sharing and sharing.rationed):
            suffix = variable_suffix(interests, fills, setting)
        else:
            suffix = suffix_for(sharing, setting)
        volume = sum(fills.values()) // 2
        return replace(self, price=price, suffix=suffix, volume=volume, fills=fills, sharing=sharing)

    def _guaranteed_at(self, price: Price) -> Iterator[Interest]:
        rung = self.ladder.at(price)
        left = rung.surplus if rung.volume else 0
        for order in self.guaranteed:
            if left and order.side is not rung.long_side and order.accepts(price):
                yield Interest(order, min(left, order.qty), order.limit)
                left -= min(left, order.qty)


def interests_of(orders: Iterable[Order], setting: Setting) -> list[Interest]:
    step, takes_all, kinds = setting.step, setting.takes_all, (None, setting.kind)
    return [
        Interest(order, order.qty - order.qty % step, order.limit)
        for order in orders
        if order.qty >= step
        and order.stop is None
        and not order.is_guaranteed
        and (takes_all or order.terms.options.only in kinds)
    ]


def plainly(interests: Sequence[Interest], setting: Setting, guaranteed: Sequence[Order]) -> Calculation:
    """The price if all these take part as they are."""
    ladder = build_ladder(interests, setting.instrument.tick)
    finding = find_price(ladder, setting)
    blank = Calculation(setting, interests, ladder, finding, None, "", guaranteed=guaranteed)
    if finding:
        return blank.at(finding.price)
    notation = without_turnover(ladder, setting)
    return replace(blank, price=notation.price, suffix=notation.suffix)
