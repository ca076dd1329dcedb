"""Germany's national holidays.

The package `holidays` knows none before 1991 and is slow to load, so it only checks these in the tests.
"""

from datetime import date, timedelta
from functools import cache

from dateutil.easter import easter

EVERY_YEAR = ((1, 1), (5, 1), (12, 25), (12, 26))
GOOD_FRIDAY, EASTER_MONDAY, ASCENSION, WHIT_MONDAY = -2, 1, 39, 50
WEDNESDAY = 2


@cache
def national_holidays(year: int) -> frozenset[date]:
    days = {date(year, month, day) for month, day in EVERY_YEAR}
    days |= {
        easter(year) + timedelta(after) for after in (GOOD_FRIDAY, EASTER_MONDAY, ASCENSION, WHIT_MONDAY)
    }
    if 1954 <= year <= 1990:
        days.add(date(year, 6, 17))  # The day of German unity, before there was any.
    if year >= 1990:
        days.add(date(year, 10, 3))
    if year <= 1994:
        latest = date(year, 11, 22)  # Buß- und Bettag is the last Wednesday up to it.
        days.add(latest - timedelta((latest.weekday() - WEDNESDAY) % 7))
    if year == 2017:
        days.add(date(year, 10, 31))  # Five hundred years of the Reformation.
    return frozenset(days)
