"""Plays a day: timers, script, crowd and automatic seats in time order, with room for a person."""

from bisect import bisect_left
from collections.abc import Collection, Iterator
from functools import partial
from itertools import chain, product
from operator import attrgetter

from msgspec.structs import replace

from ..day import Day, Recorded
from ..exchange import Exchange
from ..floor.model import FloorModel
from ..floor.own_book import OwnBook
from ..journal import Entry, Origin, TakeSeat
from ..market.commands import Command, Compensate, Enter, IssuerAnswer, NameBank, Shout, Step, Wait
from ..market.events import (
    Accepted,
    Amended,
    Cancelled,
    Event,
    Expired,
    Held,
    MoodChanged,
    Priced,
    Queried,
    Rejected,
    Traded,
)
from ..market.moment import DAY, MINUTE, NEVER, Moment, date_of, midnight
from ..market.terms import Seat
from .agenda import Agenda, Duty, Post
from .auto_quoter import has_special_role
from .auto_skontrofuehrer import by_choice
from .crowd.crowd import Crowd
from .examiner import Examiner
from .scribe import Grounds, Scribe
from .script_source import ScriptFacts, ScriptSource
from .seats import HOUSE, Source, is_public, seat_of
from .sights import View
from .trader import Clients, TraderBook

LEAD_IN = 2 * MINUTE
ROUTINE = frozenset((Accepted, Amended, Cancelled, Expired, Priced, Traded))
EVENTS_AT_ONCE = 1000


class Session:
    """The events do not depend on the slices in which time is advanced."""

    def __init__(self, day: Day, grounds: Grounds | None = None) -> None:
        """With `grounds` to fill it is recorded, and keeps a journal too."""
        self.day = day
        facts = ScriptFacts(day)
        self.exchange = Exchange(day.rules, day.instruments, day.date, facts.ids, day.seed)
        self.seat = Seat.SPECTATOR
        self.examiner = Examiner()
        self.trader_book = TraderBook()
        self._models = models = self.exchange.models
        self._skontros = {
            name: model.skontro for name, model in models.items() if isinstance(model, FloorModel)
        }
        self.scribe = None if grounds is None else Scribe(self.exchange, self._skontros, grounds)
        self._scripted_posts = facts.posts
        self._agenda = self._new_agenda(
            frozenset(product(Seat, models)) if day.recorded is Recorded.ALL else facts.posts
        )
        self._script = ScriptSource(facts)
        self._clients = Clients(day, self.public_view)
        self._crowd = Crowd(day, self.public_view, facts.ids)
        self._sources: dict[Origin, Source] = {
            Origin.SCRIPT: self._script,
            Origin.CROWD: self._crowd,
            Origin.CLIENT: self._clients,
        }
        self._rounds = 0
        self._has_audience = facts.has_house_orders
        self._unheeded: set[str] = set()
        """The instruments at which routine events concern nobody, and so are not passed round."""

    @classmethod
    def standing_still(cls, day: Day, at: Moment) -> "Session":
        """An empty floor that only shows a time."""
        session = cls(replace(day, script=()), Grounds())
        session.exchange.stand_at(at)
        return session

    @property
    def now(self) -> Moment:
        return self.exchange.now

    @property
    def is_over(self) -> bool:
        return self.exchange.day_is_over and self._script.next_at == NEVER

    @property
    def share_played(self) -> float:
        """Roughly, from 0 to 1: by the script where it is long, and else by the clock."""
        rules, script = self.day.rules, self.day.script
        if len(script) > EVENTS_AT_ONCE:
            return bisect_left(script, self.now, key=attrgetter("at")) / len(script)
        first = midnight(self.day.date) + rules.opening
        last = midnight(date_of(script[-1].at) if script else self.day.date) + rules.day_end
        return min(1, max(0, (self.now - first) / (last - first)))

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
        moment = min(self._outside_at(), self._agenda.next_at)
        return None if moment == NEVER else max(moment, self.now)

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
        self._note(Entry(Origin.SEAT, TakeSeat(self.now, "", seat, tuple(symbols))))
        self.seat = seat
        self._has_audience |= seat is not Seat.SPECTATOR
        self._unheeded.clear()
        if self.day.recorded is Recorded.ALL and seat is not Seat.SPECTATOR:
            self._agenda = self._new_agenda(self._scripted_posts)  # A person may need answers that it lacks.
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
        is_own = isinstance(command, NameBank) or (
            isinstance(command, Enter) and command.options.dealing is not None
        )
        is_judged = self.seat is Seat.SKONTROFUEHRER and (is_own or isinstance(command, Step))
        is_judged = is_judged or (self.seat is Seat.ISSUER and isinstance(command, IssuerAnswer))
        duty = self._agenda.duty(self.now, command.symbol) if is_judged and not is_own else None
        events = self.submit(command, Origin.PERSON, seconds)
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
            return tuple(self.submit(command, origin))
        events = self.submit(Wait(command.at, ""), Origin.CLOCK)
        if isinstance(command, TakeSeat):
            self.take_seat(command.seat, command.symbols)
        elif origin is Origin.MISSED:
            self.examiner.fell_due(command)
        return tuple(events)

    def submit(self, command: Command, origin: Origin, seconds: float = 0) -> list[Event]:
        """The one way to the exchange."""
        events = self.scribe.apply(command, origin, seconds) if self.scribe else self.exchange.apply(command)
        for event in events:
            if type(event) not in ROUTINE or event.symbol not in self._unheeded:
                self._pass_round(events, origin)
                break
        return events

    def play(self) -> Iterator[Event]:
        """All that is left of the day."""
        return chain.from_iterable(iter(partial(self.step, in_bulk=True), None))

    def step(
        self, until: Moment = NEVER, wait_for_person: bool = False, in_bulk: bool = False
    ) -> list[Event] | None:
        """The next thing, if one is left by then. At one moment timers go first, then sources, then seats."""
        moment = self.next_moment
        if moment is None or moment > until:
            return None
        is_timer_due = moment >= self.exchange.timers.next_at
        if in_bulk and self._script.next_at <= moment and not is_timer_due and not self._has_audience:
            return self._run_script(until)
        if moment > self.now or is_timer_due:
            return self.submit(Wait(moment, ""), Origin.CLOCK)
        for origin, source in self._sources.items():
            if source.next_at <= moment:
                command = source.take()
                if command and self._is_persons_line(command):
                    self._note(Entry(Origin.SKIPPED, command))
                    return []
                return self.submit(command, origin) if command else []
        return self._take_turn(self._agenda.first(moment), wait_for_person)

    def lead_in(self) -> list[Event]:
        """Play up to the moment at which a person joins."""
        events = self.advance(self.now)
        prices = [upcoming[1] for symbol in self._models if (upcoming := self.view(symbol).upcoming)]
        default = max(self.now, min(prices, default=self.now + DAY // 2) - LEAD_IN)
        return events + self.advance(self.day.start or default)

    def advance(self, until: Moment, wait_for_person: bool = True) -> list[Event]:
        """Let time pass. It stops early where the person has a step to take, if it is to wait."""
        events: list[Event] = []
        while (happened := self.step(until, wait_for_person, in_bulk=True)) is not None:
            events += happened
        is_waiting = (moment := self.next_moment) is not None and moment <= until
        return events if is_waiting else events + self.submit(Wait(until, ""), Origin.CLOCK)

    def _new_agenda(self, scripted: frozenset[Post]) -> Agenda:
        stands = {
            name: m.skontro if isinstance(m, FloorModel) else m.market for name, m in self._models.items()
        }
        return Agenda(stands, scripted, self.day.assistant)

    def _outside_at(self) -> Moment:
        """When a timer or a source is next due."""
        return min(
            self.exchange.timers.next_at, self._script.next_at, self._crowd.next_at, self._clients.next_at
        )

    def _run_script(self, until: Moment) -> list[Event]:
        """Line after line, for as long as nobody takes notice and nothing comes between."""
        script, timers, rounds = self._script, self.exchange.timers, self._rounds
        until = min(until, self._agenda.next_at, self._crowd.next_at)
        origin = Origin.SCRIPT
        events = self.submit(script.take(), origin)
        while script.next_at <= until and script.next_at < timers.next_at and rounds == self._rounds:
            events += self.submit(script.take(), origin)
            if len(events) >= EVENTS_AT_ONCE:
                break
        return events

    def _note(self, entry: Entry) -> None:
        if self.scribe:
            self.scribe.entries.append(entry)

    def _pass_round(self, events: list[Event], origin: Origin) -> None:
        self._rounds += 1
        # A recorded script has the customer's answer, and the crowd that a mood brought, among its lines.
        is_recorded = origin is Origin.SCRIPT and self.day.recorded is not None
        if origin is Origin.SCRIPT and not is_recorded:
            self._script.answer(events[-1])
        for event in events:
            if not (is_recorded and isinstance(event, MoodChanged)):
                self._crowd.hear(event)
            self._clients.hear(event)
            self.trader_book.hear(event)
            if not event.symbol or (Seat.SKONTROFUEHRER, event.symbol) in self._agenda.persons:
                self.examiner.hear(event)
        touched = dict.fromkeys(event.symbol for event in events if not isinstance(event, Rejected))
        symbols = self._models if "" in touched else touched
        self._agenda.plan(symbols)
        self._unheeded.difference_update(symbols)
        if not (self._has_audience or self._crowd.is_present):
            self._unheeded.update(filter(self._agenda.is_idle, symbols))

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
            self._note(Entry(Origin.MISSED, command))
        return self.submit(command, Origin.AUTOMATIC) if command and not is_persons else []
