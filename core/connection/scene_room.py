"""One scene of a lesson, on a real exchange. A line is tried on a copy first, so no wrong one changes it."""

import re

from msgspec import Struct
from msgspec.structs import replace

from ..files.values import parse_date, parse_time
from ..journal import ALONE, TakeSeat
from ..market.commands import Command, Enter, Step
from ..market.events import Event, Priced, Rejected, Traded
from ..market.moment import HOUR, midnight
from ..market.terms import ExNote, Level, Seat
from ..market.views import Access, BookView
from ..room.hearing import seen_by
from ..room.timeline import Timeline
from ..training.coach import Consequence, consequence
from ..training.course.scene import DUE, Do, Scene
from ..training.marks import Decision
from ..views import Focus
from .connection import Connection

MOST_ROWS = 50
EX_NOTE = re.compile(rf"\s+ex\s*({'|'.join(ExNote)})\s*$", re.IGNORECASE)
"""The exchange adds it to a price by itself, but whoever has just learnt it may well type it."""


class Slip(Struct, frozen=True):
    """Why a line was wrong."""

    refusal: Rejected | None = None
    consequence: Consequence | None = None
    decision: Decision | None = None
    """Where it was lawful, but marked down. With none of these, it was not what was asked."""
    unlike: str | None = None
    """For an order: the first part in which it differs from the one that was asked for."""


class SceneRoom:
    def __init__(self, scene: Scene) -> None:
        self._timeline = timeline = Timeline(scene.day)
        timeline.lead_in()
        timeline.act(ALONE, TakeSeat(0, "", scene.seat, is_instructor=scene.seat is Seat.SPECTATOR))
        self.connection = Connection(timeline)
        self._symbol = scene.day.instruments[0].symbol
        self.book_at_price: BookView | None = None
        """The ladder that has just given a price. It stays in sight, so that the price can be checked."""

    @property
    def decisions(self) -> list[Decision]:
        return self._timeline.room.participants[ALONE].marks.decisions

    def run_to(self, when: str) -> None:
        self.book_at_price = None
        day, _, time = when.rpartition(" ")
        today = parse_date(day) if day else self._timeline.room.exchange.venue.today
        self._timeline.advance(midnight(today) + parse_time(time))

    def read(self, line: str) -> Command:
        """Raises a Fault."""
        return self.connection.language.parse(EX_NOTE.sub("", line), self._timeline.room.now, self._symbol)

    def wait_for(self, line: str) -> Command:
        """For `DUE`, time passes until a step is."""
        if line != DUE:
            return self.read(line)
        self._timeline.advance(self._timeline.room.now + HOUR)
        duty = self._timeline.room.duty(ALONE)
        assert duty is not None, "The lesson expects a step that is not due."
        return duty.command

    def say(self, command: Command) -> list[Event]:
        before = self.connection.view(Focus(self._symbol)).book
        events = self._timeline.act(ALONE, command)
        is_fixed = before.ladder and any(isinstance(event, Priced) for event in events)
        self.book_at_price = before if is_fixed else None
        return events

    def slip_in(self, command: Command, task: Do, may_tell: bool) -> Slip | None:
        """With `may_tell` a refusal names the right answer. Raises a Fault for what is no answer at all."""
        trial = self._timeline.copy_of(self._timeline.room)
        who = trial.participants[ALONE]
        who.level, before = Level.PRACTICE, len(who.marks.decisions)
        events = trial.act(ALONE, command)
        if events and isinstance(refusal := events[0], Rejected):
            outcome = consequence(refusal, trial.models[self._symbol].working())
            told = refusal if may_tell else seen_by(who, refusal, False, ALONE)
            return Slip(told if isinstance(told, Rejected) else refusal, outcome)
        if faulty := next((each for each in who.marks.decisions[before:] if each.failed), None):
            return Slip(decision=replace(faulty, right=None))
        is_asked = task.accepts(command) if task.accepts else isinstance(command, Step)
        if (
            is_asked
            or not isinstance(command, Enter)
            or not isinstance(right := self.wait_for(task.solution), Enter)
        ):
            return None if is_asked else Slip()
        is_alike = (command.side, command.qty) == (right.side, right.qty) and right.limit in (
            None,
            command.limit,
        )
        if is_alike and self._effect(command) == self._effect(right):
            return None
        return Slip(unlike=_difference(command, right))

    def _effect(self, order: Enter) -> object:
        """Another order that does just the same is as right."""
        trial = self._timeline.copy_of(self._timeline.room)
        trades = [(each.price, each.qty) for each in trial.act(ALONE, order) if isinstance(each, Traded)]
        return trades, trial.models[self._symbol].book(Access(book=True), MOST_ROWS)


def _difference(typed: Enter, right: Enter) -> str:
    if (typed.side, typed.qty) != (right.side, right.qty):
        return "side" if typed.side is not right.side else "qty"
    if typed.options != right.options:
        return (
            "option-needless" if not right.options.words else "option" if typed.options.words else "no-option"
        )
    is_wider = right.limit and (typed.limit is None or (typed.limit - right.limit) * typed.side.direction > 0)
    return "limit-wide" if is_wider else "limit-tight"
