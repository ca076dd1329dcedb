"""How the crowd behaves in each mood. The figures are invented, and tuned by watching."""

from msgspec import Struct

from .day import CrowdTerms, Day
from .market.moment import HOUR
from .market.terms import Mood

MORNING = HOUR
"""How long before the opening the orders start."""
ORDERS_AFTER_NEWS = 4


class Temper(Struct, frozen=True):
    orders_an_hour: float
    swing_an_hour: float
    """The standard deviation of an instrument's worth, as a fraction."""
    unlimited: float
    """The share of eager orders that name no limit."""
    news_an_hour: float = 0
    largest_news: float = 0
    """As a fraction. The smallest is a third of it."""
    shock: float = 0
    """What the mood does to every instrument's worth when it sets in."""
    drift_an_hour: float = 0


TEMPERS = {
    Mood.QUIET: Temper(7, 0.002, 0.1),
    Mood.ORDINARY: Temper(13, 0.004, 0.2, news_an_hour=0.3, largest_news=0.03),
    Mood.LIVELY: Temper(22, 0.008, 0.25, news_an_hour=0.4, largest_news=0.06),
    Mood.NERVOUS: Temper(30, 0.015, 0.35, news_an_hour=0.5, largest_news=0.12),
    Mood.PANIC: Temper(60, 0.02, 0.6, news_an_hour=0.2, largest_news=0.12, shock=-0.11, drift_an_hour=-0.02),
}


def arrivals_an_hour(mood: Mood, day: Day) -> float:
    """At each instrument."""
    rate = TEMPERS[mood].orders_an_hour * (day.crowd or CrowdTerms()).activity / 100
    return rate * day.rules.customs.crowd_times
