"""An instrument's day: its timetable, and what is carried over to the next (BörsO 2007 §§ 62, 66, 68)."""

from contextlib import suppress
from datetime import date
from functools import partial

from msgspec.structs import replace

from ...market.events import Repriced
from ...market.instrument import Model
from ...market.reasons import Reason, Refusal
from ...market.terms import Phase
from ...rules.calendar import trading_day
from ..auction.auctions import begin_call, go_on
from ..auction.first_price import with_first_price
from ..beside_the_book.block_trading import plan_block_auctions
from ..market import Market
from ..sponsors import report_duties
from ..trades.deals import Cause
from .corporate import go_ex


def start_day(market: Market) -> None:
    venue, instrument, day = market.venue, market.instrument, market.venue.today
    _expire(market, before=day)  # Days that a script leaves out.
    if market.coming_form:
        market.form, market.coming_form = market.coming_form, None
        market.instrument = replace(instrument, model=Model.CONTINUOUS)
        market.clear(Reason.TERMS_CHANGED)
    if market.halt in (Reason.NO_MORE_AUCTIONS, Reason.OUTAGE):
        market.halt = None
    _carry_reference_over(market)
    for ex in [ex for ex_day, ex in market.coming_ex if ex_day <= day]:
        with suppress(Refusal):  # A dividend above the price has nothing to lower.
            go_ex(market, ex)
    market.coming_ex = [coming for coming in market.coming_ex if coming[0] > day]

    is_listed = (instrument.first_day or day) <= day <= (instrument.last_day or day)
    market.slots = with_first_price(market, market.form.timetable(market)) if is_listed else []
    market.has_opened = market.has_closed = market.is_quote_requested = False
    market.indicative = market.reference_market = market.wanted_since = None
    go_on(market)
    venue.timers.set(venue.today_at(market.rules.pre_trading), partial(go_on, market))
    plan_block_auctions(market)
    for slot in market.slots:
        venue.timers.set(slot.begins, partial(_next_auction, market))


def end_day(market: Market) -> None:
    """A call that the management has not ended stays without a price."""
    market.slots = []
    go_on(market)
    market.has_closed = True
    report_duties(market)
    market.turn_to(Phase.CLOSED)
    expire_orders(market)


def expire_orders(market: Market) -> None:
    _expire(market, before=trading_day(market.venue.today, 1))


def _expire(market: Market, before: date) -> None:
    for order in [order for order in market.book.orders.values() if order.last_day < before]:
        market.expire(order, order.lapses_for)


def _carry_reference_over(market: Market) -> None:
    floor_price = None if market.prices.has_price_today else market.floor_price
    market.floor_price = None
    market.set_references(market.corridors.reference, Cause.NEW_DAY)
    if market.venue.today == market.instrument.first_day and market.form.between is Phase.PRE_CALL:
        price, reason = int(market.rules.first_reference), Reason.FIRST_REFERENCE
    elif floor_price:
        price, reason = floor_price, Reason.FLOOR_PRICE_TAKEN
    else:
        return
    market.set_references(price)
    market.emit(Repriced(market.now, market.symbol, price, market.cite(reason)))


def _next_auction(market: Market) -> None:
    slot = market.slots.pop(0)
    market.has_opened = True
    if market.halt or market.form.is_quoted:
        go_on(market)
    else:
        running_until = market.call.until if market.call else None
        begin_call(market, slot.occasion, max(slot.ends, running_until or 0), slot.is_first)
