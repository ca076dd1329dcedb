"""What the host and `skontro join` say to each other, beside the join, the lines and their answers.

A request is plain JSON, and holds no value of the core but a focus. The host's values go through the codec.
"""

from datetime import date
from enum import StrEnum
from typing import Annotated, Any

from msgspec import Meta, Struct

from skontro.core.day import CrowdTerms, Day, Goal, Prose
from skontro.core.explanation import Laddered
from skontro.core.market.events import Logged
from skontro.core.market.instrument import Instrument
from skontro.core.market.views import OrderView
from skontro.core.rules.rulebook import Rulebook
from skontro.core.training.coach import Hint
from skontro.core.training.result import Result
from skontro.core.views import Answer, Explained, Focus, Heard, View

from .poll import Reveal, Share

Count = Annotated[int, Meta(ge=0, lt=2**53)]


class Wish(StrEnum):
    """All that a terminal can ask for. None of the instructor's powers is among them."""

    VIEW = "view"
    LIMIT_LOG = "limit-log"
    PRICE_IN_HAND = "price-in-hand"
    LATEST_CALCULATION = "latest-calculation"
    EXPLANATION = "explanation"
    RESULT = "result"
    HINT = "hint"
    REVEAL = "reveal"
    WHY = "why"
    """Of the question to the room, once its solution is shown."""


class Block(Struct, frozen=True):
    """A paragraph or a table, of texts with their styles."""

    spans: list[tuple[str, str]] = []
    head: list[str] = []
    left: list[bool] = []
    rows: list[list[tuple[str, str]]] = []


GIVES: dict[Wish, Any] = {
    Wish.VIEW: type(None),
    Wish.LIMIT_LOG: list[Logged],
    Wish.PRICE_IN_HAND: bool,
    Wish.LATEST_CALCULATION: Laddered | None,
    Wish.EXPLANATION: Explained,
    Wish.RESULT: Result,
    Wish.HINT: Hint | None,
    Wish.REVEAL: type(None),
    Wish.WHY: list[Block],
}


class Request(Struct, tag="request"):
    id: Count
    wish: Wish
    focus: Focus
    """It holds for the frames from now on, as does the language."""
    lang: str
    symbol: str | None = None
    """Meant by the next line, or to be revealed. Else the focus's."""
    place: Count = 0
    """Of what is to be explained, among all that was heard. An event of the client's own is never taken."""


class OpenDay(Struct, frozen=True):
    """As much of a day as a student may know. What is not named here does not leave the host."""

    date: date
    rules: Rulebook
    instruments: tuple[Instrument, ...]
    has_crowd: bool
    index: str | None
    goals: tuple[Prose, ...]
    """Only their words: what meets a goal may be the very price that is to be found."""
    title: Prose
    briefing: Prose

    @classmethod
    def of(cls, day: Day) -> "OpenDay":
        market = day.date, day.rules, day.instruments, day.crowd is not None, day.index
        # A random day is named for its seed, with which one could play it ahead.
        title = {language: text.removesuffix(f" {day.seed}") for language, text in day.title.items()}
        return cls(*market, tuple(goal.text for goal in day.goals), title, day.briefing)

    def as_day(self) -> Day:
        return Day(
            date=self.date,
            rules=self.rules,
            instruments=self.instruments,
            crowd=CrowdTerms() if self.has_crowd else None,
            index=self.index,
            goals=tuple(Goal(text=text) for text in self.goals),
            title=self.title,
            briefing=self.briefing,
        )


class Refusal(Struct, frozen=True):
    """A Fault, in the reader's language."""

    reason: str
    message: str


class Papers(Struct, frozen=True):
    """What panels read while they draw, and so cannot wait for."""

    orders: tuple[OrderView, ...] = ()
    calculation: Laddered | Refusal | None = None


class Asked(Struct, frozen=True):
    """A question to the room, in the reader's language."""

    text: str
    how: str
    table: list[list[str]]
    styles: tuple[str, ...]
    choices: list[str]
    reveal: Reveal
    vote: str | None
    spread: list[Share]
    solution: str | None


class Place(Struct, frozen=True):
    """The student in the class."""

    name: str
    bank: str
    latest_n: int
    seconds_left: int | None
    """For the step that is due."""
    question: Asked | None
    is_passed_over: bool = False


class Frame(Struct, frozen=True):
    """What is new. A part that is None has not changed."""

    is_anew: bool
    """What was heard before no longer holds."""
    heard: list[Heard]
    is_whole: bool
    """Else more is to be heard first, and the other parts come with the last of it."""
    focus: Focus
    view: View | None = None
    papers: Papers | None = None
    place: Place | None = None
    notice: Answer | Refusal | None = None
    """What came of a `fix` that had to wait."""


class Update(Struct, tag="frame", omit_defaults=True):
    """A frame, by itself or with the outcome of a request. Both are in the codec's form."""

    frame: Any
    id: int | None = None
    value: Any = None
    refusal: Refusal | None = None
