"""The automatic Skontroführer. For a person in that seat, it names the next step."""

from collections.abc import Sequence

from ..floor.calculation import Calculation
from ..floor.notation import TAXE_ONLY
from ..floor.objections import is_announced, reason_for_taxe_only
from ..floor.procedure import OpenCall, Stage
from ..floor.skontro import Skontro
from ..market.commands import Announce, Call, Command, Fix, Ration, Spanne, Taxe, Unlock
from ..market.moment import MINUTE, SECOND, Moment
from ..market.price import Price, round_down
from ..market.terms import Matter, PriceKind

GLANCE = 5 * SECOND
PAUSE_AFTER = {Stage.CALLED: 10 * SECOND, Stage.TAXE: 20 * SECOND}
BETWEEN_CALLS = 2 * MINUTE
ALL_CALLS_WITHIN = 25 * MINUTE  # § 5.2.1 leaves half an hour for a round of prices.


class AutoSkontrofuehrer:
    def __init__(self, floor: Sequence[Skontro]) -> None:
        gap = round_down(min(BETWEEN_CALLS, ALL_CALLS_WITHIN // max(len(floor), 1)), SECOND)
        self._turn = {skontro.symbol: place * gap for place, skontro in enumerate(floor)}

    def moments(self, skontro: Skontro) -> list[Moment]:
        call, announcement = skontro.today.call, skontro.today.announcement
        moments = [_end_of_pause(call)] if call else self._moments_to_call(skontro)
        if announcement is None:
            return moments
        return [max(moment, announcement.until) for moment in moments] if skontro.agreed(Matter.SWING) else []

    def decide(self, skontro: Skontro) -> Command | None:
        if call := skontro.today.call:
            return _next_step(skontro, call, skontro.calculation())
        kind = skontro.today.timetable.due(skontro.now)
        if kind is None or (kind is PriceKind.VARIABLE and not skontro.calculation().volume):
            return None
        return Call(skontro.now, skontro.symbol)

    def _moments_to_call(self, skontro: Skontro) -> list[Moment]:
        timetable = skontro.today.timetable
        upcoming = timetable.upcoming()
        moments = []
        if timetable.due(skontro.now) is PriceKind.VARIABLE and skontro.book.variable.crossed:
            moments.append(skontro.touched_at + GLANCE)
        if upcoming:
            moments = [moment for moment in moments if moment < upcoming[1]]
            moments.append(max(upcoming[1] + self._turn[skontro.symbol], skontro.touched_at))
        return moments


def quote_around(price: Price, calculation: Calculation) -> tuple[Price, Price]:
    """About half as wide as a Spanne may be, and never wider than it should be."""
    setting = calculation.setting
    tick, widest = setting.instrument.tick, setting.kind_rules.widest_spanne
    reach = max(tick, round_down(widest.of(price) // 4, tick))
    quotes = ((price - reach, price + reach), (price, price + tick))
    return next(
        ((bid, ask) for bid, ask in quotes if bid > 0 and ask - bid <= widest.of(bid)), (price, price)
    )


def _end_of_pause(call: OpenCall) -> Moment:
    if call.stage is Stage.SPANNE:
        return call.ready_at
    return call.last_step_at + (GLANCE if call.kind is PriceKind.VARIABLE else PAUSE_AFTER[call.stage])


def _next_step(skontro: Skontro, call: OpenCall, best: Calculation) -> Command | None:
    here, price = (skontro.now, skontro.symbol), best.price
    if call.kind is PriceKind.VARIABLE and not best.volume:
        return Unlock(*here)
    if price is None:
        return Fix(*here, None, best.suffix)
    quote = quote_around(price, best)
    if best.sign and not is_announced(skontro, best):
        return Announce(*here, best.sign, *quote)
    if reason_for_taxe_only(skontro, best):
        return Fix(*here, price, TAXE_ONLY)
    if best.rationed and not call.rationing:
        return Ration(*here, *quote)
    if call.stage is Stage.CALLED:
        return Taxe(*here, *quote)
    if best.volume and (call.spanne is None or price not in call.spanne):
        return Spanne(*here, *quote)
    if best.rationed and not skontro.agreed(Matter.RATIONING):
        return None
    return Fix(*here, price, best.suffix)
