"""The model "mini-auction": an open book, and a short auction whenever it is executable (FWB 2016 § 68a)."""

from ...market.order import Order
from ...market.reasons import Reason
from ...market.terms import Occasion, Phase, Side
from ..auction.auctions import begin_call
from ..market import Market, TradingForm
from .continuous import arrive, timetable


def _arrive(market: Market, order: Order) -> None:
    arrive(market, order)
    if market.phase is Phase.PRE_AUCTION and _is_executable(market):
        first = next((other for other in market.book.best_of(order.side.other) if other.limit), None)
        begin_call(market, Occasion.MINI, market.now + market.rules.mini_call)
        assert market.call is not None
        market.call.ended_by = next((s for s in market.sponsors.values() if first in s.orders), None)


def _is_executable(market: Market) -> bool:
    book = market.book
    bid, ask = map(book.best_limit, Side)
    buys, sells = (bool(book.visible[side].unlimited) for side in Side)
    return bool((buys and (ask or sells)) or (sells and bid) or (bid and ask and bid >= ask))


MINI_AUCTION = TradingForm(timetable, Phase.PRE_AUCTION, _arrive, rule=Reason.MINI_AUCTION)
