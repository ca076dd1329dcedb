"""The model "market-maker": a binding quote stands in the book until an auction has used it."""

from functools import partial

from ..market.commands import Command, Indicate, Quote
from ..market.order import Order
from ..market.reasons import Reason, Refusal
from ..market.terms import Phase
from .auctions import go_on
from .continuous_auction import ask_for_quote, bind, fix_price, guard_quote, indicate, timetable
from .market import Form, Market


def _quote(market: Market, quote: Quote) -> None:
    if market.phase is Phase.QUOTE_CALL:
        raise Refusal(Reason.QUOTE_STANDS)
    bind(market, quote)
    if not (quote.bid_qty or quote.ask_qty):
        market.venue.timers.set(market.now, partial(_finish, market, quote))


def _review(market: Market) -> None:
    """A price is made at once if it leaves no customer's order over. Otherwise a call looks for more."""
    ask_for_quote(market)
    if market.binding is None or not (auction := market.auction()).price:
        return
    customers = (
        i for i in auction.interests if i.accepts(auction.price) and i.order not in market.quote_orders
    )
    if all(auction.fills.get(interest.order.id) == interest.qty for interest in customers):
        market.venue.timers.set(market.now, partial(_finish, market, market.binding))
    elif market.phase is Phase.PRE_CALL:
        until = market.now + market.rules.quote_call
        market.turn_to(Phase.QUOTE_CALL, until)
        market.venue.timers.set(until, partial(_finish, market, market.binding))


def _finish(market: Market, quote: Quote) -> None:
    if market.binding is quote:
        fix_price(market)
        go_on(market)


def _arrive(market: Market, order: Order) -> None:
    market.book.add(order)


def _holds(market: Market, command: Command) -> bool:
    guard_quote(market, command)
    return False


MARKET_MAKER = Form(
    timetable,
    Phase.PRE_CALL,
    _arrive,
    review=_review,
    holds=_holds,
    handlers={Indicate: indicate, Quote: _quote},
    is_quoted=True,
)
