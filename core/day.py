"""A day, read and checked: all that is needed to play it."""

from datetime import date

from msgspec import Struct

from .market.commands import Command
from .market.instrument import Instrument
from .market.moment import Moment
from .rules.rulebook import Rulebook

Prose = dict[str, str]
"""A text by language."""


class Day(Struct, frozen=True, kw_only=True):
    date: date
    rules: Rulebook
    instruments: tuple[Instrument, ...]
    script: tuple[Command, ...] = ()
    """In time order."""
    seed: int = 0
    start: Moment | None = None
    """When a person joins; what comes before is played automatically."""
    lesson: int | None = None
    title: Prose = {}
    teaches: Prose = {}
    briefing: Prose = {}
