"""The one calculation behind the indicative price, its explanation and the executed price."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from msgspec import Struct

from ..market.ladder import Ladder, build_ladder
from ..market.order import Interest, Order
from ..market.price import Percent, Price, round_down
from ..market.terms import Sign
from .allocation import Fills, Sharing, allocate
from .notation import suffix_for, without_turnover
from .pricing import Finding, find_price
from .setting import Setting
from .swings import sign_for


class Calculation(Struct, frozen=True):
    setting: Setting
    interests: Sequence[Interest]
    ladder: Ladder
    finding: Finding | None
    """None where nothing can trade."""
    price: Price | None
    suffix: str
    volume: int = 0
    fills: Fills = {}
    sharing: Sharing | None = None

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

    def at(self, price: Price) -> Calculation:
        """The same orders at another price."""
        return _execute(self.setting, self.interests, self.ladder, self.finding, price)


def calculate(orders: Iterable[Order], setting: Setting) -> Calculation:
    step = setting.step
    interests = [Interest(order, round_down(order.qty, step)) for order in orders if order.qty >= step]
    ladder = build_ladder(interests, setting.instrument.tick)
    finding = find_price(ladder, setting)
    if finding is None:
        notation = without_turnover(ladder, setting)
        return Calculation(setting, interests, ladder, None, notation.price, notation.suffix)
    return _execute(setting, interests, ladder, finding, finding.price)


def _execute(
    setting: Setting, interests: Sequence[Interest], ladder: Ladder, finding: Finding | None, price: Price
) -> Calculation:
    fills, sharing = allocate(interests, price, setting)
    suffix, volume = suffix_for(sharing, setting), ladder.at(price).volume
    return Calculation(setting, interests, ladder, finding, price, suffix, volume, fills, sharing)
