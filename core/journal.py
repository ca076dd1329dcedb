"""One entry of a day's journal: a command, where it came from, and what it brought about."""

from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from typing import TypeVar

from msgspec import Struct

from .market.commands import Command
from .market.events import Event, Rejected
from .market.moment import Moment
from .market.terms import Level, Seat

T = TypeVar("T")

ALONE = ""
"""The name of whoever plays alone, as a class of one."""
HOUSE = "Lehrbank"
"""The invented bank for which they trade in the Händler's seat."""


class Origin(StrEnum):
    CLOCK = "clock"
    SCRIPT = "script"
    CROWD = "crowd"
    CLIENT = "client"
    AUTOMATIC = "automatic"
    PERSON = "person"
    # The exchange never sees these three.
    SEAT = "seat"
    """Somebody joins, changes their seat or level, or asks for help."""
    SKIPPED = "skipped"
    """A line of the script whose seat the person had."""
    MISSED = "missed"
    """A step of the person's that the clock went past."""


OF_A_PERSON = (Origin.CLIENT, Origin.PERSON, Origin.SEAT, Origin.SKIPPED, Origin.MISSED)
"""An entry from one of these names a participant."""


class SeatChange(Command, frozen=True, tag_field="change"):
    """What a person asks of the room, and not of the exchange."""


class TakeSeat(SeatChange, frozen=True, tag="seat"):
    """The first one lets the person in."""

    seat: Seat
    symbols: tuple[str, ...] = ()
    """None means all."""
    bank: str = HOUSE
    is_instructor: bool = False
    level: Level = Level.GUIDED
    """With the two before it, only for a newcomer."""
    label: str = ""
    """A student's own name."""


class Rename(SeatChange, frozen=True, tag="rename"):
    label: str


class SetLevel(SeatChange, frozen=True, tag="level"):
    level: Level


class AskHelp(SeatChange, frozen=True, tag="help"):
    whole_answer: bool
    """Else the next hint."""


class Rewound(SeatChange, frozen=True, tag="rewound"):
    """What somebody keeps of a future that was dropped, so that a second try cannot raise their score."""

    until: Moment
    """So far they have seen the day."""
    count: int = 1
    failed: tuple[str, ...] = ()
    left: int = 0


class Mark(Struct, frozen=True):
    """How a decision was judged when it was made."""

    who: str
    at: Moment
    symbol: str
    right: Command | None
    passed: tuple[str, ...] = ()
    failed: tuple[str, ...] = ()
    was_done: bool = True
    """Whether it judges the entry's own command, or something that came of not acting."""
    verdicts: tuple[str, ...] = ()
    """Why, where no refusal says it."""
    unearned: tuple[str, ...] = ()
    """Right, but not at the first try or not without help."""
    is_aided: bool = False
    is_second: bool = False
    left: int = 0
    """So many of the day's steps were not taken by the person."""
    figures: dict[str, int] = {}
    """By verdict, what it was measured against."""


class Entry(Struct, frozen=True, gc=False):
    origin: Origin
    command: Command
    events: tuple[Event, ...] = ()
    seconds: float = 0
    """The real time that a person took."""
    who: str | None = None
    """The participant who gave the command, or whom it concerns."""
    marks: tuple[Mark, ...] | None = ()
    """None where they were not recorded, and have to be given anew."""


def addressee_of(event: Event, entry: Entry) -> str | None:
    """Only the first event can refuse one's own command: a later one is about a held order."""
    is_refusal = entry.origin is Origin.PERSON and event is entry.events[0] and isinstance(event, Rejected)
    return entry.who if is_refusal or entry.origin is Origin.CLIENT else None


ShowProgress = Callable[[float], None]
"""Is told which share of a long journal has been worked through."""


def with_progress(entries: Iterable[T], count: int, progress: ShowProgress | None) -> Iterator[T]:
    for number, entry in enumerate(entries):
        if progress and not number % 200:
            progress(number / count)
        yield entry
