"""What all instruments share: the time, the rules, the order ids and the events of the moment."""

from collections.abc import Iterable
from datetime import date

from .market.events import Event, Ruling
from .market.moment import DAY, Moment, date_of, midnight
from .market.order_ids import OrderIds
from .market.reasons import NO_FACTS, Facts, Reason
from .market.timers import Timers
from .rules.calendar import settlement_date
from .rules.rulebook import Rulebook


class Venue:
    def __init__(self, rules: Rulebook, first_day: date, reserved_ids: Iterable[str], seed: int) -> None:
        self.rules = rules
        self.seed = seed
        self.now: Moment = midnight(first_day)
        self.tomorrow = self.now + DAY
        self.today = first_day
        self.settles = settlement_date(first_day, rules)
        self.timers = Timers()
        self.ids = OrderIds(reserved_ids)
        self.events: list[Event] = []
        self.grounds: list[tuple[Event, object]] | None = None
        """How the prices among the events came about; kept only if somebody may ask why."""
        self.trades = 0
        self.arrivals = 0

    def move_to(self, moment: Moment) -> None:
        """Up to `tomorrow`, setting `now` does as well."""
        self.now = moment
        if not self.tomorrow - DAY <= moment < self.tomorrow:
            self.today = date_of(moment)
            self.tomorrow = midnight(self.today) + DAY
            self.settles = settlement_date(self.today, self.rules)

    def today_at(self, time_of_day: int) -> Moment:
        return midnight(self.today) + time_of_day

    def next_arrival(self) -> int:
        self.arrivals += 1
        return self.arrivals

    def rule(
        self,
        ruling: type[Ruling],
        symbol: str,
        reason: Reason,
        facts: Facts = NO_FACTS,
        order_id: str | None = None,
    ) -> None:
        self.events.append(ruling(self.now, symbol, order_id, reason, self.rules.paragraphs[reason], facts))
