"""Which price is next on a day (§ 5.2)."""

from __future__ import annotations

from msgspec import Struct
from msgspec.structs import replace

from ...market.moment import MINUTE, SECOND, Moment
from ...market.price import round_down
from ...market.terms import PriceKind

BETWEEN_CALLS = 2 * MINUTE
ALL_CALLS_WITHIN = 25 * MINUTE  # § 5.2.1 leaves half an hour for a round of prices.


def gap_between_calls(instruments: int) -> int:
    """For one Skontroführer, who calls so many in turn."""
    return round_down(min(BETWEEN_CALLS, ALL_CALLS_WITHIN // instruments), SECOND)


class Timetable(Struct):
    outstanding: dict[PriceKind, Moment] = {}
    """The calculated prices still to come, in order."""
    between: PriceKind | None = None
    """What can be fixed whenever orders meet: a variable price, or a further Kassakurs (§ 6.4)."""
    closes_at: Moment = 0
    has_opened: bool = False

    def copy(self) -> Timetable:
        return replace(self, outstanding=dict(self.outstanding))

    def is_ripe(self, now: Moment) -> bool:
        return any(at <= now for at in self.outstanding.values())

    def is_open(self, now: Moment) -> bool:
        return self.between is not None and self.has_opened and now < self.closes_at

    def due(self, now: Moment) -> PriceKind | None:
        """The kind of price that a call would now be for."""
        ripe = [kind for kind, at in self.outstanding.items() if at <= now]
        if PriceKind.KASSA in ripe:
            return PriceKind.KASSA  # It overtakes an opening that never came about, and is never skipped.
        if ripe:
            return ripe[0]
        return self.between if self.is_open(now) else None

    def has_more(self, now: Moment) -> bool:
        return bool(self.outstanding) or self.is_open(now)

    def upcoming(self) -> tuple[PriceKind, Moment] | None:
        return next(iter(self.outstanding.items()), None)

    def tick_off(self, kind: PriceKind) -> None:
        if kind in self.outstanding:
            self.outstanding.pop(PriceKind.OPENING, None)
            self.outstanding.pop(kind, None)
            self.has_opened = True

    def put_back(self, kind: PriceKind, before: Timetable, is_latest: bool) -> None:
        """A price is taken back and falls due again, unless later ones have done its job."""
        lost = {k: at for k, at in before.outstanding.items() if k is kind or k is PriceKind.OPENING}
        if kind in before.outstanding and (is_latest or kind is not PriceKind.OPENING):
            times = (lost if is_latest else {kind: lost[kind]}) | self.outstanding
            self.outstanding = {each: times[each] for each in PriceKind if each in times}
        if is_latest:
            self.has_opened = self.has_opened and before.has_opened

    def reopen(self, at: Moment, with_kassa: bool) -> None:
        """After a halt, trading starts again with a calculated price, and not before `at`."""
        times = {kind: max(time, at) for kind, time in self.outstanding.items()}
        if self.between is PriceKind.VARIABLE and at < self.closes_at:
            if with_kassa:
                times.pop(PriceKind.OPENING, None)
            times = {PriceKind.KASSA if with_kassa else PriceKind.OPENING: at} | times
            self.has_opened = False
        self.outstanding = times

    def close(self) -> None:
        self.outstanding, self.between = {}, None
