"""What all instruments share: the time, the rules, the order ids and the events of the moment."""

from collections.abc import Container
from datetime import date

from .market.commands import Command
from .market.events import Event, Rejected, Ruling
from .market.moment import DAY, Moment, date_of, midnight
from .market.order_ids import OrderIds
from .market.price import Price
from .market.reasons import NO_FACTS, Facts, Reason, Refusal
from .market.timers import Timers
from .rules.calendar import settlement_date
from .rules.rulebook import Rulebook


class Venue:
    def __init__(self, rules: Rulebook, first_day: date, reserved_ids: Container[str], seed: int) -> None:
        self.rules = rules
        self.seed = seed
        self.now: Moment = midnight(first_day)
        self.today = first_day
        self._midnight, self._next_midnight = self.now, self.now + DAY
        self.settles = settlement_date(first_day, rules)
        self.timers = Timers()
        self.ids = OrderIds(reserved_ids)
        self.events: list[Event] = []
        self.explanations: list[tuple[Event, object]] | None = None
        """How the prices among the events came about; kept only if somebody may ask why."""
        self.may_abridge = True
        """Whether the price of a large book is sought only among the orders that can decide it."""
        self.parallel: dict[str, Price] = {}
        """By symbol, today's latest price at another exchange."""
        self.parallel_at: dict[str, Moment] = {}
        self.trades = 0
        self.arrivals = 0
        self.spare_peaks_used = 0

    def move_to(self, moment: Moment) -> None:
        self.now = moment
        if not self._midnight <= moment < self._next_midnight:
            self.today = date_of(moment)
            self._midnight, self._next_midnight = midnight(self.today), midnight(self.today) + DAY
            self.settles = settlement_date(self.today, self.rules)

    def today_at(self, time_of_day: int) -> Moment:
        return midnight(self.today) + time_of_day

    def next_arrival(self) -> int:
        self.arrivals += 1
        return self.arrivals

    def emit(self, event: Event, explanation: object = None) -> None:
        self.events.append(event)
        if explanation is not None and self.explanations is not None:
            self.explanations.append((event, explanation))

    def rule(
        self,
        ruling: type[Ruling],
        symbol: str,
        reason: Reason,
        facts: Facts = NO_FACTS,
        order_id: str | None = None,
        under: Reason | None = None,
    ) -> None:
        """With `under` it cites that reason's paragraph, and not its own."""
        self.events.append(ruling(self.now, symbol, order_id, reason, self.cite(under or reason), facts))

    def refuse(self, command: Command, refusal: Refusal) -> None:
        order_id = getattr(command, "id", None)
        self.rule(Rejected, command.symbol, refusal.reason, refusal.facts, order_id, refusal.under)

    def cite(self, reason: Reason) -> str:
        return self.rules.paragraphs[reason]
