"""One day with a class in it: the door, the seats, the students' lines, and the clock."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

import msgspec

from ..day import Day
from ..files.faults import Fault
from ..journal import ALONE, Entry, Rename, SetLevel, TakeSeat
from ..market.commands import Cancel
from ..market.terms import Level, Seat
from ..players.crowd.cast import CHARACTER_OF
from ..room.timeline import Timeline
from .connections import Hosting, Seated
from .deadlines import Deadlines
from .manners import Manners
from .roster import Roster, Student

SEATS = (Seat.TRADER, Seat.SKONTROFUEHRER, Seat.SUPERVISOR, Seat.MANAGEMENT, Seat.ISSUER)
STUDENTS_A_KEEPER = 3
STUDENTS_FOR_A_SUPERVISOR = 6
STUDENT, LOCKED, LEVEL = "student/", "locked", "level"
"""Keys of the notes that a recording keeps beside its journal."""


class Classroom:
    def __init__(self, day: Day, entries: Sequence[Entry] = (), notes: Mapping[str, str] = {}) -> None:
        """With a recording's entries and notes it goes on from there."""
        self.timeline = timeline = Timeline(day, entries, is_thrifty=True)
        if not entries:
            timeline.lead_in()
        banks = {getattr(command, "by", None) for command in day.script} | set(CHARACTER_OF)
        self.roster = Roster({name.casefold() for name in banks if name})
        self.roster.is_locked = notes.get(LOCKED) == "true"
        stored = (
            msgspec.json.decode(text, type=Student) for key, text in notes.items() if key.startswith(STUDENT)
        )
        self.roster.students = {student.bank: student for student in stored}
        self.notes: dict[str, str] = {}
        """What has changed since somebody last took them to be recorded."""
        self.level = msgspec.convert(notes.get(LEVEL, Level.PRACTICE), Level)
        self._manners = Manners(timeline)
        self.deadlines = Deadlines(timeline)
        self.online: Counter[str] = Counter()
        """By bank, the open connections."""
        self._connections: dict[str, Seated] = {}
        self._seat_everybody()
        self.hosting = Hosting(timeline, self._seat_everybody)

    def connection(self, student: Student) -> Seated:
        if student.bank not in self._connections:
            self._connections[student.bank] = Seated(self.timeline, student.bank, self.hosting, self._manners)
        return self._connections[student.bank]

    def tick(self, seconds: float) -> None:
        """While somebody has a step to take, time passes as it does in the room."""
        clock = self.hosting.clock
        clock.most_speed = 1 if self.deadlines.is_somebody_due else None
        clock.tick(seconds)
        self._manners.tick(seconds)
        if not (clock.is_paused or self.hosting.is_looking_back):
            self.deadlines.tick(seconds, +self.online)

    # The door

    def admit(self, code: str, name: str) -> tuple[Student, str]:
        """With their token. Raises a Fault."""
        student, token = self.roster.admit(code, name)
        self._sit(student)
        return student, token

    def lock(self, is_locked: bool) -> None:
        self.roster.is_locked, self.notes[LOCKED] = is_locked, "true" if is_locked else "false"

    def rename(self, student: Student, name: str) -> None:
        student.name = self.roster.free_name(name, student)
        self.timeline.act(student.bank, Rename(0, "", student.name))
        self._note(student)

    def remove(self, student: Student) -> None:
        """Their orders go with them. Their marks and position stay, for when they are readmitted."""
        self.cancel_orders(student)
        student.is_removed, student.seat, student.symbols = True, Seat.TRADER, ()
        self._sit(student)

    def readmit(self, student: Student) -> None:
        student.is_removed = False
        self._sit(student)

    def cancel_orders(self, student: Student) -> int:
        """Returns how many they had."""
        ids = self.timeline.room.participants[student.bank].orders.ids
        for order_id in ids:
            self.timeline.act(ALONE, Cancel(0, "", order_id))
        return len(ids)

    # The seats

    def places(self) -> list[tuple[Seat, tuple[str, ...]]]:
        """Every seat that this day has beside the Händler's. A keeper has one instrument."""
        room = self.timeline.room
        keepers = [
            (Seat.SKONTROFUEHRER, (s,))
            for s in room.models
            if room.agenda.posts_for(Seat.SKONTROFUEHRER, [s])
        ]
        return [*keepers, *((seat, ()) for seat in SEATS[2:] if room.agenda.posts_for(seat, room.models))]

    def seat(self, student: Student, seat: Seat, symbols: Collection[str] = ()) -> None:
        """Whoever had it becomes a Händler."""
        place = seat, tuple(symbols)
        if student.is_removed or (seat is not Seat.TRADER and place not in self.places()):
            raise Fault("no-such-seat")
        for other in self.roster.present:
            if other is not student and seat is not Seat.TRADER and (other.seat, other.symbols) == place:
                self.seat(other, Seat.TRADER)
        if (student.seat, student.symbols) != place:
            self.cancel_orders(student)  # Or a keeper could price his own orders.
            student.seat, student.symbols = place
            student.turns += seat is not Seat.TRADER
            self._sit(student)

    def deal(self) -> None:
        """Those who have had the fewest turns come first, and most stay Händler."""
        present = sorted(self.roster.present, key=lambda each: (not self.online[each.bank], each.turns))
        keepers = [place for place in self.places() if place[0] is Seat.SKONTROFUEHRER]
        dealt = keepers[: max(1, len(present) // STUDENTS_A_KEEPER)]
        if len(present) >= STUDENTS_FOR_A_SUPERVISOR:
            dealt += [place for place in self.places() if place[0] is not Seat.SKONTROFUEHRER][:1]
        for place, student in enumerate(present):
            self.seat(student, *(dealt[place] if place < len(dealt) else (Seat.TRADER, ())))

    def set_level(self, level: Level) -> None:
        self.level = self.notes[LEVEL] = level
        for bank in self.roster.students:
            self.timeline.act(bank, SetLevel(0, "", level))

    def _sit(self, student: Student) -> None:
        seat = Seat.SPECTATOR if student.is_removed else student.seat
        wish = TakeSeat(0, "", seat, student.symbols, student.bank, level=self.level, label=student.name)
        self.timeline.act(student.bank, wish)
        if connection := self._connections.get(student.bank):
            connection.drop_waiting_fix()
        self.deadlines.begin_anew(student.bank)
        self._note(student)

    def _note(self, student: Student) -> None:
        self.notes[STUDENT + student.bank] = msgspec.json.encode(student).decode()

    def _seat_everybody(self) -> None:
        """As the roster has it, whoever was in the room at this point of the day."""
        timeline, students = self.timeline, self.roster.students
        timeline.act(ALONE, TakeSeat(0, "", Seat.SPECTATOR, is_instructor=True))
        present = timeline.room.participants
        for connection in self._connections.values():
            connection.drop_waiting_fix()
        for name, who in list(present.items()):
            student, symbols = students.get(name), who.symbols if who.seat is Seat.SKONTROFUEHRER else ()
            stays = (
                student and not student.is_removed and (student.seat, student.symbols) == (who.seat, symbols)
            )
            if not stays and who.seat is not Seat.SPECTATOR:
                if student:
                    self.cancel_orders(student)
                timeline.act(name, TakeSeat(0, "", Seat.SPECTATOR, bank=who.bank))
        for bank, student in students.items():
            if bank not in present or (present[bank].seat is Seat.SPECTATOR and not student.is_removed):
                self._sit(student)
            if present[bank].label != student.name:
                timeline.act(bank, Rename(0, "", student.name))
            if present[bank].level is not self.level:
                timeline.act(bank, SetLevel(0, "", self.level))
            self.deadlines.begin_anew(bank)
