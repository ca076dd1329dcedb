"""Which price is next on a day (§ 5.2)."""

from ..market.moment import Moment
from ..market.terms import PriceKind


class Timetable:
    def __init__(self, times: dict[PriceKind, Moment]) -> None:
        self.outstanding = dict(times)
        """The calculated prices still to come, in order."""
        self.variable_open = False

    def due(self, now: Moment) -> PriceKind | None:
        """The kind of price that a call would now be for."""
        ripe = [kind for kind, at in self.outstanding.items() if at <= now]
        if PriceKind.KASSA in ripe:
            return (
                PriceKind.KASSA
            )  # It overtakes an opening that never came about, and is itself never skipped.
        if ripe:
            return ripe[0]
        return PriceKind.VARIABLE if self.variable_open else None

    def upcoming(self) -> tuple[PriceKind, Moment] | None:
        return next(iter(self.outstanding.items()), None)

    def tick_off(self, kind: PriceKind) -> None:
        if kind in self.outstanding:
            self.outstanding.pop(PriceKind.OPENING, None)
            self.outstanding.pop(kind, None)
            self.variable_open = PriceKind.CLOSING in self.outstanding

    def close(self) -> None:
        self.outstanding.clear()
        self.variable_open = False
