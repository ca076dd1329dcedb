"""Blockhandel: large orders in a book of their own, met in auctions at the main market's midpoint (§ 78)."""

from functools import partial

from ...market.moment import Moment
from ...market.price import Price
from ...market.reasons import Facts, Reason
from ...market.terms import Side
from ..market import Market
from .midpoint import match_pool, midpoint


class BlockTrading:
    def __init__(self) -> None:
        self.spread: tuple[Price | None, Price | None] = None, None
        self.spread_since: Moment = 0

    def plan_auctions(self, market: Market) -> None:
        for at in market.rules.block_auctions if market.instrument.least_block else ():
            if at < market.closing_time():
                market.venue.timers.set(market.venue.today_at(at), partial(self._call, market))

    def note_spread(self, market: Market) -> None:
        bid, ask = (market.book.visible[side].best_limit for side in Side)
        if (bid, ask) != self.spread:
            self.spread, self.spread_since = (bid, ask), market.now

    def _call(self, market: Market) -> None:
        """It takes an order without a limit, or one that is limited near the midpoint."""
        price, blocks = midpoint(market), market.book.blocks
        if price is None:
            if any(blocks[side] for side in Side):
                market.notice(Reason.NO_MIDPOINT)
            return
        reach = market.rules.block_reach.of(price)
        if any(order.accepts(price - side.direction * reach) for side in Side for order in blocks[side]):
            until = market.now + market.rules.block_call
            market.notice(Reason.BLOCK_CALL, Facts(price=price, until=until))
            market.venue.timers.set(until, partial(self._determine, market))

    def _determine(self, market: Market) -> None:
        self.note_spread(market)
        price = midpoint(market)
        if objection := self._objection(market, price):
            market.notice(objection, Facts(bid=self.spread[0], ask=self.spread[1]))
        elif price:
            match_pool(market, market.book.blocks, price, Reason.BLOCK_PRICE)

    def _objection(self, market: Market, price: Price | None) -> Reason | None:
        bid, ask = self.spread
        if price is None or bid is None or ask is None:
            return Reason.NO_MIDPOINT
        if ask - bid > market.rules.block_spread.of(price):
            return Reason.SPREAD_TOO_WIDE
        return Reason.SPREAD_STALE if market.now - self.spread_since > market.rules.block_stale else None
