"""Turns real time into simulated time: speed, pause, skipping, and lingering over a step."""

from skontro.core.market.events import (
    Alerted,
    Announced,
    AufgabeOpened,
    Called,
    ClientOrdered,
    Event,
    Interrupted,
    Priced,
    Quoted,
    SizeNamed,
    SpanneGiven,
    TaxeGiven,
)
from skontro.core.market.moment import MINUTE, SECOND, Moment
from skontro.core.market.terms import PriceKind, Seat
from skontro.core.training.take import Take

from .narrator import Narrator

SPEEDS = (1, 2, 5, 10, 30, 60, 120, 300, 1000)
USUAL_SPEED = 30
REAL_SPEED = 10
SLOWER_IN_A_CALL = 3
LINGER_SECONDS = 1.2
"""At the usual speed, so that an audience can read each step."""
WORTH_A_LOOK = (Called, TaxeGiven, SpanneGiven, Announced, Interrupted, Priced)
READING_SECONDS = 5
AFTER_HOURS_GAP = 3 * MINUTE


class Playback:
    def __init__(self, take: Take, narrator: Narrator, speed: float = USUAL_SPEED) -> None:
        self._take = take
        self._narrator = narrator
        self.speed = speed
        self.paused = False
        self.waits = True
        """Whether the clock stands while the person has a step to take."""
        self.asked: str | None = None
        """The instrument whose Spanne the Händler is waiting for."""
        self.holding = False
        """Something has come up that the person may want to answer."""
        self._linger = 0.0

    @property
    def is_waiting(self) -> bool:
        return self.waits and (self.holding or self.is_persons_turn)

    @property
    def is_persons_turn(self) -> bool:
        duty = None if self._take.is_watched else self._take.session.duty()
        return duty is not None and duty.due <= self._take.session.now

    @property
    def is_running(self) -> bool:
        return not (self.paused or self._take.is_over or self.is_waiting)

    def tick(self, seconds: float) -> list[Event]:
        take, now = self._take, self._take.session.now
        self._linger -= seconds
        if self.paused or take.is_over or self._linger > 0 or (self.holding and self.waits):
            return []
        until = now + max(1, round(seconds * self._pace() * SECOND))
        following = self._next_moment() or until
        if following - now > AFTER_HOURS_GAP and take.session.is_after_hours:
            until = following
        events: list[Event] = []
        while True:
            stop = min(until, self._next_moment() or until)
            happened = self._go_to(stop, self.waits)
            events += happened
            if stop == until or self._linger > 0 or not self.is_running:
                return events

    def skip(self) -> list[Event]:
        """On to the next thing that happens, or to the person's next step."""
        self.holding = False
        while not (self._take.is_over or self.is_persons_turn):
            stop, note_at = self._next_moment() or self._take.session.now, self._next_note()
            if (events := self._go_to(stop, wait_for_person=True)) or stop == note_at:
                return events
        return []

    def change_speed(self, steps: int) -> None:
        others = [speed for speed in SPEEDS if (speed - self.speed) * steps > 0]
        self.speed = min(others, key=lambda speed: abs(speed - self.speed), default=self.speed)

    @property
    def _is_audience(self) -> bool:
        return self._take.is_watched or self._take.session.seat is Seat.SPECTATOR

    def _pace(self) -> float:
        in_a_call = max(min(self.speed, 1), self.speed / SLOWER_IN_A_CALL)
        return in_a_call if self._take.session.is_in_a_call else self.speed

    def _next_note(self) -> Moment | None:
        return self._narrator.next_at(self._take.session.now) if self._is_audience else None

    def _next_moment(self) -> Moment | None:
        return min((moment for moment in (self._take.next_moment, self._next_note()) if moment), default=None)

    def _go_to(self, stop: Moment, wait_for_person: bool) -> list[Event]:
        reaches_note = stop == self._next_note()
        events = self._take.advance(stop, wait_for_person)
        note = self._narrator.current(stop) if reaches_note else None
        if not self._is_audience:
            self.holding = self.waits and any(map(self._calls_for_an_answer, events))
        elif note or any(map(_is_worth_a_look, events)):
            self._linger = (READING_SECONDS if note else LINGER_SECONDS) * min(1, USUAL_SPEED / self.speed)
        if note and note.stop:
            self.paused, self._linger = True, 0
        return events

    def _calls_for_an_answer(self, event: Event) -> bool:
        session = self._take.session
        if session.seat is Seat.TRADER:
            return isinstance(event, ClientOrdered) or (
                isinstance(event, SpanneGiven | Quoted) and event.symbol == self.asked
            )
        return (
            isinstance(event, Alerted | AufgabeOpened | SizeNamed)
            and session.choice(event.symbol) is not None
        )


def _is_worth_a_look(event: Event) -> bool:
    """The prices of continuous trading come too thick to stop for."""
    is_routine = isinstance(event, Priced) and event.kind is PriceKind.VARIABLE and not event.suffix
    return isinstance(event, WORTH_A_LOOK) and not is_routine
