"""One day with the people in it. Timers, script, crowd and automatic seats act in time order around them."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain, product
from operator import attrgetter
from typing import cast

from msgspec.structs import replace

from ..day import Day, Recorded
from ..exchange import Exchange
from ..explanation import Explanation
from ..journal import Entry, Origin, SeatChange, TakeSeat
from ..market.commands import AboutOrder, Command, Step, Wait
from ..market.events import DayStarted, Event, MoodChanged, Rejected
from ..market.model import MarketModel
from ..market.moment import DAY, MINUTE, NEVER, Moment, date_of, midnight
from ..market.reasons import Refusal
from ..market.record import Record
from ..market.terms import Seat
from ..market.views import PUBLIC, InstrumentView
from ..players.clients import Clients
from ..players.crowd.crowd import Crowd
from ..players.jobs import Duty, Job, Post, Source, job_of
from ..players.script import ScriptFacts, ScriptSource
from .agenda import Agenda
from .authority import authorised
from .banks import at_fair_price, check_agreed
from .participant import Participant
from .referee import Before, Referee
from .replay import symbols_that_differ
from .seating import Seating

LEAD_IN = 2 * MINUTE
LONG_SCRIPT = 1000
NOT_FOR_THE_EXCHANGE = frozenset((Origin.SEAT, Origin.SKIPPED, Origin.MISSED))

Giver = tuple[Origin, str | None, Source]
"""A source of commands, and the participant whom it concerns."""


class Explanations(dict[Event, Explanation]):
    """The calculation behind each price, announcement and refused step."""


class Room:
    """What happens does not depend on the slices in which time is advanced."""

    def __init__(self, day: Day, explanations: Explanations | None = None) -> None:
        """With `explanations` to fill, it keeps a journal too."""
        self.day = day
        self._facts = facts = ScriptFacts(day)
        self.exchange = Exchange(day.rules, day.instruments, day.date, facts.ids, day.seed)
        self.models = self.exchange.models
        self.explanations = explanations
        self.journal: list[Entry] = []
        """What has happened since somebody last emptied it."""
        self.record: Record | None = None
        """Kept from the moment at which a recording is first played otherwise than it went."""
        scripted = frozenset(product(Job, self.models)) if day.recorded is Recorded.ALL else facts.posts
        self.agenda = Agenda(day, self.models, scripted)
        self.seating = Seating(day, self.models, self.agenda, self.exchange.own_book)
        self.participants = self.seating.participants
        self._script = ScriptSource(facts)
        self.crowd = Crowd(day, self.models, facts)
        venue, own_book = self.exchange.venue, self.exchange.own_book
        self.referee = Referee(
            self.participants, self.models, venue, own_book, self.agenda, self.crowd.true_price
        )
        self.understudy: str | None = None
        """A participant whose seat the automatic one plays, so that its marks and money can be compared."""
        self._sources: list[Giver] = [(Origin.SCRIPT, None, self._script), (Origin.CROWD, None, self.crowd)]
        """In the order of their turns. Each Händler's clients join them."""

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
        if len(script) > LONG_SCRIPT:
            return bisect_left(script, self.now, key=attrgetter("at")) / len(script)
        first = midnight(self.day.date) + rules.opening
        last = midnight(date_of(script[-1].at) if script else self.day.date) + rules.day_end
        return min(1, max(0, (self.now - first) / (last - first)))

    @property
    def is_in_a_call(self) -> bool:
        return any(model.is_in_a_call for model in self.models.values())

    @property
    def is_after_hours(self) -> bool:
        """Whether no price is near: all are fixed, or the first is still a while away."""
        return all(model.is_idle_until(self.now + LEAD_IN) for model in self.models.values())

    @property
    def next_moment(self) -> Moment | None:
        """When the next thing happens without a person's doing, or falls to one."""
        moment = min(self.exchange.timers.next_at, self._next_turn()[0])
        return None if moment == NEVER else max(moment, self.now)

    def public_view(self, symbol: str) -> InstrumentView:
        return self.models[symbol].view(PUBLIC)

    def duty(self, name: str) -> Duty | None:
        return self.agenda.duty(name, self.now)

    def act(self, name: str, command: Command, seconds: float = 0) -> list[Event]:
        """A person's command, which took them so many real seconds. Returns the exchange's events.

        Raises a Fault if it is not theirs to give.
        """
        command = replace(command, at=self.now)
        if isinstance(command, SeatChange):
            self.seating.check(name, command)
            origin = Origin.SEAT
        else:
            command, origin = self.authorised(name, command), Origin.PERSON
            check_agreed(command, self.exchange, self.crowd, self.referee.market_price)
        self._work_off()
        return self.submit(command, origin, name, seconds)

    def authorised(self, name: str, command: Command) -> Command:
        who, posts = self.participants[name], self.agenda.posts_of(name)
        model = self._model_for(who, command)
        command = authorised(who, command, model, posts, self.day.rules.customs)
        if who.label:
            who.orders.check_count(command)
        if who.label and who.seat is Seat.TRADER and model:
            who.orders.check_position(command, who.account, model, self.day.rules)
        return command

    def stand_in(self, name: str) -> None:
        """The automatic seat takes the step that is due from this person."""
        self._work_off()
        if duty := self.duty(name):
            self.submit(duty.command, Origin.AUTOMATIC, name)

    def submit(
        self, command: Command, origin: Origin, who: str | None = None, seconds: float = 0
    ) -> list[Event]:
        """The one way to the exchange. It asks for no authority."""
        if who is None and self.explanations is None and not (self.participants or self.crowd.is_present):
            # With nobody in the room, only the automatic seats may have to know.
            before, events = None, self.exchange.apply(command)
            if not self.agenda.is_stirred_by(events):
                return events
        else:
            before = self.referee.before(command, origin, who, is_live=True)
            events = self._apply(command, origin)
        self._pass_round(Entry(origin, command, tuple(events), seconds, who, None), before, is_live=True)
        return events

    def repeat(self, entry: Entry, earlier: Iterator[Entry]) -> None:
        """Do again what a journal says, so that the day can go on from there.

        Its events count, whatever today's rules make of it. `earlier` are the entries before it.
        """
        command, origin = entry.command, entry.origin
        self._catch_up(entry)
        today = self.exchange.apply(Wait(command.at, "")) if origin is not Origin.CLOCK else []
        before = self.referee.before(command, origin, entry.who, is_live=False)
        today += self._apply(command, origin)
        differing = set() if tuple(today) == entry.events else symbols_that_differ(today, entry.events)
        if differing and self.record is None:
            self.record = Record({instrument.symbol: instrument.last for instrument in self.day.instruments})
            for each in earlier:
                self.record.note(each.command, each.events)
        self._pass_round(entry, before, is_live=False, differing=differing)

    def pass_to(self, moment: Moment) -> None:
        """Between two entries of a journal, where only the clock moves."""
        self._catch_up(Entry(Origin.CLOCK, Wait(moment, "")))
        self.exchange.venue.move_to(moment)

    def play(self) -> Iterator[Event]:
        """All that is left of the day."""
        return chain.from_iterable(iter(self.step, None))

    def step(self, until: Moment = NEVER, wait_for_person: bool = False) -> list[Event] | None:
        """The next thing, if one is left by then. At one moment timers go first, then sources, then seats."""
        (moment, due), venue = self._next_turn(), self.exchange.venue
        if venue.timers.next_at <= moment:
            moment = max(venue.timers.next_at, venue.now)
            return None if moment > until or moment == NEVER else self.submit(Wait(moment, ""), Origin.CLOCK)
        if moment > until:
            return None
        venue.move_to(moment)
        if due is None:
            return self._take_turn(self.agenda.first(moment), wait_for_person)
        origin, who, source = due
        if (command := source.take()) is None:
            return []
        if self.agenda.persons and (person := self._person_for(command, origin)) is not None:
            origin, who = Origin.SKIPPED, person
        return self.submit(command, origin, who)

    def lead_in(self) -> list[Event]:
        """Play up to the moment at which a person joins."""
        events = self.advance(self.now)
        prices = [upcoming[1] for symbol in self.models if (upcoming := self.public_view(symbol).upcoming)]
        default = max(self.now, min(prices, default=self.now + DAY // 2) - LEAD_IN)
        return events + self.advance(self.day.start or default)

    def advance(self, until: Moment, wait_for_person: bool = True) -> list[Event]:
        """Let time pass. It stops early where a person has a step to take, if it is to wait."""
        events: list[Event] = []
        while (happened := self.step(until, wait_for_person)) is not None:
            events += happened
        if (moment := self.next_moment) is None or moment > until:
            self.exchange.venue.move_to(max(self.now, until))
        return events

    def _work_off(self) -> None:
        """At one moment people come last, or the journal could not say what had been done before."""
        while self.exchange.timers.next_at <= self.now or any(
            s.next_at <= self.now for *_, s in self._sources
        ):
            self.step(self.now)

    def _next_turn(self) -> tuple[Moment, Giver | None]:
        """Apart from the timers. Without a giver it is a seat's."""
        now, moment, due = self.exchange.venue.now, NEVER, None
        for giver in self._sources:
            if (at := giver[2].next_at) < moment:
                if at <= now:
                    return now, giver
                moment, due = at, giver
        return (moment, due) if moment <= self.agenda.next_at else (max(self.agenda.next_at, now), None)

    def _catch_up(self, entry: Entry) -> None:
        """Pass over what came to nothing before this entry, and over what gave it."""
        at, giver = entry.command.at, Origin.SCRIPT if entry.origin is Origin.SKIPPED else entry.origin
        if at > self.now:
            self.agenda.pass_to(at)
        is_done = giver is not Origin.CLOCK
        for origin, who, source in self._sources:
            gave_it = origin is giver and who in (None, entry.who)
            is_done = is_done and not gave_it
            while source.next_at < at + is_done:
                source.skip()
            if gave_it and source.next_at == at:
                source.skip()
        if giver is Origin.MISSED:
            self.agenda.tick_off((job_of(entry.command) or Job.PRICING, entry.command.symbol))

    def _apply(self, command: Command, origin: Origin) -> list[Event]:
        if origin in NOT_FOR_THE_EXCHANGE:
            return []
        if self.explanations is None:
            return self.exchange.apply(command)
        events, explained = self.exchange.apply_and_explain(command)
        for event, explanation in explained:
            # A repeated price keeps its first calculation, so that seeking does not fill the memory.
            self.explanations.setdefault(event, cast(Explanation, explanation))
        is_refused_step = isinstance(command, Step) and events and isinstance(events[0], Rejected)
        if is_refused_step and (model := self.models.get(command.symbol)) and (working := model.working()):
            self.explanations[events[0]] = working
        return events

    def _pass_round(
        self, entry: Entry, before: Before | None, is_live: bool, differing: set[str] | None = None
    ) -> None:
        """All that follows from an entry. One without marks gets them now."""
        origin, events = entry.origin, entry.events
        if self.record:
            self.record.note(entry.command, events)
            if differing:
                self.exchange.adopt(self.record, sorted(differing))
        self._tell_sources(entry)
        if isinstance(entry.command, SeatChange):
            self._change_seat(entry.who or "", entry.command)
        marks = self.referee.note(entry, before, is_live)
        if type(entry.command) is TakeSeat:
            self.agenda.plan(self.models)
        elif differing or self.agenda.is_stirred_by(events):
            touched = {event.symbol for event in events if type(event) is not Rejected}.union(differing or ())
            self.agenda.plan(self.models if "" in touched else touched)
        if self.explanations is not None and (events or origin is not Origin.CLOCK):
            self.journal.append(entry if entry.marks is not None else replace(entry, marks=marks))

    def _tell_sources(self, entry: Entry) -> None:
        # A recorded script has the customer's answer, and the crowd that a mood brought, among its lines.
        is_recorded = entry.origin is Origin.SCRIPT and self.day.recorded is not None
        if entry.origin is Origin.SCRIPT and entry.events and not is_recorded:
            self._script.answer(entry.events[-1])
        if entry.origin is Origin.MISSED and job_of(entry.command) is Job.PRICING:
            self.crowd.see_overdue(entry.command.symbol, entry.command.at)
        for event in entry.events:
            if not (is_recorded and isinstance(event, MoodChanged)):
                self.crowd.hear(event)
            if isinstance(event, DayStarted):
                for _, _, source in self._sources:
                    if isinstance(source, Clients):
                        source.start_day(event.at)

    def _change_seat(self, name: str, change: SeatChange) -> None:
        is_new = name not in self.participants
        self.seating.change(name, change)
        if is_new:
            self.referee.welcome(self.participants[name])
        if not isinstance(change, TakeSeat):
            return
        seat = self.participants[name].seat
        if seat is not Seat.SPECTATOR:
            self.agenda.scripted = self._facts.posts  # A person may need answers that a recorded day lacks.
        self._sources = [giver for giver in self._sources if giver[1] != name]
        is_student = bool(self.participants[name].label)
        if seat is Seat.TRADER and (is_student or not self._facts.has_clients):
            worth = self.crowd.true_price if is_student else None
            clients = Clients(self.day, name, self.public_view, self.now, worth)
            self._sources.append((Origin.CLIENT, name, clients))

    def _model_for(self, who: Participant, command: Command) -> MarketModel | None:
        if not isinstance(command, AboutOrder):
            return self.models.get(command.symbol)
        try:
            return self.models[self.exchange.venue.ids.find(who.full_id(command.id)).symbol]
        except Refusal:
            return None

    def _person_for(self, command: Command, origin: Origin) -> str | None:
        """Who has taken over the job that this line of the script would do."""
        job = job_of(command) if origin is Origin.SCRIPT else None
        posts = (
            ((job, symbol) for symbol in ([command.symbol] if command.symbol else self.models)) if job else ()
        )
        return next((self.agenda.persons[post] for post in posts if post in self.agenda.persons), None)

    def _take_turn(self, post: Post, wait_for_person: bool) -> list[Event] | None:
        """None if it is a person's turn, and time waits for them."""
        name = self.agenda.person_at(post)
        is_automatic = name is None or name == self.understudy or name in self.agenda.passed_over
        command = self.agenda.decide(
            post, with_choices=self.agenda.persons.get(post, self.understudy) == self.understudy
        )
        if command and not is_automatic and wait_for_person:
            return None
        self.agenda.tick_off(post)
        if command and is_automatic:
            origin = Origin.PERSON if name is not None and name == self.understudy else Origin.AUTOMATIC
            return (
                self.submit(agreed, origin, name)
                if (agreed := at_fair_price(command, self.exchange, self.crowd))
                else []
            )
        if command:
            self.submit(command, Origin.MISSED, name)
        return []
