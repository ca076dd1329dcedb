"""One way that a day went: its journal, the room at its end, and a way back to any moment in it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import islice

from ..day import Day
from ..explanation import Explanation, Laddered
from ..files.faults import STILL_READING, Fault, InputError
from ..journal import Entry, Rewound, ShowProgress, TakeSeat, with_progress
from ..market.commands import Command
from ..market.events import Event
from ..market.moment import Moment
from ..market.terms import Seat
from .bystanders import Overheard
from .participant import Participant
from .room import Explanations, Room
from .snapshots import Snapshots

LEAST_BETWEEN_SNAPSHOTS = 120
BYTES_AN_ENTRY = {"floor": 2500, "screen": 700}
"""A large snapshot is taken less often, so that memory grows in step with the journal.

An entry of the floor takes many times longer to repeat, so fewer may lie between two.
"""
THRIFTY = 250
ENTRIES_FOR_A_RESTORE = 50
"""Repeating so many takes about as long. So a day that is played back does not stumble at each snapshot."""


class Timeline:
    """A position in it counts the entries that have happened. Looking back never touches `room`."""

    def __init__(
        self,
        day: Day,
        recorded: Sequence[Entry] = (),
        progress: ShowProgress | None = None,
        is_thrifty: bool = False,
    ) -> None:
        """A thrifty one keeps fewer snapshots, and so takes longer to look back."""
        self._bytes_an_entry = THRIFTY if is_thrifty else BYTES_AN_ENTRY[day.rules.customs.form]
        self.day = day
        self.explanations = Explanations()
        self.room = Room(day, self.explanations)
        self.entries: list[Entry] = []
        self.branch = 0
        """Counts the times that a future was dropped."""
        self.overheard = Overheard(day.rules.customs.is_anonymous)
        self._snapshots = Snapshots()
        self._saved_at = [0]
        self._saved = [self._snapshots.save(self.room)]
        self._backlog: Iterator[Entry] = iter(())
        self.unread = 0
        """So many entries of a recording come after `entries`, and have not been taken in yet."""
        self.damage: Fault | None = None
        """Why the recording ends early, if it does."""
        self.expect(with_progress(recorded, len(recorded), progress), len(recorded))
        self.take_in(len(recorded))

    @property
    def events(self) -> list[Event]:
        return [event for entry in self.entries for event in entry.events]

    @property
    def share_read(self) -> float | None:
        """None once there is nothing more to take in, or to say about it."""
        return len(self.entries) / (len(self.entries) + self.unread) if self.unread or self.damage else None

    @property
    def is_finished(self) -> bool:
        """Whether the journal reaches the end of the last day."""
        last_line = self.day.script[-1].at if self.day.script else 0
        return self.room.exchange.day_is_over and self.room.now >= last_line and not self.unread

    def expect(self, recorded: Iterator[Entry], count: int) -> None:
        """They are read and repeated only by `take_in`, so that the day can be looked at before its end."""
        self._backlog, self.unread = recorded, count

    def take_in(self, count: int) -> None:
        try:
            for entry in islice(self._backlog, max(0, count)):
                self.room.repeat(entry, iter(self.entries))
                self._keep()
                self.unread -= 1
        except InputError as error:
            self.damage, self.unread = error.faults[0], 0

    def take_in_beyond(self, moment: Moment) -> None:
        while self.unread and self.entries[-1].command.at <= moment:
            self.take_in(1)

    def check_is_read(self) -> None:
        if self.unread:
            raise Fault(STILL_READING)

    def position_at(self, moment: Moment) -> int:
        return bisect_right(self.entries, moment, key=lambda entry: entry.command.at)

    def advance(self, until: Moment, wait_for_person: bool = True) -> None:
        self.room.advance(until, wait_for_person)
        self._keep()

    def lead_in(self) -> None:
        self.room.lead_in()
        self._keep()

    def play_to_end(self, progress: ShowProgress | None = None) -> None:
        while not self.room.is_over and self.room.step() is not None:
            self._keep()
            if progress:
                progress(self.room.share_played)

    def act(self, name: str, command: Command, seconds: float = 0) -> list[Event]:
        try:
            return self.room.act(name, command, seconds)
        finally:
            self._keep()

    def stand_in(self, name: str) -> None:
        self.room.stand_in(name)
        self._keep()

    def unseat_all_but(self, name: str) -> None:
        """The others of a recorded class are not there, and the clock must not wait for them."""
        for absent in sorted(self.room.participants.keys() - {name}):
            self.act(absent, TakeSeat(0, "", Seat.SPECTATOR, bank=self.room.participants[absent].bank))

    def is_on_the_way(self, start: int, position: int) -> bool:
        """Whether a room at `start` gets there sooner than the nearest snapshot would."""
        nearest = self._saved_at[bisect_right(self._saved_at, position) - 1]
        return nearest - ENTRIES_FOR_A_RESTORE <= start <= position

    def room_at(self, position: int, known: tuple[int, Room] | None = None) -> Room:
        """A room of its own. `known` is an earlier one with its position, which is played on."""
        if known is None:
            nearest = bisect_right(self._saved_at, position) - 1
            known = self._saved_at[nearest], self._snapshots.restore(self._saved[nearest])
        start, room = known
        for place in range(start, position):
            room.repeat(self.entries[place], islice(self.entries, place))
        room.journal.clear()
        return room

    def explanation(self, event: Event) -> Explanation | None:
        """A large book is priced without its idle orders. Whoever asks why has it priced again in full."""
        found = self.explanations.get(event)
        if not (isinstance(found, Laddered) and found.is_abridged):
            return found
        first = bisect_left(self.entries, event.at, key=lambda entry: entry.command.at)
        place = next(
            place for place in range(first, len(self.entries)) if event in self.entries[place].events
        )
        room = self.room_at(place)
        room.explanations, room.exchange.venue.may_abridge = (in_full := Explanations()), False
        room.repeat(self.entries[place], islice(self.entries, place))
        return in_full.get(event, found)

    def copy_of(self, room: Room) -> Room:
        return self._snapshots.restore(self._snapshots.save(room))

    def rewind(self, position: int, room: Room) -> dict[str, Rewound]:
        """The day goes on from this earlier room. Returns what each must keep of the part that is dropped."""
        kept_by = {}
        if position < len(self.entries):
            for entry in self.entries[position:]:
                for event in entry.events:
                    self.explanations.pop(event, None)
            kept = bisect_right(self._saved_at, position)
            del self.entries[position:], self._saved_at[kept:], self._saved[kept:]
            self.overheard.cut_to(position)
            self.branch += 1
            for name, late in self.room.participants.items():
                marks = room.participants.get(name, Participant(name)).marks
                failed, left = late.marks.failed - marks.failed, late.marks.left - marks.left
                until = max(late.seen_until, self.room.now)
                kept_by[name] = Rewound(0, "", until, late.rewinds + 1, tuple(failed.elements()), left)
        self.room = room
        room.exchange.forget_future()
        return kept_by

    def played_out(self) -> Room:
        """A copy in which the day goes to its end without the people, so that what they left is counted."""
        if self.is_finished:
            return self.room
        room = self.copy_of(self.room)
        room.explanations, room.agenda.persons = None, {}
        for who in room.participants.values():
            who.marks.excuse()
        room.agenda.plan(room.models)
        while not room.is_over and room.step() is not None:
            pass
        return room

    def _next_snapshot(self) -> int:
        by_size = self._saved[-1].size // self._bytes_an_entry
        return self._saved_at[-1] + max(LEAST_BETWEEN_SNAPSHOTS, by_size)

    def _keep(self) -> None:
        self.entries += self.room.journal
        self.room.journal.clear()
        if len(self.entries) >= self._next_snapshot():
            self._saved_at.append(len(self.entries))
            self._saved.append(self._snapshots.save(self.room))
