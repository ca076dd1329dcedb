"""Turns real time into simulated time: speed, pause, skipping, and lingering over a step."""

from ..market import events as ev
from ..market.commands import Command, NameBank, Request
from ..market.moment import MINUTE, SECOND, Moment
from ..market.terms import Level, PriceKind, Seat
from ..views import ClockView
from .cursor import Cursor
from .hearing import seen_by
from .narrator import Narrator
from .participant import Participant

SPEEDS = (1, 2, 5, 10, 30, 60, 120, 300, 1000)
USUAL_SPEED = 30
REAL_SPEED = 10
SLOWER_IN_A_CALL = 3
LINGER_SECONDS = 1.2
"""At the usual speed, so that an audience can read each step."""
WORTH_A_LOOK = (ev.Called, ev.TaxeGiven, ev.SpanneGiven, ev.Announced, ev.Interrupted, ev.Priced)
READING_SECONDS = 5
OPENINGS = (ev.Alerted, ev.AufgabeOpened, ev.SizeNamed, ev.ParallelPriced, ev.Pressed)
"""After these a Skontroführer may have a choice to make."""
AFTER_HOURS_GAP = 3 * MINUTE


class Clock:
    """It goes by one person, and waits for them."""

    def __init__(self, cursor: Cursor, narrator: Narrator, name: str) -> None:
        self._cursor = cursor
        self._narrator = narrator
        self._name = name
        self.speed: float = USUAL_SPEED
        self.is_paused = False
        self.waits = True
        """Whether it stands while the person has a step to take."""
        self.most_speed: float | None = None
        self._asked: str | None = None
        """The instrument whose Spanne the Händler is waiting for."""
        self._is_holding = False
        self._linger = 0.0

    @property
    def view(self) -> ClockView:
        is_my_turn = self._is_persons_turn
        stands = self.is_paused or self._cursor.is_over or (self.waits and (self._is_holding or is_my_turn))
        return ClockView(self.speed, self.is_paused, self.waits, is_my_turn, self._is_holding, not stands)

    def tick(self, seconds: float) -> None:
        cursor, now = self._cursor, self._cursor.room.now
        self._linger -= seconds
        if self.is_paused or cursor.is_over or self._linger > 0 or (self._is_holding and self.waits):
            return
        until = now + max(1, round(seconds * self._pace() * SECOND))
        following = self._next_moment() or until
        if following - now > AFTER_HOURS_GAP and cursor.room.is_after_hours and not self.most_speed:
            until = following
        while True:
            stop = min(until, self._next_moment() or until)
            self._go_to(stop, self.waits)
            if stop == until or self._linger > 0 or not self.view.is_running:
                return

    def skip(self, wait_for_person: bool = True) -> None:
        """On to the next thing that happens, or to the person's next step."""
        self._is_holding = False
        while not (self._cursor.is_over or self._is_persons_turn):
            stop = self._next_moment() or self._cursor.room.now
            is_set_stop = stop in (self._next_note(), self._next_reminder())
            events = self._go_to(stop, wait_for_person)
            if any(map(self._is_notable, events)) or self._is_holding or is_set_stop:
                return

    def change_speed(self, steps: int) -> None:
        others = [speed for speed in SPEEDS if (speed - self.speed) * steps > 0]
        self.speed = min(others, key=lambda speed: abs(speed - self.speed), default=self.speed)

    def set_speed(self, speed: float | None) -> None:
        self.speed = min(speed or USUAL_SPEED, SPEEDS[-1])

    def set_for(self, level: Level) -> None:
        self.waits, self.speed = (False, REAL_SPEED) if level is Level.REAL else (True, USUAL_SPEED)

    def person_acted(self, command: Command, events: list[ev.Event]) -> None:
        kept, aufgaben = (
            self._person.symbols if self._person else (),
            self._cursor.room.exchange.own_book.aufgaben,
        )
        is_about_aufgaben = any(map(_brings_up_aufgaben, events))
        self._is_holding = is_about_aufgaben and any(each.symbol in kept for each in aufgaben.values())
        self._asked = command.symbol if isinstance(command, Request) else None

    def jumped(self) -> None:
        self.is_paused, self._is_holding = self._person is None, False
        self._narrator.ask_again()

    @property
    def _person(self) -> Participant | None:
        """None while they only look on."""
        who = self._cursor.room.participants.get(self._name) if self._cursor.is_live else None
        return who if who and who.seat is not Seat.SPECTATOR else None

    @property
    def _is_persons_turn(self) -> bool:
        duty = self._cursor.room.duty(self._name) if self._person else None
        return duty is not None and duty.due <= self._cursor.room.now

    def _is_notable(self, event: ev.Event) -> bool:
        """For somebody in a seat: what they hear of their own instruments, bar the routine."""
        if (who := self._person) is None:
            return True
        is_elsewhere = bool(who.symbols and event.symbol) and event.symbol not in who.symbols
        is_crowds_price = self._cursor.room.crowd.is_present and _is_continuous_price(event)
        is_routine = isinstance(event, ev.ParallelPriced | ev.BestQuote) or is_crowds_price
        return (
            not (is_elsewhere or is_routine)
            and seen_by(who, event, self._cursor.room.day.rules.customs.is_anonymous) is not None
        )

    def _pace(self) -> float:
        in_a_call = max(min(self.speed, 1), self.speed / SLOWER_IN_A_CALL)
        return min(in_a_call if self._cursor.room.is_in_a_call else self.speed, self.most_speed or self.speed)

    def _next_note(self) -> Moment | None:
        return None if self._person else self._narrator.next_at(self._cursor.room.now)

    def _next_reminder(self) -> Moment | None:
        """When the next of a Händler's clients is about to give up, or does."""
        who, now = self._person, self._cursor.room.now
        waiting = who.account.waiting if who and who.seat is Seat.TRADER else ()
        moments = (moment for wish in waiting for moment in (wish.impatient_from, wish.until + 1))
        return min((moment for moment in moments if moment > now), default=None)

    def _next_moment(self) -> Moment | None:
        moments = self._cursor.next_moment, self._next_note(), self._next_reminder()
        return min(filter(None, moments), default=None)

    def _go_to(self, stop: Moment, wait_for_person: bool) -> list[ev.Event]:
        cursor, before, reaches_note = self._cursor, self._cursor.position, stop == self._next_note()
        is_reminded = stop == self._next_reminder()
        cursor.advance(stop, wait_for_person)
        events = [
            event for entry in cursor.timeline.entries[before : cursor.position] for event in entry.events
        ]
        note = self._narrator.current(stop) if reaches_note else None
        if who := self._person:
            is_asked = is_reminded or any(self._calls_for_an_answer(who, event) for event in events)
            self._is_holding = self.waits and is_asked
        elif note or any(map(_is_worth_a_look, events)):
            self._linger = (READING_SECONDS if note else LINGER_SECONDS) * min(1, USUAL_SPEED / self.speed)
        if note and note.stop:
            self.is_paused, self._linger = True, 0
        return events

    def _calls_for_an_answer(self, who: Participant, event: ev.Event) -> bool:
        if who.seat is Seat.TRADER:
            is_answer = isinstance(event, ev.SpanneGiven | ev.Quoted) and event.symbol == self._asked
            return is_answer or isinstance(event, ev.ClientOrdered)
        choice = (
            self._cursor.room.agenda.choice(who.name, event.symbol) if isinstance(event, OPENINGS) else None
        )
        # An Aufgabe that he has left open is not brought up again and again.
        is_old = isinstance(choice, NameBank) and isinstance(event, ev.ParallelPriced)
        return choice is not None and not is_old


def _brings_up_aufgaben(event: ev.Event) -> bool:
    """A closing price is the last moment to close one."""
    is_closing = isinstance(event, ev.Priced) and event.kind is PriceKind.CLOSING
    return is_closing or isinstance(event, ev.AufgabeOpened | ev.AufgabeClosed)


def _is_continuous_price(event: ev.Event) -> bool:
    """These come too thick to stop for."""
    return isinstance(event, ev.Priced) and event.kind is PriceKind.VARIABLE and not event.suffix


def _is_worth_a_look(event: ev.Event) -> bool:
    return isinstance(event, WORTH_A_LOOK) and not _is_continuous_price(event)
