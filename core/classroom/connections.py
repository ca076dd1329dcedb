"""The instructor's way into a class, and a student's. Only she moves the clock."""

from collections.abc import Callable, Collection

from msgspec.structs import replace

from ..connection.connection import Connection
from ..day import Note
from ..files.faults import Fault
from ..market.commands import Command
from ..market.events import Rejected
from ..market.moment import Moment
from ..market.terms import Seat
from ..room.timeline import Timeline
from ..views import Answer, ClockView, Focus, View
from .manners import Manners, legible

CLASS_SPEED = 10


class Hosting(Connection):
    """The classroom ticks its clock, whichever screen is in front."""

    def __init__(self, timeline: Timeline, rewound: Callable[[], None]) -> None:
        super().__init__(timeline)
        self._rewound = rewound
        self._narrator.notes = timeline.day.notes
        self.clock.waits, self.clock.is_paused, self.clock.speed = False, True, CLASS_SPEED

    @property
    def is_looking_back(self) -> bool:
        return not self._cursor.is_live

    @property
    def question(self) -> Note | None:
        """The narrated one at which the clock stands."""
        return None if self.is_looking_back else self._narrator.open_question(self._cursor.room.now)

    def leave_out_narration(self) -> None:
        self._narrator.notes = ()

    def tick(self, seconds: float) -> None:
        return None

    def skip(self) -> None:
        """No student's step holds it."""
        self.clock.skip(wait_for_person=False)

    def rewind(self) -> None:
        """The class goes on from the moment at which she is looking.

        That is no student's choice, so what is dropped takes its marks along, and the new try counts in full.
        """
        if self._cursor.is_live:
            raise Fault("look-back-first")
        self._cursor.rewind()
        self._rewound()

    def take_seat(self, seat: Seat, symbols: Collection[str] = ()) -> Seat:
        raise Fault("not-while-hosting")

    def _take_over_for(self, command: Command) -> Rejected | None:
        raise Fault("class-is-ahead")

    def record(self, trainee: str, path: object = None) -> None:
        """The classroom does."""

    def close(self) -> None:
        """Likewise."""


class Seated(Connection):
    def __init__(self, timeline: Timeline, bank: str, hosting: Hosting, manners: Manners) -> None:
        super().__init__(timeline, bank)
        self._hosting = hosting
        self._manners = manners
        self.clock.waits = False

    def view(self, focus: Focus) -> View:
        room = self._hosting.clock
        is_paused = room.is_paused or self._hosting.is_looking_back
        clock = ClockView(
            room.speed, is_paused, False, self.clock.view.is_my_turn, False, not self._cursor.is_over
        )
        view = self.window.view(focus, clock, self._early.fix if self._early else None)
        return replace(view, choice=self.window.choice())

    def send(self, line: str, symbol: str | None = None, seconds: float = 0) -> Answer:
        return super().send(legible(line), symbol, seconds)

    def drop_waiting_fix(self) -> None:
        self._early = None

    def _act(self, command: Command, seconds: float) -> Answer:
        self._manners.check(self._name, command)
        answer = super()._act(command, seconds)
        if answer.refusal is None:
            self._manners.was_taken(self._name, command)
        return answer

    def tick(self, seconds: float) -> Answer | None:
        return self._send_early_fix()

    def skip(self) -> None:
        raise Fault("instructors-clock")

    def seek(self, position: int | None) -> None:
        raise Fault("instructors-clock")

    def go_to(self, moment: Moment) -> None:
        raise Fault("instructors-clock")
