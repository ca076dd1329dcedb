"""Simulated time: whole milliseconds since the calendar began."""

from datetime import date
from functools import cache
from typing import Annotated

SECOND = 1000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR

# The mark tells the JSON writer to print the number as a time of day.
Moment = Annotated[int, "moment"]
NEVER: Moment = (date.max.toordinal() + 1) * DAY
MILLIS_TEXT = ["", *(f".{millis:03}" for millis in range(1, SECOND))]


def midnight(day: date) -> Moment:
    return day.toordinal() * DAY


def date_of(moment: Moment) -> date:
    return date.fromordinal(moment // DAY)


def time_text(moment: Moment) -> str:
    """10:05:00, with milliseconds only where there are some."""
    return _clock_text(moment % DAY // SECOND) + MILLIS_TEXT[moment % SECOND]


@cache
def _clock_text(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
