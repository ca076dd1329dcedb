"""When a share goes ex, and what that does to its last price."""

from datetime import date

from ..market.commands import GeneralMeeting, GoEx
from ..market.price import UNIT, Price
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import ExNote
from .calendar import trading_day

HIGHEST_PRICE = 10**12 * UNIT
"""Only reverse splits, one upon another, get this far."""


def ex_day(meeting: GeneralMeeting, today: date) -> date:
    day = trading_day(today, 2 if meeting.local_holiday else 1)
    if meeting.payable and meeting.payable > day:
        return trading_day(trading_day(meeting.payable, -1), 1)  # That day, or the next trading day.
    return day


def price_after(ex: GoEx, last: Price | None) -> Price | None:
    if not (ex.value and last):
        return last
    lowered = last * UNIT // ex.value if ex.note is ExNote.SPLIT else last - ex.value
    if not 0 < lowered < HIGHEST_PRICE:
        raise Refusal(Reason.ABSCHLAG_TOO_LARGE, Facts(price=ex.value, right_price=last))
    return lowered
