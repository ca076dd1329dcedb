"""Turns real time into simulated time: speed, pause, skipping, and lingering over a step."""

from skontro.core.market.events import (
    Alerted,
    Announced,
    AufgabeOpened,
    Called,
    ClientOrdered,
    Event,
    Priced,
    SizeNamed,
    SpanneGiven,
    TaxeGiven,
)
from skontro.core.market.moment import MINUTE, SECOND
from skontro.core.training.seats import Seat
from skontro.core.training.session import Session

SPEEDS = (1, 2, 5, 10, 30, 60, 120, 300, 1000)
USUAL_SPEED = 30
REAL_SPEED = 10
SLOWER_IN_A_CALL = 3
LINGER_SECONDS = 1.2
"""At the usual speed, so that an audience can read each step."""
WORTH_A_LOOK = (Called, TaxeGiven, SpanneGiven, Announced, Priced)
AFTER_HOURS_GAP = 3 * MINUTE


class Playback:
    def __init__(self, session: Session, speed: float = USUAL_SPEED) -> None:
        self.session = session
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
        duty = self.session.duty()
        return duty is not None and duty.due <= self.session.now

    @property
    def is_running(self) -> bool:
        return not (self.paused or self.session.is_over or self.is_waiting)

    def tick(self, seconds: float) -> list[Event]:
        session = self.session
        self._linger -= seconds
        if self.paused or session.is_over or self._linger > 0 or (self.holding and self.waits):
            return []
        until = session.now + max(1, round(seconds * self._pace() * SECOND))
        following = session.next_moment or until
        if following - session.now > AFTER_HOURS_GAP and session.is_after_hours:
            until = following
        if session.seat is not Seat.SPECTATOR:
            return self._until_something_comes_up(until)
        return self._watch(until)

    def skip(self) -> list[Event]:
        """On to the next thing that happens, or to the person's next step."""
        session = self.session
        self.holding = False
        events: list[Event] = []
        while not (events or session.is_over or self.is_persons_turn):
            events = session.advance(session.next_moment or session.now)
        self.holding = any(map(self._calls_for_an_answer, events))
        return events

    def change_speed(self, steps: int) -> None:
        others = [speed for speed in SPEEDS if (speed - self.speed) * steps > 0]
        self.speed = min(others, key=lambda speed: abs(speed - self.speed), default=self.speed)

    def _pace(self) -> float:
        return (
            max(min(self.speed, 1), self.speed / SLOWER_IN_A_CALL)
            if self.session.is_in_a_call
            else self.speed
        )

    def _until_something_comes_up(self, until: int) -> list[Event]:
        session = self.session
        events: list[Event] = []
        while True:
            stop = min(until, session.next_moment or until)
            happened = session.advance(stop, self.waits)
            events += happened
            self.holding = self.waits and any(map(self._calls_for_an_answer, happened))
            if self.holding or stop == until or self.is_waiting:
                return events

    def _calls_for_an_answer(self, event: Event) -> bool:
        if self.session.seat is Seat.TRADER:
            return isinstance(event, ClientOrdered) or (
                isinstance(event, SpanneGiven) and event.symbol == self.asked
            )
        return (
            isinstance(event, Alerted | AufgabeOpened | SizeNamed)
            and self.session.choice(event.symbol) is not None
        )

    def _watch(self, until: int) -> list[Event]:
        session, events = self.session, []
        while session.now < until and not session.is_over:
            happened = session.advance(min(until, session.next_moment or until))
            events += happened
            if any(isinstance(event, WORTH_A_LOOK) for event in happened):
                self._linger = LINGER_SECONDS * min(1, USUAL_SPEED / self.speed)
                break
        return events
