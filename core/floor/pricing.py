"""Which price the ladder gives: most turnover, clearing, smallest surplus, then the tie-break."""

from enum import StrEnum

from msgspec import Struct
from msgspec.structs import replace

from ..market.band import Band
from ..market.ladder import Ladder, Rung
from ..market.price import Price, nearest_tick, round_down, round_up
from ..market.terms import PriceKind
from .setting import Setting


class TieBreak(StrEnum):
    NONE = "none"
    MIDDLE = "middle"
    NEAREST = "nearest"
    ONE_END = "one-end"


class Finding(Struct, frozen=True):
    """The prices that were left after each test, and the one that won."""

    most_turnover: Band
    clearing: Band | None
    smallest_surplus: Band | None
    tie_break: TieBreak
    price: Price

    @property
    def allowed(self) -> Band:
        """The tie-break is a "should": any of these prices may be fixed."""
        return self.smallest_surplus or self.most_turnover


def find_price(ladder: Ladder, setting: Setting) -> Finding | None:
    rungs = _cut_to(setting.within, ladder) or ladder.rungs
    volume = max(rung.volume for rung in rungs)
    if not volume:
        return None
    most = [rung for rung in rungs if rung.volume == volume]
    clearing = [rung for rung in most if not rung.passed_over]
    surplus = min((rung.surplus for rung in clearing), default=0)
    balanced = [rung for rung in clearing if rung.surplus == surplus]

    choice = _choose(_band(balanced or most), setting, may_take_middle=bool(clearing))
    if choice is None:
        return None
    if not clearing:
        return Finding(_band(most), None, None, *choice)
    return Finding(_band(most), _band(clearing), _band(balanced), *choice)


def _cut_to(band: Band | None, ladder: Ladder) -> list[Rung]:
    """The rungs with turnover, as far as they lie in the band."""
    if band is None or band.low is None or band.high is None:
        return []
    ends = (
        (rung, max(rung.low or 0, band.low), min(rung.high or band.high, band.high)) for rung in ladder.rungs
    )
    return [replace(rung, low=low, high=high) for rung, low, high in ends if low <= high and rung.volume]


def _band(rungs: list[Rung]) -> Band:
    # Demand only falls and supply only rises with the price, so what passes a test has no holes.
    return Band(rungs[0].low, rungs[-1].high)


def _choose(band: Band, setting: Setting, may_take_middle: bool) -> tuple[TieBreak, Price] | None:
    last, tick = setting.last, setting.instrument.tick
    if band.low is not None and band.high is not None:
        if band.is_single:
            return TieBreak.NONE, band.low
        by_rule = setting.rules.tie_break == "middle" and setting.kind is not PriceKind.VARIABLE
        if last is None or (may_take_middle and by_rule):
            return TieBreak.MIDDLE, _middle(band.low, band.high, tick, last)
    if last is not None:
        return TieBreak.NEAREST, band.clamp(nearest_tick(last, tick))
    end = band.low or band.high
    return None if end is None else (TieBreak.ONE_END, end)


def _middle(low: Price, high: Price, tick: Price, last: Price | None) -> Price:
    twice = low + high
    toward_low = last is not None and 2 * last < twice
    return (round_down if toward_low else round_up)(twice, 2 * tick) // 2
