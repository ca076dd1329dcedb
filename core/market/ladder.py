"""Demand and supply at every tick."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable

from msgspec import Struct

from .order import Interest
from .price import Price
from .terms import Side


class Rung(Struct, frozen=True, gc=False):
    """A limit, or the run of ticks between two limits, where nothing changes. None is an open end."""

    low: Price | None
    high: Price | None
    buy: int
    """Limited at exactly this price; `demand` adds the better and the unlimited orders."""
    sell: int
    demand: int
    supply: int

    @property
    def volume(self) -> int:
        return min(self.demand, self.supply)

    @property
    def surplus(self) -> int:
        return abs(self.demand - self.supply)

    @property
    def long_side(self) -> Side:
        return Side.BUY if self.demand > self.supply else Side.SELL

    def left_for(self, side: Side) -> int:
        """What a newcomer on this side could still get."""
        return self.surplus if self.long_side is side.other else 0

    @property
    def passed_over(self) -> int:
        """How much of the unlimited and better-limited orders would stay open."""
        return max(self.demand - self.buy, self.supply - self.sell, self.volume) - self.volume

    @property
    def is_limit(self) -> bool:
        return bool(self.buy or self.sell)


class Ladder(Struct, frozen=True):
    """Its size follows the number of limits, however far apart they are."""

    rungs: tuple[Rung, ...]
    """From the lowest price up, without a gap."""
    unlimited_buy: int
    unlimited_sell: int

    def at(self, price: Price) -> Rung:
        index = bisect_left(self.rungs, True, key=lambda rung: rung.high is None or rung.high >= price)
        return self.rungs[index]

    def limits(self, side: Side) -> list[Price]:
        return [rung.low for rung in self.rungs if rung.low and (rung.buy if side is Side.BUY else rung.sell)]

    def best_limit(self, side: Side) -> Price | None:
        return (max if side is Side.BUY else min)(self.limits(side), default=None)

    def unlimited(self, side: Side) -> int:
        return self.unlimited_buy if side is Side.BUY else self.unlimited_sell

    @property
    def has_demand(self) -> bool:
        return self.rungs[0].demand > 0

    @property
    def has_supply(self) -> bool:
        return self.rungs[-1].supply > 0


def build_ladder(interests: Iterable[Interest], tick: Price) -> Ladder:
    buys: dict[Price | None, int] = defaultdict(int)
    sells: dict[Price | None, int] = defaultdict(int)
    amounts = {Side.BUY: buys, Side.SELL: sells}
    for interest in interests:
        amounts[interest.order.side][interest.limit] += interest.qty

    rungs = []
    demand, supply = sum(buys.values()), sells[None]
    below: Price | None = None
    for limit in sorted(limit for limit in buys.keys() | sells.keys() if limit is not None):
        if limit - (below or 0) > tick:
            rungs.append(Rung(below and below + tick, limit - tick, 0, 0, demand, supply))
        supply += sells[limit]
        rungs.append(Rung(limit, limit, buys[limit], sells[limit], demand, supply))
        demand -= buys[limit]
        below = limit
    rungs.append(Rung(below and below + tick, None, 0, 0, demand, supply))
    return Ladder(tuple(rungs), buys[None], sells[None])
