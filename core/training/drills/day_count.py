"""The holidays that a question must name, and counting from one day to another."""

from collections.abc import Iterator
from datetime import date, timedelta

from ...rules.calendar import SATURDAY
from ...rules.holidays import national_holidays
from .exercise import Line, line


def holidays_after(day: date) -> list[Line]:
    week = (day + timedelta(after) for after in range(1, 8))
    named = [line("given.holiday", holiday=each) for each in week if _is_holiday(each)]
    return named or [line("given.no-holiday")]


def count_days(start: date, end: date, key: str) -> Iterator[Line]:
    count = 0
    for after in range(1, (end - start).days + 1):
        day = start + timedelta(after)
        if day.weekday() >= SATURDAY:
            yield line("step.day.weekend", day=day)
        elif _is_holiday(day):
            yield line("step.day.holiday", day=day)
        else:
            count += 1
            yield line(key, day=day, count=count)


def _is_holiday(day: date) -> bool:
    return day in national_holidays(day.year)
