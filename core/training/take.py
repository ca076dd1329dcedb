"""One way that a day went: its journal, and a session that can stand anywhere in it."""

import gc
from bisect import bisect_right
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from ..day import Day
from ..journal import Entry, Origin, Tell, telling
from ..market.commands import Command, Wait
from ..market.events import DayEnded, Event, Rejected
from ..market.moment import Moment
from ..market.terms import Seat
from .scribe import Grounds, Scribe
from .session import Session
from .sights import Ground
from .snapshots import Snapshots

LEAST_BETWEEN_SNAPSHOTS = 300
BYTES_AN_ENTRY = 500
"""A large snapshot is taken less often, so that memory grows in step with the journal."""


class Take:
    """It is watched, along its journal, or live, at its end. Acting in the middle drops what came after."""

    def __init__(self, day: Day, recorded: Sequence[Entry] = (), tell: Tell | None = None) -> None:
        self.day = day
        self._grounds = Grounds()
        self.session = Session(day, self._grounds)
        self.entries: list[Entry] = []
        self.events: list[Event] = []
        self.position = 0
        """How many entries have happened."""
        self.branch = 0
        """Counts the times that a future was dropped."""
        self.branched_at = 0, 0
        """How many entries and events the latest branch kept."""
        self.is_watched = False
        self.differs_from: int | None = None
        """The first entry at which today's rules give other events than were recorded."""
        self._event_counts = [0]
        self._snapshots = Snapshots()
        self._marks = [0]
        self._saved = [self._snapshots.save(self.session)]
        self._is_own = not recorded
        for entry in telling(recorded, len(recorded), tell):
            if self.differs_from is None and not _agree(self.session.repeat(entry), entry.events):
                self.differs_from = len(self.entries)
            self._scribe.entries.clear()
            self._append([entry])
        if recorded:
            self.is_watched = True
            self.seek(self.position, force=True)

    @property
    def event_count(self) -> int:
        return self._event_counts[self.position]

    @property
    def shows_book(self) -> bool:
        return self.differs_from is None or self.position <= self.differs_from

    @property
    def is_finished(self) -> bool:
        """Whether the journal reaches the end of the last day."""
        ended = next((event for event in reversed(self.events) if not event.symbol), None)
        last_line = self.day.script[-1].at if self.day.script else 0
        return isinstance(ended, DayEnded) and self.entries[-1].command.at >= last_line

    @property
    def is_over(self) -> bool:
        return self.position == len(self.entries) if self.is_watched else self.session.is_over

    @property
    def next_moment(self) -> Moment | None:
        if not self.is_watched:
            return self.session.next_moment
        return self.entries[self.position].command.at if self.position < len(self.entries) else None

    def ground_of(self, event: Event) -> Ground | None:
        return self._grounds.get(event)

    def position_of_event(self, index: int) -> int:
        """The position just after this event."""
        return bisect_right(self._event_counts, index)

    def position_at(self, moment: Moment) -> int:
        return bisect_right(self.entries, moment, key=lambda entry: entry.command.at)

    def advance(self, until: Moment, wait_for_person: bool = True) -> list[Event]:
        if not self.is_watched:
            return self._live(self.session.advance(until, wait_for_person))
        before = self.event_count
        self.seek(max(self.position, self.position_at(until)))
        if self.position < len(self.entries):
            self._pass_to(until)
        return self.events[before : self.event_count]

    def lead_in(self) -> list[Event]:
        return self._live(self.session.lead_in())

    def play_to_end(self, tell: Tell | None = None) -> None:
        """So that all of it can be watched."""
        while not self.session.is_over and (events := self.session.step(in_bulk=True)) is not None:
            self._live(events)
            if tell:
                tell(self.session.share_played)
        self._is_own, self.is_watched = False, True

    def act(self, command: Command, seconds: float = 0) -> list[Event]:
        """Whoever acts while watching does so as a spectator, and a refusal leaves the journal whole."""
        if self.is_watched:
            trial = self._snapshots.restore(self._snapshots.save(self.session))
            trial.take_seat(Seat.SPECTATOR)
            assert trial.scribe is not None
            trial.scribe.grounds = grounds = Grounds()
            events = trial.act(command)
            if self.shows_book and events and isinstance(events[0], Rejected):
                self._grounds.update(grounds)
                return events
            self.take_seat(Seat.SPECTATOR)
            command = replace(command, at=self.session.now)
        return self._live(self.session.act(command, seconds))

    def take_seat(self, seat: Seat, symbols: Collection[str] = ()) -> None:
        self._go_live()
        self.session.take_seat(seat, symbols)
        self._live([])

    def go_on(self) -> None:
        """From the end of the journal, in the seat that the person had."""
        self.seek(len(self.entries))
        self._go_live()

    def seek(self, position: int, force: bool = False) -> None:
        position = max(0, min(position, len(self.entries)))
        if self.differs_from is not None and position > self.differs_from:
            self.position = position
            self.session = Session.standing_still(self.day, self.entries[position - 1].command.at)
        else:
            nearest = bisect_right(self._marks, position) - 1
            if force or not (self._marks[nearest] <= self.position <= position and self.shows_book):
                self._restore(nearest)
            for entry in self.entries[self.position : position]:
                self.session.repeat(entry)
            self._scribe.entries.clear()
            self.position = position
        self.is_watched = not (self._is_own and position == len(self.entries))

    def seek_time(self, moment: Moment) -> None:
        position = self.position_at(moment)
        self.seek(position, force=self.session.now > moment)
        if self.is_watched and self.position < len(self.entries):
            self._pass_to(moment)

    @property
    def _scribe(self) -> Scribe:
        assert self.session.scribe is not None
        return self.session.scribe

    def _restore(self, place: int) -> None:
        del self.session
        gc.collect(1)  # Or many dropped sessions would be cleared away at once, and hold up some later seek.
        self.session, self.position = self._snapshots.restore(self._saved[place]), self._marks[place]

    def _pass_to(self, moment: Moment) -> None:
        """Between two entries only the clock moves."""
        if self.shows_book:
            self.session.repeat(Entry(Origin.CLOCK, Wait(moment, "")))
            self._scribe.entries.clear()
        else:
            self.session = Session.standing_still(self.day, moment)

    def _go_live(self) -> None:
        if not self.is_watched:
            return
        if not self.shows_book:
            self.seek(self.differs_from or 0)
        if self.position < len(self.entries):
            for event in self.events[self.event_count :]:
                self._grounds.pop(event, None)
            self.branch, self.branched_at = self.branch + 1, (self.position, self.event_count)
            del (
                self.entries[self.position :],
                self._event_counts[self.position + 1 :],
                self.events[self.event_count :],
            )
            kept = bisect_right(self._marks, self.position)
            del self._marks[kept:], self._saved[kept:]
        self.session.exchange.forget_future()
        self.is_watched, self._is_own, self.differs_from = False, True, None

    def _live(self, events: list[Event]) -> list[Event]:
        scribe = self._scribe
        written, scribe.entries = scribe.entries, []
        self._append(written)
        return events

    def _append(self, entries: list[Entry]) -> None:
        for entry in entries:
            self.entries.append(entry)
            self.events += entry.events
            self._event_counts.append(len(self.events))
        self.position = len(self.entries)
        due = self._marks[-1] + max(LEAST_BETWEEN_SNAPSHOTS, len(self._saved[-1].pickled) // BYTES_AN_ENTRY)
        if self.position >= due and self.differs_from is None:
            self._marks.append(self.position)
            self._saved.append(self._snapshots.save(self.session))


def _agree(now: tuple[Event, ...], then: tuple[Event, ...]) -> bool:
    """A refusal changes nothing, whatever it gives as its reason."""
    return now == then or [*map(type, now)] == [*map(type, then)] == [Rejected]
