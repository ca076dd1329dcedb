"""The beginning and the end of an instrument's day."""

from ..market.instrument import Model
from ..market.reasons import Reason
from ..market.terms import PriceKind
from .calling import end_call
from .orders import expire
from .skontro import Skontro, Today
from .timetable import Timetable


def start_day(skontro: Skontro) -> None:
    rules = skontro.rules
    times = {PriceKind.OPENING: rules.opening, PriceKind.KASSA: rules.kassa, PriceKind.CLOSING: rules.closing}
    if skontro.instrument.model is Model.SINGLE_PRICE:
        times = {PriceKind.KASSA: rules.kassa}
    timetable = Timetable({kind: skontro.venue.today_at(time) for kind, time in times.items()})
    skontro.today = Today(timetable, previous_close=skontro.last)


def end_day(skontro: Skontro) -> None:
    end_call(skontro)
    skontro.today = Today(Timetable({}))
    expire_orders(skontro)


def expire_orders(skontro: Skontro) -> None:
    expire(skontro, skontro.book, Reason.VALIDITY_ENDED)
