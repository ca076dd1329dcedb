"""Which price the ladder gives: most turnover, clearing, smallest surplus, then the tie-break."""

from enum import StrEnum

from msgspec import Struct
from msgspec.structs import replace

from ...market.band import Band
from ...market.ladder import Ladder, Rung
from ...market.price import Price, nearest_tick, round_down, round_up
from ...market.terms import PriceKind
from .setting import Setting
from .swings import sign_for


class TieBreak(StrEnum):
    NONE = "none"
    MIDDLE = "middle"
    NEAREST = "nearest"
    PARALLEL = "parallel"
    ACCEPTED = "accepted"
    HALFWAY = "halfway"
    ONE_END = "one-end"


class Finding(Struct, frozen=True):
    """The prices that were left after each test, and the one that won."""

    most_turnover: Band
    clearing: Band | None
    smallest_surplus: Band | None
    tie_break: TieBreak
    price: Price
    preferred: Band | None
    """Where a paragraph says that the price should lie. None where the choice is only our reading."""

    @property
    def allowed(self) -> Band:
        """The rest is a "should" or a reading: any of these prices may be fixed."""
        return self.clearing or self.most_turnover

    def is_against_preference(self, price: Price) -> bool:
        wanted = self.preferred
        return wanted is not None and wanted.distance(price) > wanted.distance(self.price)


def find_price(ladder: Ladder, setting: Setting) -> Finding | None:
    if setting.within and (unrationed := _without_a_sign(ladder, replace(setting, within=None))):
        return unrationed
    rungs = _cut_to(setting.within, ladder) or ladder.rungs
    volume = max(rung.volume for rung in rungs)
    if not volume:
        return None
    best = [rung for rung in rungs if rung.volume == volume]
    clear = [rung for rung in best if not rung.passed_over]
    surplus = min((rung.surplus for rung in clear), default=0)
    most, clearing = _band(best), _band(clear) if clear else None
    balanced = _band([rung for rung in clear if rung.surplus == surplus]) if clear else None
    if setting.accepted and setting.accepted in (clearing or most):
        return Finding(most, clearing, clearing, TieBreak.ACCEPTED, setting.accepted, None)

    left = balanced or most
    middle = _middle_of_limits(most, setting) if clearing else None
    aim = _aim(middle, left, setting)
    if aim is None:
        return None
    tie_break = TieBreak.NONE if left.is_single else aim[0]
    return Finding(most, clearing, balanced, tie_break, left.clamp(aim[1]), middle or _near(most, setting))


def _without_a_sign(ladder: Ladder, setting: Setting) -> Finding | None:
    """Once the book clears at such a price, a rationing has no move left to hold back."""
    free = find_price(ladder, setting)
    if free is None or not sign_for(free.price, setting):
        return free
    nearest = free.clearing.clamp(market_price(setting) or free.price) if free.clearing else free.price
    if sign_for(nearest, setting):
        return None
    return Finding(free.most_turnover, free.clearing, free.clearing, TieBreak.NEAREST, nearest, None)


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


def _middle_of_limits(most: Band, setting: Setting) -> Band | None:
    """The most turnover runs from the highest executed sell limit to the lowest executed buy limit.

    So an order that gets nothing has no say in the middle (§ 6.5.1).
    """
    applies = setting.rules.tie_break == "middle" and setting.kind is not PriceKind.VARIABLE
    return _middle(most, setting.instrument.tick) if applies and not setting.within else None


def _middle(band: Band, tick: Price) -> Band | None:
    """One tick, or the two on either side."""
    if band.low is None or band.high is None:
        return None
    twice = band.low + band.high
    return Band(round_down(twice, 2 * tick) // 2, round_up(twice, 2 * tick) // 2)


def _aim(middle: Band | None, left: Band, setting: Setting) -> tuple[TieBreak, Price] | None:
    tick, market = setting.instrument.tick, market_price(setting)
    if middle and middle.low and middle.high:
        is_below = setting.last is not None and 2 * setting.last < middle.low + middle.high
        return TieBreak.MIDDLE, middle.low if is_below else middle.high
    if market:
        is_last = setting.last is not None and market == nearest_tick(setting.last, tick)
        return TieBreak.NEAREST if is_last else TieBreak.PARALLEL, market
    if (halfway := _middle(left, tick)) and halfway.high:
        return TieBreak.HALFWAY, halfway.high
    end = left.low or left.high
    return None if end is None else (TieBreak.ONE_END, end)


def market_price(setting: Setting) -> Price | None:
    """The last price on a tick, moved into the quote of a parallel market."""
    last, quote, tick = setting.last, setting.parallel, setting.instrument.tick
    if quote is None or quote.low is None or quote.high is None:
        return last and nearest_tick(last, tick)
    wish = last or (quote.low + quote.high) // 2
    low, high = round_up(quote.low, tick), round_down(quote.high, tick)
    return (
        Band(low, high).clamp(nearest_tick(wish, tick))
        if low <= high
        else nearest_tick(quote.clamp(wish), tick)
    )


def _near(most: Band, setting: Setting) -> Band | None:
    """The last price guides unlimited orders (§ 6.5.1), and variable prices under BörsO 2007 § 34 (3)."""
    by_rule = setting.kind is PriceKind.VARIABLE and setting.rules.tie_break == "nearest"
    if not by_rule and (most.low or most.high):
        return None
    return setting.parallel or (Band(setting.last, setting.last) if setting.last else None)
