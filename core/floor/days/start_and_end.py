"""The beginning and the end of an instrument's day."""

from contextlib import suppress
from functools import partial

from msgspec.structs import replace

from ...market.instrument import Model
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Matter, PriceKind
from ...rules.calendar import closing_time, trading_day
from ...rules.fees import conversion_rate
from ..book.limit_control import log_of
from ..book.orders import drop_queried, expire
from ..book.validity import drawing_days
from ..call.calling import end_call
from ..price.notation import DRAWING, SUSPENDED
from ..skontro import Skontro
from ..today import Today
from ..trades.execution import honour_last_guarantees
from ..trades.mistrades import find_trade
from .corporate import go_ex
from .halts import note_standstill
from .timetable import Timetable


def start_day(skontro: Skontro) -> None:
    day, instrument = skontro.venue.today, skontro.instrument
    if skontro.goes_variable:
        skontro.goes_variable = False
        instrument = replace(instrument, model=Model.VARIABLE, multiple=None)
    skontro.become(instrument)  # Also so that the limit control sees every order anew.
    lapsed = [order for order in skontro.book if order.last_day < day]  # On days that a script leaves out.
    expire(skontro, lapsed)
    skontro.today = Today(_timetable(skontro), previous_close=skontro.last)

    due, skontro.coming_ex = (
        [ex for ex_day, ex in skontro.coming_ex if ex_day <= day],
        [coming for coming in skontro.coming_ex if coming[0] > day],
    )
    for ex in due:
        with suppress(Refusal):  # A dividend above the price has nothing to lower.
            go_ex(skontro, ex)
    if (pause := drawing_days(skontro.instrument, skontro.rules)) and pause[0] <= day <= pause[1]:
        skontro.today.in_drawing = skontro.after_drawing = True
        skontro.notice(Reason.DRAWING)
    currency, rules = instrument.currency, skontro.rules
    if rules.fees and currency not in (None, rules.currency) and not conversion_rate(currency, rules):
        skontro.remark(Reason.NO_RATE, Facts(word=currency))
    if skontro.standstill:
        skontro.venue.timers.set(
            skontro.venue.today_at(skontro.rules.kassa), partial(_note_idle_day, skontro)
        )


def end_day(skontro: Skontro) -> None:
    today = skontro.today
    honour_last_guarantees(skontro)
    today.outage = today.cut_off = False
    end_call(skontro)
    skontro.end_pricing()
    for done in skontro.history.forget_before(skontro.venue.today_at(0), skontro.book):
        for name in done.aufgaben.values():
            skontro.own_book.closed_at.pop(name, None)
    skontro.objections = {n: at for n, at in skontro.objections.items() if find_trade(skontro, n)}
    skontro.venue.events += log_of(skontro)
    skontro.today = Today(queried=today.queried, is_over=True)
    if asked := today.petitions.get(Matter.CORRECTION):
        skontro.today.petitions[Matter.CORRECTION] = asked
    expire_orders(skontro)


def expire_orders(skontro: Skontro) -> None:
    skontro.today.outage = False
    end_call(skontro)
    tomorrow = trading_day(skontro.venue.today, 1)
    expire(skontro, [order for order in skontro.book if order.last_day < tomorrow])
    drop_queried(skontro, Reason.VALIDITY_ENDED)


def _timetable(skontro: Skontro) -> Timetable:
    instrument, rules, day = skontro.instrument, skontro.rules, skontro.venue.today
    if not (instrument.first_day or day) <= day <= (instrument.last_day or day):
        return Timetable()
    closing = closing_time(day, rules)
    opening, kassa, closes_at = (
        skontro.venue.today_at(time) for time in (rules.opening, rules.kassa, closing)
    )
    if instrument.model is Model.SINGLE_PRICE:
        return Timetable(
            {PriceKind.KASSA: kassa}, PriceKind.KASSA if instrument.multiple else None, closes_at
        )
    if day == instrument.first_day and not rules.kinds[instrument.kind].variable_on_first_day:
        skontro.notice(Reason.FIRST_DAY)
        return Timetable({PriceKind.KASSA: kassa})
    times = {PriceKind.OPENING: opening, PriceKind.KASSA: kassa, PriceKind.CLOSING: closes_at}
    return Timetable(times, PriceKind.VARIABLE, closes_at)


def _note_idle_day(skontro: Skontro) -> None:
    if skontro.halt is Reason.SUSPENDED:
        note_standstill(skontro, SUSPENDED)
    elif skontro.today.in_drawing:
        note_standstill(skontro, DRAWING)
