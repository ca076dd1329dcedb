"""What a day makes by itself. A few lines can ask for more than a long file, so it is reckoned beforehand."""

from ..day import Day
from ..market.commands import ChangeMood, Command, News, NextDay, Official
from ..market.moment import HOUR
from ..market.price import HUNDRED_PERCENT
from ..market.terms import Mood
from ..marketplace import marketplace
from ..moods import MORNING, ORDERS_AFTER_NEWS, arrivals_an_hour
from . import limits
from .faults import Fault, Faults, Place

STEPS_A_DAY = 10
"""The calls and prices that an instrument has even with an empty book, unless `[rules]` give it more."""


def check_workload(day: Day, first_day_at: Place, faults: Faults) -> None:
    """The fault is at the line that passes a limit."""
    kinds = {
        kind
        for kind in set(map(type, day.script))
        if issubclass(kind, NextDay | News | ChangeMood | Official)
    }
    lines = (
        (line for line in zip(day.places, day.script, strict=True) if type(line[1]) in kinds) if kinds else ()
    )
    workload = _Workload(day, meets_crowd=day.crowd is not None or (ChangeMood in kinds and not day.recorded))
    for place, command in [(first_day_at, NextDay(0, "")), *lines]:
        try:
            workload.add(command)
        except Fault as fault:
            faults.add(fault, place)
            return


class _Workload:
    def __init__(self, day: Day, meets_crowd: bool) -> None:
        self._day = day
        self._meets_crowd = meets_crowd
        self._mood = day.crowd.mood if day.crowd else None
        self._moved = dict.fromkeys((instrument.symbol for instrument in day.instruments), 1.0)
        self._steps_a_day = max(STEPS_A_DAY, marketplace(day.rules).calls_a_day())
        self._steps = self._crowd_today = 0.0

    def add(self, command: Command) -> None:
        symbols = [command.symbol] if command.symbol else list(self._moved)
        if isinstance(command, NextDay):
            self._steps += self._steps_a_day * len(symbols)
            self._crowd_today = 0
        elif not command.symbol:
            self._steps += len(symbols)
        if self._meets_crowd:
            self._mood = command.mood if isinstance(command, ChangeMood) else self._mood
            if isinstance(command, News):
                self._hear(command, symbols)
            if self._mood:
                self._count_crowd(self._mood)
        if self._steps > limits.STEPS:
            raise Fault("day-too-busy", most=limits.STEPS)

    def _count_crowd(self, mood: Mood) -> None:
        """As if the day's liveliest mood lasted all day."""
        rules = self._day.rules
        hours = (rules.closing - rules.opening + MORNING) / HOUR
        orders = arrivals_an_hour(mood, self._day) * hours * len(self._moved)
        self._steps += max(0, orders - self._crowd_today)
        self._crowd_today = max(orders, self._crowd_today)

    def _hear(self, news: News, symbols: list[str]) -> None:
        self._steps += ORDERS_AFTER_NEWS * len(symbols)
        for symbol in symbols:
            self._moved[symbol] *= 1 + news.move / HUNDRED_PERCENT
            if not 1 / limits.NEWS_FACTOR <= self._moved[symbol] <= limits.NEWS_FACTOR:
                raise Fault("news-too-far", symbol=symbol, most=limits.NEWS_FACTOR)
