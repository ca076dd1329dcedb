"""The model "specialist": he alone sees the book, freezes it, and fixes the price with his binding quote."""

from functools import partial

from ...market.commands import AboutOrder, Command, Freeze, Indicate, Quote, Request, Unlock
from ...market.events import Held
from ...market.order import Order
from ...market.reasons import Reason, Refusal
from ...market.terms import Phase
from ..auction.auctions import go_on
from ..market import Market, TradingForm
from .continuous_auction import (
    ask_for_quote,
    bind,
    check_trading,
    fix_price,
    guard_quote,
    indicate,
    request,
    rest,
    timetable,
)


def _freeze(market: Market, _: Freeze) -> None:
    check_trading(market)
    if market.phase is Phase.FREEZE:
        raise Refusal(Reason.FROZEN_ALREADY)
    until = market.now + market.rules.freeze
    market.turn_to(Phase.FREEZE, until)
    market.venue.timers.set(until, partial(_time_out, market))


def _unlock(market: Market, _: Unlock) -> None:
    if market.phase is not Phase.FREEZE:
        raise Refusal(Reason.NOT_FROZEN)
    go_on(market)


def _quote(market: Market, quote: Quote) -> None:
    bind(market, quote)
    market.venue.timers.set(market.now, partial(fix_price, market))  # After the stops that it has set off.


def _time_out(market: Market) -> None:
    if market.phase is Phase.FREEZE and market.until == market.now:
        market.notice(Reason.FREEZE_TIMED_OUT)
        go_on(market)


def _arrive(market: Market, order: Order) -> None:
    if market.phase is Phase.FREEZE and market.binding is None:
        market.held[order.id] = order
        market.emit(Held(market.now, market.symbol, order.id))
    else:
        rest(market, order)


def _holds(market: Market, command: Command) -> bool:
    guard_quote(market, command)
    if market.phase is not Phase.FREEZE or not isinstance(command, AboutOrder) or command.id in market.held:
        return False
    market.emit(Held(market.now, market.symbol, command.id))
    return True


SPECIALIST = TradingForm(
    timetable,
    Phase.PRE_CALL,
    _arrive,
    review=ask_for_quote,
    holds=_holds,
    handlers={Indicate: indicate, Freeze: _freeze, Unlock: _unlock, Quote: _quote, Request: request},
    is_quoted=True,
)
