"""Plays a day: timers, script, crowd and automatic seats in time order, with room for a person."""

from collections.abc import Collection, Iterator

from msgspec.structs import replace

from ..day import Day
from ..exchange import Exchange
from ..floor.calculation import Calculation
from ..floor.own_book import OwnBook
from ..floor.view import FloorView
from ..market.commands import Command, Compensate, Enter, NameBank, Shout, Step, Wait
from ..market.events import Announced, Event, Held, Priced, Queried, Rejected
from ..market.moment import DAY, MINUTE, Moment
from .agenda import Agenda, Duty, Post
from .auto_skontrofuehrer import by_choice
from .crowd.crowd import Crowd
from .examiner import Examiner
from .script_source import ScriptFacts, ScriptSource
from .seats import HOUSE, Seat, Source, is_public, seat_of
from .trader import Clients, TraderBook

LEAD_IN = 2 * MINUTE


class Session:
    """The events do not depend on the slices in which time is advanced."""

    def __init__(self, day: Day) -> None:
        self.day = day
        facts = ScriptFacts(day)
        self.exchange = Exchange(day.rules, day.instruments, day.date, facts.ids)
        self.seat = Seat.SPECTATOR
        self.examiner = Examiner()
        self.trader_book = TraderBook()
        self.grounds: dict[Event, Calculation] | None = None
        """If set, it collects the calculation behind each price, announcement and refused step."""
        self._skontros = {symbol: model.skontro for symbol, model in self.exchange.models.items()}
        self._agenda = Agenda(self._skontros, facts.posts, day.assistant)
        self._script = ScriptSource(facts)
        self._clients = Clients(day, self.public_view)
        self._sources: tuple[Source, ...] = (
            self._script,
            Crowd(day, self.public_view, facts.ids),
            self._clients,
        )

    @property
    def now(self) -> Moment:
        return self.exchange.now

    @property
    def is_over(self) -> bool:
        return self.exchange.day_is_over and self._script.next_at is None

    @property
    def is_in_a_call(self) -> bool:
        return any(skontro.locked for skontro in self._skontros.values())

    @property
    def is_after_hours(self) -> bool:
        """Whether no price is near: all are fixed, or the first is still a while away."""
        timetables = [skontro.today.timetable for skontro in self._skontros.values()]
        upcoming = [at for timetable in timetables for at in timetable.outstanding.values()]
        is_trading = self.is_in_a_call or any(timetable.is_open(self.now) for timetable in timetables)
        return not is_trading and all(at > self.now + LEAD_IN for at in upcoming)

    @property
    def next_moment(self) -> Moment | None:
        """When the next thing happens without the person's doing, or falls to them."""
        first = self._agenda.first(self.now)
        moments = (
            self.exchange.next_timer,
            first and first[0],
            *(source.next_at for source in self._sources),
        )
        return min((max(moment, self.now) for moment in moments if moment is not None), default=None)

    @property
    def own_book(self) -> OwnBook:
        return self.exchange.own_book

    @property
    def kept(self) -> list[str]:
        """The instruments at which the person has the seat."""
        return [symbol for symbol in self._skontros if (self.seat, symbol) in self._agenda.persons]

    def view(self, symbol: str) -> FloorView:
        """As the person's seat sees it."""
        return FloorView(self._skontros[symbol], self.seat is not Seat.TRADER, HOUSE)

    def public_view(self, symbol: str) -> FloorView:
        return FloorView(self._skontros[symbol], sees_book=False)

    def may_hear(self, event: Event) -> bool:
        return self.seat is not Seat.TRADER or is_public(event) or self.trader_book.concerns(event)

    def take_seat(self, seat: Seat, symbols: Collection[str] = ()) -> None:
        """From now on the person fills this seat, at these instruments or at all."""
        self.seat = seat
        has_duties = seat not in (Seat.SPECTATOR, Seat.TRADER)
        self._agenda.persons = frozenset((seat, symbol) for symbol in symbols or self._skontros if has_duties)
        self._agenda.plan(self._skontros)
        self._clients.man(seat is Seat.TRADER, self.now)
        self.examiner.excuse()

    def duty(self) -> Duty | None:
        return self._agenda.duty(self.now)

    def choice(self, symbol: str) -> Command | None:
        """What the person could do at this instrument without having to."""
        keeps_it = (Seat.SKONTROFUEHRER, symbol) in self._agenda.persons
        return by_choice(self._skontros[symbol], at_once=True) if keeps_it else None

    def act(self, command: Command, seconds: float = 0) -> list[Event]:
        """The person's command, which took them so many real seconds."""
        if self.seat is Seat.TRADER and isinstance(command, Enter | Shout | Compensate):
            command = replace(command, by=HOUSE)
        is_own = isinstance(command, NameBank) or (isinstance(command, Enter) and command.dealing is not None)
        is_judged = self.seat is Seat.SKONTROFUEHRER and (is_own or isinstance(command, Step))
        duty = self._agenda.duty(self.now, command.symbol) if is_judged and not is_own else None
        events = self.submit(command)
        if is_judged:
            self.examiner.judge(command, duty, seconds, events)
        if self.seat is Seat.TRADER and events and isinstance(first := events[0], Held | Queried):
            self.trader_book.order_ids.add(first.id or "")
        return events

    def submit(self, command: Command) -> list[Event]:
        events = self.exchange.apply(command)
        for source in self._sources:
            source.hear(events)
        for event in events:
            self.trader_book.hear(event)
            if not event.symbol or (Seat.SKONTROFUEHRER, event.symbol) in self._agenda.persons:
                self.examiner.hear(event)
            if self.grounds is not None and (ground := self._ground_of(event, command)):
                self.grounds[event] = ground
        symbols = dict.fromkeys(event.symbol for event in events if not isinstance(event, Rejected))
        self._agenda.plan(self._skontros if "" in symbols else symbols)
        return events

    def play(self) -> Iterator[Event]:
        """All that is left of the day."""
        while (moment := self.next_moment) is not None:
            yield from self.advance(moment, wait_for_person=False)

    def play_model_solution(self) -> None:
        """The automatic Skontroführer sits the day as a trainee would, and is judged."""
        self.lead_in()
        self.take_seat(Seat.SKONTROFUEHRER, self.day.keep)
        while (moment := self.next_moment) is not None:
            first = self._agenda.first(self.now)
            is_next = first is not None and first[0] == self.now and not self._is_anything_due()
            if (
                first
                and is_next
                and self._agenda.is_persons(first[1])
                and (step := self._agenda.model_step(first[1]))
            ):
                self.act(step)
            else:
                self._step(moment, wait_for_person=False)

    def lead_in(self) -> list[Event]:
        """Play up to the moment at which a person joins."""
        events = self.advance(self.now)
        prices = [upcoming[1] for symbol in self._skontros if (upcoming := self.view(symbol).upcoming)]
        default = max(self.now, min(prices, default=self.now + DAY // 2) - LEAD_IN)
        return events + self.advance(self.day.start or default)

    def advance(self, until: Moment, wait_for_person: bool = True) -> list[Event]:
        """Let time pass. It stops early where the person has a step to take, if it is to wait."""
        events: list[Event] = []
        while (moment := self.next_moment) is not None and moment <= until:
            happened = self._step(moment, wait_for_person)
            if happened is None:
                return events
            events += happened
        return events + self.submit(Wait(until, ""))

    def _is_anything_due(self) -> bool:
        moments = (self.exchange.next_timer, *(source.next_at for source in self._sources))
        return any(moment is not None and moment <= self.now for moment in moments)

    def _step(self, moment: Moment, wait_for_person: bool) -> list[Event] | None:
        """The one next thing: at one moment timers go first, then the sources, then the seats."""
        if moment > self.now or moment == self.exchange.next_timer:
            return self.submit(Wait(moment, ""))
        for source in self._sources:
            if (at := source.next_at) is not None and at <= moment:
                command = source.take()
                is_taken_over = command is not None and self._is_persons_line(command)
                return self.submit(command) if command and not is_taken_over else []
        first = self._agenda.first(moment)
        assert first is not None
        return self._take_turn(first[1], wait_for_person)

    def _is_persons_line(self, command: Command) -> bool:
        seat = seat_of(command)
        return seat is self.seat and (not command.symbol or (seat, command.symbol) in self._agenda.persons)

    def _take_turn(self, post: Post, wait_for_person: bool) -> list[Event] | None:
        """None if it is the person's turn, and time waits for them."""
        command, is_persons = self._agenda.decide(post), self._agenda.is_persons(post)
        if command and is_persons and wait_for_person:
            return None
        self._agenda.tick_off(post)
        if command and is_persons and self.seat is Seat.SKONTROFUEHRER:
            self.examiner.fell_due(command)
        return self.submit(command) if command and not is_persons else []

    def _ground_of(self, event: Event, command: Command) -> Calculation | None:
        skontro = self._skontros.get(event.symbol)
        if skontro is None:
            return None
        if isinstance(event, Announced) and skontro.today.announcement:
            return skontro.today.announcement.ground
        if isinstance(event, Rejected) and isinstance(command, Step):
            return skontro.calculation()
        return skontro.latest if isinstance(event, Priced) and isinstance(command, Step | Shout) else None
