"""What a lesson is made of. A scene is a small real day, and the steps that lead through it."""

from collections.abc import Callable
from datetime import date
from enum import StrEnum
from random import Random

from msgspec import Struct

from ...day import Day
from ...market.commands import Command
from ...market.events import Event
from ...market.terms import Seat
from ..drills.exercise import AnswerForm

ORDERS = ("book", "buy", "sell")
SUMS = ("demand", "supply", "volume")
ANSWER = (*SUMS, "price")
"""What a step can show: these parts of the book, `corridors`, `steps`, and the other panels by name."""
FLOOR = (*ORDERS, "steps", "talk")

DUE = "due"
"""In place of a line: the step that is due."""


class Part(StrEnum):
    SHOWN = "shown"
    TRIED = "tried"
    DONE = "done"


class Beat(Struct, frozen=True, kw_only=True):
    at: str | None = None
    """The time to which the day runs first, perhaps after a date. It stops where the trainee has a duty."""
    lines: tuple[str, ...] = ()
    """Said for the trainee, after that."""
    shows: tuple[str, ...] = ()
    hides: tuple[str, ...] = ()
    """Both hold until a later step says otherwise."""
    pick: int | None = None
    """The price whose row is marked."""
    values: dict[str, object] = {}
    """For its words, beside the scene's."""


class Say(Beat, frozen=True):
    key: str


class Task(Beat, frozen=True, kw_only=True):
    """Its words are `KEY.asks`, `KEY.help` while it is tried, and `KEY.why` once it is answered.

    `KEY.not-asked`, where there is one, says what is wrong with a lawful line that the task does not accept.
    """

    then: tuple[str, ...] = ()
    """Shown once it is answered."""


class Ask(Task, frozen=True):
    key: str
    form: AnswerForm
    answer: int | date
    """For a choice, its place among `choices`."""
    choices: tuple[str, ...] = ()
    """Each is `choice.NAME` among the lesson's words, or else stands for itself."""


class Do(Task, frozen=True):
    """The trainee takes steps until one of them brings this about."""

    key: str
    until: type[Event] | tuple[type[Event], ...]
    solution: str = DUE
    """Where no duty dictates the line: one that is right. Then the clock does not move by itself."""
    accepts: Callable[[Command], bool] | None = None
    """What else a line must meet, beyond the rules and the marks."""


class Scene(Struct, frozen=True):
    day: Day
    steps: tuple[Say | Ask | Do, ...]
    shows: tuple[str, ...] = ()
    values: dict[str, object] = {}
    seat: Seat = Seat.SKONTROFUEHRER
    """A spectator sees the closed book, and `lines` can then speak for anybody."""


class Lesson(Struct, frozen=True):
    shown: Callable[[Random], Scene]
    task: Callable[[Random, int], Scene]
    """Is given one of `cases`, so that the scenes differ in kind and not only in their figures."""
    cases: int = 1
    tried: int = 1
    goal: int = 2
    """So many scenes must be done without a mistake."""
