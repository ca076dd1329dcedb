"""The model "continuous": trading between an opening, intraday auctions and a closing (BörsO 2007 § 76)."""

from collections.abc import Callable

from ...market.commands import SetExecutor
from ...market.order import Order
from ...market.reasons import Reason
from ...market.terms import Occasion, Phase
from ..auction.auctions import interrupt_trading, review_call
from ..auction.call import Slot
from ..beside_the_book.best_execution import set_executor
from ..beside_the_book.block_trading import note_spread
from ..beside_the_book.midpoint import match_at_midpoint
from ..market import Market, TradingForm
from ..matching import can_fill, match, would_cross


def timetable(market: Market) -> list[Slot]:
    venue, rules = market.venue, market.rules
    opening, closing = venue.rules.opening, market.closing_time()
    calls = (
        (Occasion.OPENING, opening - rules.opening_call, rules.opening_call),
        *((Occasion.INTRADAY, at, rules.intraday_call) for at in rules.intraday_auctions if at < closing),
        (Occasion.CLOSING, closing, rules.closing_call),
    )
    return [Slot(occasion, venue.today_at(at), venue.today_at(at + length)) for occasion, at, length in calls]


def arrive(market: Market, order: Order) -> None:
    ON_ARRIVAL.get(market.phase, _rest)(market, order)


def _trade(market: Market, order: Order) -> None:
    options = order.options
    if options.midpoint:
        _trade_at_midpoint(market, order)
    elif options.block or not market.book.suits_continuous_trading(order):
        market.book.add(order)
    else:
        trade_in_book(market, order)


def _review(market: Market) -> None:
    match_at_midpoint(market)
    if market.instrument.least_block:
        note_spread(market)


def _trade_at_midpoint(market: Market, order: Order) -> None:
    market.book.add(order)
    match_at_midpoint(market)
    if order.qty and (order.options.ioc or order.options.fok):
        market.expire(order, Reason.FOK_UNFILLED if order.options.fok else Reason.IOC_REST)


def trade_in_book(market: Market, order: Order) -> None:
    options = order.terms.options
    if options.mtl and order.limit is None:  # It was held, and finds the book as it is now.
        order.limit = order.named_limit = market.book.best_limit(order.side.other)
        if order.limit is None:
            market.expire(order, Reason.NO_LIMIT_TO_TAKE)
            return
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


def _rest(market: Market, order: Order) -> None:
    market.book.add(order)
    review_call(market, order.qty)


def _hold(market: Market, order: Order) -> None:
    market.held[order.id] = order


ON_ARRIVAL: dict[Phase, Callable[[Market, Order], None]] = {Phase.CONTINUOUS: _trade, Phase.BALANCING: _hold}
CONTINUOUS = TradingForm(
    timetable,
    Phase.CONTINUOUS,
    arrive,
    review=_review,
    would_cross=would_cross,
    handlers={SetExecutor: set_executor},
)
