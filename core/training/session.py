"""Plays a day: timers, script, crowd and automatic seats in time order, with room for a person."""

from collections.abc import Collection, Iterator

from msgspec.structs import replace

from ..day import Day
from ..exchange import Exchange
from ..floor.calculation import Calculation
from ..floor.model import FloorModel
from ..floor.own_book import OwnBook
from ..journal import Entry, Origin, TakeSeat
from ..market.commands import Command, Compensate, Enter, IssuerAnswer, NameBank, Shout, Step, Wait
from ..market.events import Announced, Event, Held, Priced, Queried, Rejected
from ..market.moment import DAY, MINUTE, Moment
from ..market.terms import Seat
from .agenda import Agenda, Duty, Post
from .auto_quoter import has_special_role
from .auto_skontrofuehrer import by_choice
from .crowd.crowd import Crowd
from .examiner import Examiner
from .script_source import ScriptFacts, ScriptSource
from .seats import HOUSE, Source, is_public, seat_of
from .sights import Ground, View
from .trader import Clients, TraderBook

LEAD_IN = 2 * MINUTE


class Grounds(dict[Event, Ground]):
    """The calculation behind each price, announcement and refused step."""


class Session:
    """The events do not depend on the slices in which time is advanced."""

    def __init__(self, day: Day) -> None:
        self.day = day
        facts = ScriptFacts(day)
        self.exchange = Exchange(day.rules, day.instruments, day.date, facts.ids, day.seed)
        self.seat = Seat.SPECTATOR
        self.examiner = Examiner()
        self.trader_book = TraderBook()
        self.grounds: Grounds | None = None
        """Collected only if somebody may ask why."""
        self.journal: list[Entry] = []
        """What has happened since somebody last emptied it."""
        self._models = models = self.exchange.models
        self._skontros = {
            name: model.skontro for name, model in models.items() if isinstance(model, FloorModel)
        }
        stands = {name: m.skontro if isinstance(m, FloorModel) else m.market for name, m in models.items()}
        self._agenda = Agenda(stands, facts.posts, day.assistant)
        self._script = ScriptSource(facts)
        self._clients = Clients(day, self.public_view)
        crowd = Crowd(day, self.public_view, facts.ids)
        self._sources: dict[Origin, Source] = {
            Origin.SCRIPT: self._script,
            Origin.CROWD: crowd,
            Origin.CLIENT: self._clients,
        }

    @classmethod
    def standing_still(cls, day: Day, at: Moment) -> "Session":
        """An empty floor that only shows a time."""
        session = cls(replace(day, script=()))
        session.exchange.stand_at(at)
        return session

    @property
    def now(self) -> Moment:
        return self.exchange.now

    @property
    def is_over(self) -> bool:
        return self.exchange.day_is_over and self._script.next_at is None

    @property
    def is_in_a_call(self) -> bool:
        return any(model.is_in_a_call for model in self._models.values())

    @property
    def is_after_hours(self) -> bool:
        """Whether no price is near: all are fixed, or the first is still a while away."""
        return all(model.is_idle_until(self.now + LEAD_IN) for model in self._models.values())

    @property
    def next_moment(self) -> Moment | None:
        """When the next thing happens without the person's doing, or falls to them."""
        first = self._agenda.first(self.now)
        moments = (
            self.exchange.next_timer,
            first and first[0],
            *(source.next_at for source in self._sources.values()),
        )
        return min((max(moment, self.now) for moment in moments if moment is not None), default=None)

    @property
    def own_book(self) -> OwnBook:
        return self.exchange.own_book

    @property
    def kept(self) -> list[str]:
        """The instruments at which the person has the seat."""
        return [symbol for symbol in self._models if (self.seat, symbol) in self._agenda.persons]

    @property
    def quoted(self) -> list[str]:
        """The electronic instruments that have a quoter, an applicant or a Best Executor."""
        models = self._models.items()
        return [name for name, m in models if not isinstance(m, FloorModel) and has_special_role(m.market)]

    def view(self, symbol: str, seat: Seat | None = None) -> View:
        """As this seat sees it, or else the person's."""
        return self._models[symbol].view((seat or self.seat) is not Seat.TRADER, HOUSE)

    def public_view(self, symbol: str) -> View:
        return self._models[symbol].view(sees_book=False)

    def may_hear(self, event: Event) -> bool:
        return self.seat is not Seat.TRADER or is_public(event) or self.trader_book.concerns(event)

    def take_seat(self, seat: Seat, symbols: Collection[str] = ()) -> None:
        """From now on the person fills this seat, at these instruments or at all."""
        if seat is Seat.SKONTROFUEHRER and not self._skontros:
            quoted = [name for name in symbols or self._models if name in self.quoted]
            seat, symbols = seat if quoted else Seat.TRADER, quoted  # Nobody keeps the other books.
        self.journal.append(Entry(Origin.SEAT, TakeSeat(self.now, "", seat, tuple(symbols))))
        self.seat = seat
        has_duties = seat not in (Seat.SPECTATOR, Seat.TRADER)
        self._agenda.persons = frozenset((seat, symbol) for symbol in symbols or self._models if has_duties)
        self._agenda.plan(self._models)
        self._clients.man(seat is Seat.TRADER, self.now)
        self.examiner.excuse()

    def duty(self) -> Duty | None:
        return self._agenda.duty(self.now)

    def choice(self, symbol: str) -> Command | None:
        """What the person could do at this instrument without having to."""
        keeps_it = (Seat.SKONTROFUEHRER, symbol) in self._agenda.persons and symbol in self._skontros
        return by_choice(self._skontros[symbol], at_once=True) if keeps_it else None

    def act(self, command: Command, seconds: float = 0) -> list[Event]:
        """The person's command, which took them so many real seconds."""
        if self.seat is Seat.TRADER and isinstance(command, Enter | Shout | Compensate):
            command = replace(command, by=HOUSE)
        is_own = isinstance(command, NameBank) or (isinstance(command, Enter) and command.dealing is not None)
        is_judged = self.seat is Seat.SKONTROFUEHRER and (is_own or isinstance(command, Step))
        is_judged = is_judged or (self.seat is Seat.ISSUER and isinstance(command, IssuerAnswer))
        duty = self._agenda.duty(self.now, command.symbol) if is_judged and not is_own else None
        events = self._submit(command, Origin.PERSON, seconds)
        if is_judged:
            self.examiner.judge(command, duty, seconds, events)
        if self.seat is Seat.TRADER and events and isinstance(first := events[0], Held | Queried):
            self.trader_book.order_ids.add(first.id or "")
        return events

    def repeat(self, entry: Entry) -> tuple[Event, ...]:
        """Do again what a journal says, so that the day can go on from there."""
        command, origin = entry.command, entry.origin
        giver = Origin.SCRIPT if origin is Origin.SKIPPED else origin
        for name, source in self._sources.items():
            source.catch_up(command.at, command if name is giver else None)
        if origin is Origin.PERSON:
            self.exchange.apply(Wait(command.at, ""))
            return tuple(self.act(command, entry.seconds))
        if origin not in (Origin.SEAT, Origin.SKIPPED, Origin.MISSED):
            return tuple(self._submit(command, origin))
        events = self._submit(Wait(command.at, ""), Origin.CLOCK)
        if isinstance(command, TakeSeat):
            self.take_seat(command.seat, command.symbols)
        elif origin is Origin.MISSED:
            self.examiner.fell_due(command)
        return tuple(events)

    def _submit(self, command: Command, origin: Origin, seconds: float = 0) -> list[Event]:
        if self.grounds is None:
            events = self.exchange.apply(command)
        else:
            events, grounds = self.exchange.apply_with_grounds(command)
            for event, found in grounds:
                assert isinstance(found, Ground)
                self.grounds.setdefault(event, found)
        if not events and origin is Origin.CLOCK:
            return events
        self.journal.append(Entry(origin, command, tuple(events), seconds))
        for source in self._sources.values():
            source.hear(events)
        for event in events:
            self.trader_book.hear(event)
            if not event.symbol or (Seat.SKONTROFUEHRER, event.symbol) in self._agenda.persons:
                self.examiner.hear(event)
            if self.grounds is not None and (ground := self._ground_of(event, command)):
                # A repeated price keeps its first calculation, so that seeking does not fill the memory.
                self.grounds[event] = (
                    ground if isinstance(event, Rejected) else self.grounds.get(event, ground)
                )
        symbols = dict.fromkeys(event.symbol for event in events if not isinstance(event, Rejected))
        self._agenda.plan(self._models if "" in symbols else symbols)
        return events

    def play(self) -> Iterator[Event]:
        """All that is left of the day."""
        while (moment := self.next_moment) is not None:
            yield from self.advance(moment, wait_for_person=False)
            self.journal.clear()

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
        prices = [upcoming[1] for symbol in self._models if (upcoming := self.view(symbol).upcoming)]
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
        return events + self._submit(Wait(until, ""), Origin.CLOCK)

    def _is_anything_due(self) -> bool:
        moments = (self.exchange.next_timer, *(source.next_at for source in self._sources.values()))
        return any(moment is not None and moment <= self.now for moment in moments)

    def _step(self, moment: Moment, wait_for_person: bool) -> list[Event] | None:
        """The one next thing: at one moment timers go first, then the sources, then the seats."""
        if moment > self.now or moment == self.exchange.next_timer:
            return self._submit(Wait(moment, ""), Origin.CLOCK)
        for origin, source in self._sources.items():
            if (at := source.next_at) is not None and at <= moment:
                command = source.take()
                if command and self._is_persons_line(command):
                    self.journal.append(Entry(Origin.SKIPPED, command))
                    return []
                return self._submit(command, origin) if command else []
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
        if command and is_persons and self.seat in (Seat.SKONTROFUEHRER, Seat.ISSUER):
            self.examiner.fell_due(command)
            self.journal.append(Entry(Origin.MISSED, command))
        return self._submit(command, Origin.AUTOMATIC) if command and not is_persons else []

    def _ground_of(self, event: Event, command: Command) -> Calculation | None:
        skontro = self._skontros.get(event.symbol)
        if skontro is None:
            return None
        if isinstance(event, Announced) and skontro.today.announcement:
            return skontro.today.announcement.ground
        if isinstance(event, Rejected) and isinstance(command, Step):
            return skontro.calculation()
        return skontro.latest if isinstance(event, Priced) and isinstance(command, Step | Shout) else None
