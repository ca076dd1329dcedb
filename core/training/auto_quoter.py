"""The automatic specialist and market maker: quotes around the last price, and fills what is executable."""

from ..electronic.market import Market
from ..market.commands import Command, Freeze, Indicate, Quote
from ..market.instrument import Model
from ..market.moment import SECOND, Moment
from ..market.price import Price, round_down, round_up
from ..market.terms import Phase, Side

TIME_TO_ANSWER = 5 * SECOND


class AutoQuoter:
    def moments(self, market: Market) -> list[Moment]:
        if market.phase is Phase.FREEZE:
            return [(market.until or 0) - market.rules.freeze + min(TIME_TO_ANSWER, market.rules.freeze // 2)]
        if market.phase is not Phase.PRE_CALL or market.binding:
            return []
        if _is_stale(market):
            return [market.now]
        return [] if market.wanted_since is None else [market.wanted_since + TIME_TO_ANSWER]

    def decide(self, market: Market) -> Command | None:
        if not self.moments(market):
            return None
        here, shown = (market.now, market.symbol), market.indicative
        if market.phase is Phase.PRE_CALL and _is_stale(market):
            middle, tick = _middle(market) or 0, market.instrument.tick
            reach, size = max(1, market.rules.quote_spread.of(middle) // 2), _usual_size(market)
            return Indicate(
                *here, max(tick, round_down(middle - reach, tick)), size, round_up(middle + reach, tick), size
            )
        if shown is None:
            return None
        if market.phase is Phase.PRE_CALL and market.instrument.model is Model.SPECIALIST:
            return Freeze(*here)
        bid_qty = max(shown.bid_qty, _surplus(market, Side.SELL, shown.bid))
        return Quote(
            *here, shown.bid, bid_qty, shown.ask, max(shown.ask_qty, _surplus(market, Side.BUY, shown.ask))
        )


def _middle(market: Market) -> Price | None:
    limits = (order.limit for order in market.book.standing() if order.limit)
    return market.corridors.reference or next(limits, None)


def _is_stale(market: Market) -> bool:
    """Without an indicative quote, or with one from before the last price."""
    return _middle(market) is not None and (market.indicative is None or market.is_indication_old)


def _usual_size(market: Market) -> int:
    return round_up(market.rules.quote_size, market.instrument.lot)


def _surplus(market: Market, side: Side, price: Price) -> int:
    """With the stops that this price would set off."""
    ready = (
        o
        for o in market.book.orders.values()
        if not o.stop or (o.side is side and (price - o.stop) * side.direction >= 0)
    )
    return sum(
        o.qty if o.side is side else -o.qty for o in ready if o.accepts(price) and o.id not in market.held
    )
