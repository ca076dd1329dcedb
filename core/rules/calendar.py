"""Trading days and settlement days."""

from collections.abc import Callable
from datetime import date, timedelta

from ..market.terms import PriceKind
from .holidays import national_holidays
from .rulebook import Rulebook

SATURDAY = 5
YEAR_END = ((12, 24), (12, 31))


def _is_bank_day(day: date) -> bool:
    return day.weekday() < SATURDAY and day not in national_holidays(day.year)


def _step(day: date, count: int, counts: Callable[[date], bool]) -> date:
    stride = timedelta(days=1 if count > 0 else -1)
    for _ in range(abs(count)):
        day += stride
        while not counts(day):
            day += stride
    return day


def is_trading_day(day: date) -> bool:
    return _is_bank_day(day) and (day.month, day.day) not in YEAR_END


def trading_day(day: date, count: int) -> date:
    """The trading day that lies `count` trading days after `day`, or before it."""
    return _step(day, count, is_trading_day)


def settlement_date(day: date, rules: Rulebook) -> date:
    return settlement_day(day, rules.settlement_days, rules)


def settlement_day(day: date, count: int, rules: Rulebook) -> date:
    return _step(day, count, _is_bank_day if rules.year_end_settles else is_trading_day)


def last_trading_day(year: int, month: int = 12) -> date:
    return trading_day(date(year + month // 12, month % 12 + 1, 1), -1)


def closing_time(day: date, rules: Rulebook) -> int:
    """The year's last day closes early, unless a changed timetable would then be out of order."""
    after = rules.kassa if PriceKind.KASSA in rules.customs.main_prices else rules.opening
    is_early = day == last_trading_day(day.year) and after < rules.year_end_closing
    return min(rules.closing, rules.year_end_closing) if is_early else rules.closing


def closes_early(day: date, rules: Rulebook) -> bool:
    return closing_time(day, rules) < rules.closing


def end_of_day(day: date, rules: Rulebook) -> int:
    ends_early = closes_early(day, rules) and rules.year_end_closing < rules.year_end_day_end
    return min(rules.day_end, rules.year_end_day_end) if ends_early else rules.day_end
