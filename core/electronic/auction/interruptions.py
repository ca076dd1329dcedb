"""When a call may not end in a price yet (Bedingungen 2007 § 35 (2) and (3))."""

from collections.abc import Callable

from ...market.band import Band
from ...market.terms import Interruption
from ..auction_price import Auction
from ..corridors import OPEN
from ..market import Market
from .call import AuctionCall

Test = Callable[[Market, AuctionCall, Auction], Band | None]
"""Gives the corridor that the price has left, or `OPEN` where the cause is another."""


def _beyond_inner(market: Market, call: AuctionCall, auction: Auction) -> Band | None:
    is_first = Interruption.VOLATILITY not in call.past
    return market.corridors.left_by(auction.price) if auction.price and is_first else None


def _beyond_middle(market: Market, call: AuctionCall, auction: Auction) -> Band | None:
    middle = market.corridors.middle
    is_beyond = auction.price is not None and auction.price not in middle
    return middle if is_beyond and Interruption.VOLATILITY in call.past else None


def _market_orders_left(_: Market, call: AuctionCall, auction: Auction) -> Band | None:
    return OPEN if auction.unfilled_market_orders and Interruption.MARKET_ORDER not in call.past else None


_VOLATILITY = _beyond_inner, Interruption.VOLATILITY
_MARKET_ORDER = _market_orders_left, Interruption.MARKET_ORDER

# From the interruption that is ending: the first test that holds names the next one.
TRANSITIONS: dict[Interruption | None, tuple[tuple[Test, Interruption], ...]] = {
    None: (_VOLATILITY, _MARKET_ORDER),
    Interruption.VOLATILITY: ((_beyond_middle, Interruption.EXTENDED), _MARKET_ORDER),
    Interruption.MARKET_ORDER: (_VOLATILITY, (_beyond_middle, Interruption.VOLATILITY)),
    Interruption.EXTENDED: (_MARKET_ORDER,),
}


def next_interruption(
    market: Market, call: AuctionCall, auction: Auction
) -> tuple[Interruption, Band] | None:
    for test, interruption in TRANSITIONS[call.interruption]:
        if corridor := test(market, call, auction):
            return interruption, corridor
    return None
