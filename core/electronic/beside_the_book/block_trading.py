"""Blockhandel: large orders in a book of their own, met in auctions at the main market's midpoint (§ 78)."""

from functools import partial

from ...market.price import Price
from ...market.reasons import Facts, Reason
from ...market.terms import Side
from ..market import Market
from .midpoint import match_pool, midpoint


def plan_block_auctions(market: Market) -> None:
    for at in market.rules.block_auctions if market.instrument.least_block else ():
        if at < market.closing_time():
            market.venue.timers.set(market.venue.today_at(at), partial(_call, market))


def note_spread(market: Market) -> None:
    bid, ask = (market.book.visible[side].best_limit for side in Side)
    if (bid, ask) != market.spread:
        market.spread, market.spread_since = (bid, ask), market.now


def _call(market: Market) -> None:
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
        market.venue.timers.set(until, partial(_determine, market))


def _determine(market: Market) -> None:
    note_spread(market)
    price = midpoint(market)
    if objection := _objection(market, price):
        market.notice(objection, Facts(bid=market.spread[0], ask=market.spread[1]))
    elif price:
        match_pool(market, market.book.blocks, price, Reason.BLOCK_PRICE)


def _objection(market: Market, price: Price | None) -> Reason | None:
    bid, ask = market.spread
    if price is None or bid is None or ask is None:
        return Reason.NO_MIDPOINT
    if ask - bid > market.rules.block_spread.of(price):
        return Reason.SPREAD_TOO_WIDE
    return Reason.SPREAD_STALE if market.now - market.spread_since > market.rules.block_stale else None
