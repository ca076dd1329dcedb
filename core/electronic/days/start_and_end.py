"""The start and the end of a day, and what is carried over to the next (BörsO 2007 §§ 62, 66, 68)."""

from datetime import date
from functools import partial

from msgspec.structs import replace

from ...market.reasons import Reason
from ...market.terms import Phase
from ...rules.calendar import trading_day
from ..auction.auctions import begin_call, go_on
from ..auction.first_price import with_first_price
from ..market import Market
from ..models import TRADING_MODELS
from ..sponsors import report_duties


def start_day(market: Market) -> None:
    venue, instrument, day = market.venue, market.instrument, market.venue.today
    _expire(market, before=day)  # Days that a script leaves out.
    if model := market.schedule.coming_model:
        market.instrument, market.model = replace(instrument, model=model), TRADING_MODELS[model]()
        market.clear(Reason.TERMS_CHANGED)
    if market.halt in (Reason.NO_MORE_AUCTIONS, Reason.OUTAGE):
        market.halt = None
    market.corporate.start_day(market)

    is_listed = (instrument.first_day or day) <= day <= (instrument.last_day or day)
    slots = with_first_price(market, market.model.timetable(market)) if is_listed else []
    market.schedule.start_day(slots)
    go_on(market)
    venue.timers.set(venue.today_at(market.rules.pre_trading), partial(go_on, market))
    market.model.start_day(market)
    for slot in slots:
        venue.timers.set(slot.begins, partial(_next_auction, market))


def end_day(market: Market) -> None:
    """A call that the management has not ended stays without a price."""
    market.schedule.drop_slots()
    go_on(market)
    market.schedule.close()
    report_duties(market)
    market.turn_to(Phase.CLOSED)
    expire_orders(market)


def expire_orders(market: Market) -> None:
    _expire(market, before=trading_day(market.venue.today, 1))


def _expire(market: Market, before: date) -> None:
    for order in [order for order in market.book.orders.values() if order.last_day < before]:
        market.expire(order, order.lapses_for)


def _next_auction(market: Market) -> None:
    slot = market.schedule.take_next()
    if market.halt or market.model.is_quoted:
        go_on(market)
    else:
        running_until = market.call.until if market.call else None
        begin_call(market, slot.occasion, max(slot.ends, running_until or 0), slot.is_first)
