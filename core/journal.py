"""One entry of a day's journal: a command, where it came from, and what it brought about."""

from enum import StrEnum

from msgspec import Struct

from .market.commands import Command
from .market.events import Event
from .market.terms import Seat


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
