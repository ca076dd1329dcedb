"""How the floor behaves in each mood. The figures are invented, and tuned by watching."""

from msgspec import Struct

from ...market.terms import Mood


class Temper(Struct, frozen=True):
    orders_an_hour: float
    swing_an_hour: float
    """The standard deviation of an instrument's worth, as a fraction."""
    unlimited: float
    """The share of eager orders that name no limit."""
    news_an_hour: float = 0
    shock: float = 0
    """What the mood does to every instrument's worth when it sets in."""
    drift_an_hour: float = 0


TEMPERS = {
    Mood.QUIET: Temper(5, 0.002, 0.1),
    Mood.ORDINARY: Temper(10, 0.004, 0.2),
    Mood.LIVELY: Temper(22, 0.008, 0.25, news_an_hour=0.05),
    Mood.NERVOUS: Temper(30, 0.015, 0.35, news_an_hour=0.3),
    Mood.PANIC: Temper(60, 0.02, 0.6, news_an_hour=0.2, shock=-0.11, drift_an_hour=-0.02),
}
