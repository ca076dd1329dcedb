"""What all instruments share: the time, the rules, the order ids and the events of the moment."""

from collections import Counter
from collections.abc import Iterable
from datetime import date

from .market.events import Event, Ruling
from .market.moment import Moment, date_of, midnight
from .market.reasons import NO_FACTS, Facts, Reason, Refusal
from .market.timers import Timers
from .rules.rulebook import Rulebook


class IdRegister:
    """Every id that is used or reserved. It only grows, so the states of one day can share it."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self.reserved = {order_id.casefold() for order_id in reserved}
        self.used: dict[str, tuple[int, str, str]] = {}
        """Its place in the order of use, the id as it was first spelt, and its symbol."""


class OrderIds:
    """The ids that have been used so far. Case does not matter."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self._register = IdRegister(reserved)
        self._count = 0
        self._serials: Counter[str] = Counter()

    def claim(self, wish: str | None, symbol: str, prefix: str = "") -> str:
        order_id = wish or self._next_free(prefix)
        if self._lookup(order_id):
            raise Refusal(Reason.ID_TAKEN)
        self._register.used[order_id.casefold()] = self._count, order_id, symbol
        self._count += 1
        return order_id

    def find(self, typed: str) -> tuple[str, str]:
        """The id as it was first spelt, and its symbol."""
        if found := self._lookup(typed):
            return found[1:]
        raise Refusal(Reason.UNKNOWN_ORDER)

    def forget_future(self) -> None:
        """After going back in time: ids that were used later are free again."""
        self._register.used = {
            key: entry for key, entry in self._register.used.items() if entry[0] < self._count
        }

    def _lookup(self, order_id: str) -> tuple[int, str, str] | None:
        found = self._register.used.get(order_id.casefold())
        return found if found and found[0] < self._count else None

    def _next_free(self, prefix: str) -> str:
        while True:
            self._serials[prefix] += 1
            order_id = f"{prefix}{self._serials[prefix]}"
            if not self._lookup(order_id) and order_id.casefold() not in self._register.reserved:
                return order_id


class Venue:
    def __init__(self, rules: Rulebook, first_day: date, reserved_ids: Iterable[str], seed: int) -> None:
        self.rules = rules
        self.seed = seed
        self.now: Moment = midnight(first_day)
        self.timers = Timers()
        self.ids = OrderIds(reserved_ids)
        self.events: list[Event] = []
        self.grounds: list[tuple[Event, object]] | None = None
        """How the prices among the events came about; kept only if somebody may ask why."""
        self.trades = 0
        self._arrivals = 0

    @property
    def today(self) -> date:
        return date_of(self.now)

    def today_at(self, time_of_day: int) -> Moment:
        return midnight(self.today) + time_of_day

    def next_arrival(self) -> int:
        self._arrivals += 1
        return self._arrivals

    def rule(
        self,
        ruling: type[Ruling],
        symbol: str,
        reason: Reason,
        facts: Facts = NO_FACTS,
        order_id: str | None = None,
    ) -> None:
        self.events.append(ruling(self.now, symbol, order_id, reason, self.rules.paragraphs[reason], facts))
