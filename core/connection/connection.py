"""One participant's way into a day. A screen has this, and nothing else."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING

from ..files.faults import Fault
from ..files.language import Language
from ..journal import ALONE, AskHelp, Origin, Rewound, SetLevel, TakeSeat
from ..market.commands import Command, Fix, Step
from ..market.events import Event, Expired, Queried, Rejected, Remark, Ruling
from ..market.moment import Moment, midnight
from ..market.terms import Level, Seat
from ..room.clock import Clock
from ..room.cursor import Cursor
from ..room.narrator import Narrator
from ..room.timeline import Timeline
from ..training.coach import Hint, hint
from ..training.course.syllabus import is_seat_for
from ..views import Answer, Focus, Heard, View
from .early_fix import EarlyFix, early_fix
from .window import Window

if TYPE_CHECKING:
    from ..files.progress import Progress
    from ..files.recorder import Recorder


class Connection:
    """What the person may not do raises a Fault. What the exchange refuses is an answer."""

    def __init__(
        self, timeline: Timeline, name: str = ALONE, is_live: bool = True, has_begun: bool = False
    ) -> None:
        """A live one is for somebody who is in the room already."""
        self.day = day = timeline.day
        self._timeline = timeline
        self._name = name
        self._cursor = Cursor(timeline, is_live)
        self.has_begun = has_begun or any(entry.origin is Origin.PERSON for entry in timeline.entries)
        """Whether somebody had had a hand in the day when this was opened."""
        self._narrator = Narrator(() if self.has_begun else day.notes)
        self.clock = Clock(self._cursor, self._narrator, name)
        self.window = Window(self._cursor, self._narrator, name)
        last_prices = {instrument.symbol: instrument.last for instrument in day.instruments}
        self.language = Language(last_prices, last_prices)
        self.recorder: Recorder | None = None
        self._is_noted = False
        self._seen_until: Moment = 0
        self._early: EarlyFix | None = None
        if self.window.who.seat is Seat.SKONTROFUEHRER:
            self.clock.set_for(self.window.who.level)

    def view(self, focus: Focus) -> View:
        self._seen_until = max(self._seen_until, self._cursor.room.now)
        return self.window.view(focus, self.clock.view, self._early.fix if self._early else None)

    def tick(self, seconds: float) -> Answer | None:
        """Let so much real time pass. The answer is to a `fix` that has waited for this moment."""
        self.clock.tick(seconds)
        return self._send_early_fix()

    def skip(self) -> Answer | None:
        self.clock.skip()
        return self._send_early_fix()

    def read_on(self, count: int) -> bool:
        """Whether a long recording has still more. Raises a Fault, once, if the rest of it is damaged."""
        timeline = self._timeline
        timeline.take_in(count)
        damage, timeline.damage = timeline.damage, None
        if damage:
            raise damage
        return timeline.unread > 0

    def send(self, line: str, symbol: str | None = None, seconds: float = 0) -> Answer:
        """`symbol` is meant where the line names none, and `seconds` is the real time that it took."""
        command = self.language.parse(line, self._cursor.room.now, symbol)
        if not self._cursor.is_live and (refusal := self._take_over_for(command)):
            return Answer(command, Heard(refusal, None, 0, is_own=True, is_mistake=True))
        if self._early and self._early.fix.symbol == command.symbol:
            self._early = None
        if isinstance(command, Fix) and (
            early := early_fix(self._timeline.room, self._name, command, seconds)
        ):
            self._early = early
            return Answer(command)
        return self._act(command, seconds)

    def _send_early_fix(self) -> Answer | None:
        early, room = self._early, self._timeline.room
        if early is None or room.now < early.ready_at or not self._cursor.is_live:
            return None
        self._early = None
        if early.is_overtaken(room):
            raise Fault("book-changed", symbol=early.fix.symbol)
        return self._act(early.fix, early.seconds)

    def _act(self, command: Command, seconds: float) -> Answer:
        before = len(self.window.heard)
        events = self._timeline.act(self._name, command, seconds if self.clock.waits else 0)
        own = [heard for heard in self.window.heard[before:] if heard.is_own]
        if own and own[0].is_mistake:
            return Answer(command, own[0])
        self.clock.person_acted(command, events)
        return Answer(command, remark=self._remark_on(command, [heard.event for heard in own]))

    def take_seat(self, seat: Seat, symbols: Collection[str] = ()) -> Seat:
        """At a moment that is past, the day goes on from there. Returns the seat that the person got."""
        who, was_live = self.window.who, self._cursor.is_live
        if not who.is_instructor:
            raise Fault("not-your-seat")
        self._timeline.check_is_read()
        self._early = None
        kept, seen = None, self._seen_until
        if not was_live:
            kept = self._cursor.rewind().get(self._name)
            kept = kept or (Rewound(0, "", seen) if seen > self._cursor.room.now else None)
            self.clock.is_paused = False
            self._timeline.unseat_all_but(self._name)
        self._timeline.act(self._name, TakeSeat(0, "", seat, tuple(symbols), who.bank, True, who.level))
        if kept:
            self._timeline.act(self._name, kept)
        return self.window.who.seat

    def seats(self) -> list[Seat]:
        """Those that have something to do on this day."""
        room = self._cursor.room
        have_posts = (Seat.SKONTROFUEHRER, Seat.ISSUER)
        return [seat for seat in Seat if seat not in have_posts or room.agenda.posts_for(seat, room.models)]

    def set_level(self, level: Level) -> None:
        who = self.window.who
        if not who.is_instructor:
            raise Fault("not-your-seat")
        if Level.REAL in (level, who.level) and who.seat is Seat.SKONTROFUEHRER:
            self.clock.set_for(level)
        if self._cursor.may_go_live:
            self._timeline.act(self._name, SetLevel(0, "", level))
        else:
            who.set_level(level)

    def hint(self) -> Hint | None:
        """The next one about the step that is due. None where there is no such step."""
        room, who = self._cursor.room, self.window.who
        if who.level is Level.REAL:
            raise Fault("no-help")
        duty = room.duty(self._name) if self._cursor.is_live else None
        model = room.models.get(duty.command.symbol) if duty else None
        if duty is None or model is None:
            return None
        self._timeline.act(self._name, AskHelp(0, duty.command.symbol, whole_answer=False))
        return hint(
            who.help.hints, duty.command, model.working(), room.public_view(duty.command.symbol).is_called
        )

    def reveal(self, symbol: str) -> None:
        """The answer: to a question for the room, or at the cost of an aid, to the trainee's own."""
        self._narrator.answer(self._cursor.room.now)
        if not self.window.who.sees_answer(symbol):
            self._timeline.act(self._name, AskHelp(0, symbol, whole_answer=True))

    def seek(self, position: int | None) -> None:
        """To just after something that was heard, or else to the end."""
        if position is None:
            self._timeline.check_is_read()
        self._cursor.seek(len(self._timeline.entries) if position is None else position)
        self.clock.jumped()

    def go_to(self, moment: Moment) -> None:
        """Time that has not been played yet passes, for whoever has no seat to fill meanwhile."""
        who, live = self.window.who, self._timeline.room
        if moment > live.now:
            self._timeline.check_is_read()
        if moment > live.now and self._cursor.may_go_live:
            if not (who.is_instructor and who.seat is Seat.SPECTATOR):
                raise Fault("not-played-yet")
            self._timeline.advance(moment)
        self._cursor.seek_time(max(moment, midnight(self.day.date)))
        self.clock.jumped()

    def note_result(self, progress: Progress) -> None:
        """A day of the program's counts once, at its end, in a seat that it was written for."""
        counts = self._cursor.is_live and self._cursor.is_over and not self._is_noted
        result, name = self.window.result(), self.day.sample
        if counts and name and result.score is not None and is_seat_for(name, self.window.who.seat):
            self._is_noted = True
            progress.note_lesson(name, result.attempt)

    @property
    def recording(self) -> Path | None:
        return self.recorder.path if self.recorder else None

    def record(self, trainee: str, path: Path | None = None) -> Fault | None:
        """Hands the recorder what is new. A day that is only watched is not recorded."""
        timeline, day = self._timeline, self.day
        if not self._cursor.may_go_live:
            return None
        if self.recorder is None:
            from ..files.recorder import Recorder  # SQLite can wait until the first frame is drawn.
            from ..files.recording import Label

            level = self.window.who.level
            label = Label(
                title=day.title, rulebook=day.rules.name, trainee=trainee, level=level, sample=day.sample
            )
            self.recorder = Recorder(day, label, path, branch=timeline.branch)
        return self.recorder.keep(timeline.entries, timeline.branch, timeline.room.is_over)

    def close(self) -> None:
        if self.recorder:
            self.record("")  # An error may have come between the exchange and the record.
            self.recorder.close()

    def _take_over_for(self, command: Command) -> Rejected | None:
        """A spectator's line makes the day go on from here. If it is refused, all stays as it was."""
        who = self.window.who
        if not (who.is_instructor and who.seat is Seat.SPECTATOR):
            raise Fault("looking-back")
        self._timeline.check_is_read()
        trial = self._timeline.copy_of(self._cursor.room)
        trial.act(self._name, TakeSeat(0, "", Seat.SPECTATOR, is_instructor=True))
        match trial.act(self._name, command):
            case [Rejected() as refusal, *_]:
                return refusal
        self.take_seat(Seat.SPECTATOR)
        return None

    def _remark_on(self, command: Command, events: list[Event]) -> Ruling | None:
        """The first, if it is about the command, and not about somebody else's order."""
        first = next((e for e in events if isinstance(e, Rejected | Remark | Queried | Expired)), None)
        if first is None or (first.id is None) != isinstance(command, Step):
            return None
        who = self.window.who
        return first if not isinstance(first, Expired) or who.owns(who.full_id(first.id or "")) else None
