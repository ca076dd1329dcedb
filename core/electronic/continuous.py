"""The model "continuous": trading between an opening, intraday auctions and a closing (BörsO 2007 § 76)."""

from collections.abc import Callable

from ..market.commands import Enter, SetExecutor
from ..market.events import Accepted
from ..market.options import is_plain
from ..market.order import Order
from ..market.reasons import Reason
from ..market.terms import Occasion, Phase
from .auctions import interrupt_trading, review_call
from .best_execution import execute_best, set_executor
from .block_trading import note_spread
from .market import Form, Market, Slot
from .matching import can_fill, match
from .midpoint import match_at_midpoint
from .orders import enter

_CONTINUOUS = Phase.CONTINUOUS  # Looking a member up in its enum takes as long as a call.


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


def _enter(market: Market, terms: Enter) -> None:
    """Most orders are plain limits, to which few rules apply. All others, and refusals, go the long way."""
    venue, book, instrument, qty, limit = market.venue, market.book, market.instrument, terms.qty, terms.limit
    if (
        not (limit and market.phase is _CONTINUOUS and is_plain(terms))
        or limit % instrument.tick
        or qty % book.lot
        or qty % instrument.unit
        or qty < instrument.least_size
        or terms.by is not None
    ):
        enter(market, terms)
        return
    side, order_id = terms.side, venue.ids.claim(terms.id, market.symbol)
    venue.arrivals += 1
    order = book.orders[order_id] = Order(
        order_id, side, qty, limit, venue.arrivals, terms, limit, None, venue.today, True
    )
    venue.events.append(Accepted(venue.now, market.symbol, order_id, side, qty, limit, None, ()))
    others = book.visible[side.other]
    best = others.best_limit
    if (
        (best and (limit - best) * side.direction >= 0)
        or others.unlimited
        or book.hidden[side.other].best_limit
    ):
        _trade_in_book(market, order)
    else:
        book.visible[side].add(order)


def _trade(market: Market, order: Order) -> None:
    terms = order.terms
    if terms.midpoint:
        _trade_at_midpoint(market, order)
    elif terms.block or not market.book.suits_continuous_trading(order):
        market.book.add(order)
    elif not (terms.best and execute_best(market, order)):
        _trade_in_book(market, order)


def _review(market: Market) -> None:
    match_at_midpoint(market)
    if market.instrument.least_block:
        note_spread(market)


def _trade_at_midpoint(market: Market, order: Order) -> None:
    market.book.add(order)
    match_at_midpoint(market)
    if order.qty and (order.terms.ioc or order.terms.fok):
        market.expire(order, Reason.FOK_UNFILLED if order.terms.fok else Reason.IOC_REST)


def _trade_in_book(market: Market, order: Order) -> None:
    terms = order.terms
    if terms.mtl and order.limit is None:  # It was held, and finds the book as it is now.
        order.limit = order.named_limit = market.book.best_limit(order.side.other)
        if order.limit is None:
            market.expire(order, Reason.NO_LIMIT_TO_TAKE)
            return
    if terms.fok and not can_fill(market, order):
        market.expire(order, Reason.FOK_UNFILLED)
        return
    was_watched = order.stop is not None
    stopped_at = match(market, order)
    is_queued_anew = was_watched and order.stop is None  # Its own trade has set off its stop leg.
    if order.qty and terms.ioc:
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
CONTINUOUS = Form(
    timetable,
    Phase.CONTINUOUS,
    arrive,
    review=_review,
    handlers={Enter: _enter, SetExecutor: set_executor},
)
