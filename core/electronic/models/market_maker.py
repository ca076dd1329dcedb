"""The model "market-maker": a binding quote stands in the book until an auction has used it."""

from functools import partial

from ...market.commands import Cancel, Command, Enter, Indicate, Quote, Request
from ...market.order import Order
from ...market.reasons import Reason, Refusal
from ...market.terms import Phase
from ..market import Market, TradingForm
from .continuous_auction import (
    ask_for_quote,
    bind,
    fix_price,
    guard_quote,
    indicate,
    request,
    rest,
    timetable,
)


def _quote(market: Market, quote: Quote) -> None:
    if market.phase is Phase.QUOTE_CALL:
        raise Refusal(Reason.QUOTE_STANDS)
    was_requested = market.is_quote_requested
    bind(market, quote)
    if not (quote.bid_qty or quote.ask_qty):
        market.venue.timers.set(market.now, partial(_finish, market, quote))
    elif was_requested:
        _begin_call(market, quote)


def _begin_call(market: Market, quote: Quote) -> None:
    until = market.now + market.rules.quote_call
    market.turn_to(Phase.QUOTE_CALL, until)
    market.venue.timers.set(until, partial(_finish, market, quote))


def _review(market: Market) -> None:
    """A price is made at once if it leaves no customer's order over. Otherwise a call looks for more."""
    ask_for_quote(market)
    quote = market.binding
    if quote is None or market.slack >= 0:
        return
    auction, market.slack = market.auction(), 0
    if not auction.price:
        return
    rungs = (
        r for r in auction.ladder.rungs if (r.low or 0) <= quote.ask and (r.high or quote.bid) >= quote.bid
    )
    market.slack = max(0, min(rung.surplus for rung in rungs) - max(quote.bid_qty, quote.ask_qty) - 1)
    customers = (
        i for i in auction.interests if i.accepts(auction.price) and i.order not in market.quote_orders
    )
    if all(auction.fills.get(interest.order.id) == interest.qty for interest in customers):
        market.venue.timers.set(market.now, partial(_finish, market, quote))
    elif market.phase is Phase.PRE_CALL:
        _begin_call(market, quote)


def _finish(market: Market, quote: Quote) -> None:
    if market.binding is quote:
        fix_price(market)


def _arrive(market: Market, order: Order) -> None:
    rest(market, order)
    _use_slack(market, order)


def _use_slack(market: Market, order: Order | None) -> None:
    quote = market.binding
    if quote and order and (order.accepts(quote.bid) or order.accepts(quote.ask)):
        # An order that meets nobody changes no price yet, so it calls for no new look.
        least = -1 if market.slack < 0 or market.book.is_executable(order) else 0
        market.slack = max(least, market.slack - order.qty)


def _holds(market: Market, command: Command) -> bool:
    guard_quote(market, command)
    if isinstance(command, Cancel):
        _use_slack(market, market.book.orders.get(command.id))
    elif not isinstance(command, Enter):
        market.slack = -1
    return False


MARKET_MAKER = TradingForm(
    timetable,
    Phase.PRE_CALL,
    _arrive,
    review=_review,
    holds=_holds,
    handlers={Indicate: indicate, Quote: _quote, Request: request},
    is_quoted=True,
)
