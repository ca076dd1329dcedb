"""The model "mini-auction": an open book, and a short auction whenever it is executable (FWB 2016 § 68a)."""

from ...market.commands import Quote
from ...market.order import Order
from ...market.reasons import Reason
from ...market.terms import Occasion, Phase, Side
from .. import sponsors
from ..auction.auctions import begin_call, end_call
from ..auction.call import AuctionCall
from ..market import Market
from ..sponsors import Sponsor
from .base import TradingModel


class MiniAuction(TradingModel):
    between = Phase.PRE_AUCTION
    rule = Reason.MINI_AUCTION

    def __init__(self) -> None:
        self.handlers = {Quote: self._quote}
        self._call: AuctionCall | None = None
        self._ended_by: Sponsor | None = None
        """Whose new quote ends that call early: his old one was first in line."""

    def arrive(self, market: Market, order: Order) -> None:
        super().arrive(market, order)
        if market.phase is Phase.PRE_AUCTION and _is_executable(market):
            first = next((other for other in market.book.best_of(order.side.other) if other.limit), None)
            begin_call(market, Occasion.MINI, market.now + market.rules.mini_call)
            self._call = market.call
            self._ended_by = next((s for s in market.sponsors.values() if first in s.orders), None)

    def _quote(self, market: Market, quote: Quote) -> None:
        call = self._call if self._ended_by is market.sponsors.behind(quote) else None
        sponsors.quote(market, quote)
        if call and call is market.call and call.interruption is None:
            end_call(market, call)


def _is_executable(market: Market) -> bool:
    book = market.book
    bid, ask = map(book.best_limit, Side)
    buys, sells = (bool(book.visible[side].unlimited) for side in Side)
    return bool((buys and (ask or sells)) or (sells and bid) or (bid and ask and bid >= ask))
