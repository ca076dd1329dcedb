"""One entry of a day's journal: a command, where it came from, and what it brought about."""

from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from typing import TypeVar

from msgspec import Struct

from .market.commands import Command
from .market.events import Event
from .market.terms import Seat

T = TypeVar("T")


class Origin(StrEnum):
    CLOCK = "clock"
    SCRIPT = "script"
    CROWD = "crowd"
    CLIENT = "client"
    AUTOMATIC = "automatic"
    PERSON = "person"
    # The exchange never sees these three.
    SEAT = "seat"
    SKIPPED = "skipped"
    """A line of the script whose seat the person had."""
    MISSED = "missed"
    """A step of the person's that the clock went past."""


class TakeSeat(Command, frozen=True):
    seat: Seat
    symbols: tuple[str, ...]


class Entry(Struct, frozen=True, gc=False):
    origin: Origin
    command: Command
    events: tuple[Event, ...] = ()
    seconds: float = 0
    """The real time that a person took."""


Tell = Callable[[float], None]
"""Is told which share of a long journal has been worked through."""


def telling(entries: Iterable[T], count: int, tell: Tell | None) -> Iterator[T]:
    for number, entry in enumerate(entries):
        if tell and not number % 200:
            tell(number / count)
        yield entry
