"""The model "continuous": trading between an opening, intraday auctions and a closing (BörsO 2007 § 76)."""

from ...market.commands import SetExecutor
from ...market.events import Amended
from ...market.order import Order
from ...market.reasons import Reason
from ...market.terms import CONTINUOUS, Phase
from ..auction.auctions import interrupt_trading
from ..beside_the_book.best_execution import set_executor
from ..beside_the_book.block_trading import BlockTrading
from ..beside_the_book.midpoint import match_at_midpoint
from ..book.order_book import OrderBook
from ..market import Market
from ..matching import can_fill, match, would_cross
from .base import TradingModel


class Continuous(TradingModel):
    between = Phase.CONTINUOUS

    def __init__(self) -> None:
        self.handlers = {SetExecutor: set_executor}
        self._blocks = BlockTrading()

    def start_day(self, market: Market) -> None:
        self._blocks.plan_auctions(market)

    would_cross = staticmethod(would_cross)

    def arrive(self, market: Market, order: Order) -> None:
        book, options = market.book, order.terms.options
        if market.phase is not CONTINUOUS:
            super().arrive(market, order)
        elif options.midpoint:
            _trade_at_midpoint(market, order)
        elif (options.mtl or options.ioc or options.fok or book.meets_any(order)) and _is_for_the_book(
            book, order
        ):
            _trade_in_book(market, order)
        else:
            book.add(order)

    def review(self, market: Market) -> None:
        if market.book.has_pools:
            match_at_midpoint(market)
        if market.instrument.least_block:
            self._blocks.note_spread(market)


def _is_for_the_book(book: OrderBook, order: Order) -> bool:
    return not order.terms.options.block and book.suits_continuous_trading(order)


def _trade_at_midpoint(market: Market, order: Order) -> None:
    market.book.add(order)
    match_at_midpoint(market)
    if order.qty and (order.options.ioc or order.options.fok):
        market.expire(order, Reason.FOK_UNFILLED if order.options.fok else Reason.IOC_REST)


def _trade_in_book(market: Market, order: Order) -> None:
    options = order.terms.options
    if options.mtl and order.limit is None:  # It was held, and finds the book as it is now.
        order.limit = order.named_limit = market.book.best_limit(order.side.other)
        if order.limit is None:
            market.expire(order, Reason.NO_LIMIT_TO_TAKE)
            return
        market.emit(Amended(market.now, market.symbol, order.id, order.qty, order.limit))
    if options.fok and not can_fill(market, order):
        market.expire(order, Reason.FOK_UNFILLED)
        return
    was_watched = order.stop is not None
    stopped_at = match(market, order)
    is_queued_anew = was_watched and order.stop is None  # Its own trade has set off its stop leg.
    if order.qty and options.ioc:
        market.expire(order, Reason.IOC_REST)
    elif order.qty and not is_queued_anew:
        market.book.add(order)
    if stopped_at:
        interrupt_trading(market, *stopped_at)
