"""A day, read and checked: all that is needed to play it."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from .market.commands import Command
from .market.instrument import Instrument, shared_currency
from .market.moment import Moment
from .market.price import Price
from .market.terms import Mood, Side
from .rules.rulebook import Rulebook

LANGUAGES = ("en", "de")

Prose = dict[str, str]
"""A text by language."""

CATEGORIES = {
    "price": 30,
    "suffix": 15,
    "procedure": 15,
    "announcement": 15,
    "spanne": 10,
    "time": 10,
    "own": 5,
    "quote": 25,
    "service": 25,
}
"""What a Skontroführer is scored on, and how much each counts."""


class Place(Struct, frozen=True, order=True, gc=False):
    file: str
    line: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class Recorded(StrEnum):
    """How much of a day its script holds, having been written out from a recording."""

    ORDERS = "orders"
    """The crowd's too, and the confirmations."""
    ALL = "all"
    """Also all that the seats did."""


class CrowdTerms(Struct, frozen=True):
    mood: Mood = Mood.ORDINARY
    activity: int = 100
    """In per cent of what the mood brings."""


class Goal(Struct, frozen=True, kw_only=True):
    """Met by a score, by a category without a mistake, or by events that the trainee brings about."""

    text: Prose
    score: int | None = None
    clean: str | None = None
    event: dict[str, object] = {}
    count: int = 1


class Note(Struct, frozen=True, kw_only=True):
    """Narration for those who watch. With an answer it is a question for the room."""

    at: Moment
    text: Prose
    answer: Prose = {}
    stop: bool = False
    symbol: str | None = None


class TableReading(Struct, frozen=True, kw_only=True):
    """How an order table was understood, so that its author can see that it was."""

    file: str
    encoding: str
    separator: str
    sheet: str
    header_line: int
    is_ladder: bool
    columns: dict[str, str]
    """Each meaning with the header that has it."""
    unused: tuple[str, ...]
    marks: str
    """The decimal marks that it shows."""
    orders: int
    passed_over: tuple[int, ...]
    was_sorted: bool
    last: Price | None = None
    """The last price, if a title or a line below the table names one."""
    tick: Price | None = None
    doubts: tuple[str, ...] = ()
    """What a day file leaves open, by the code of the refusal that a bare table would get."""
    is_side_by_side: bool = False
    blocks: tuple[tuple[int, Side], ...] = ()
    """Where headings give the sides: each block's first line."""
    has_side_once: bool = False
    totals: str = ""
    """`totals`, or `no-totals` for quantities that only look like running totals."""
    cancelled: tuple[int, ...] = ()
    other_tables: tuple[int, ...] = ()
    unread_prices: tuple[tuple[int, str], ...] = ()
    """Where no last price is known: the figures in notes that could be it, with their lines."""
    assumed: tuple[str, ...] = ()
    """The instruments for which its day has made up a last price."""


class Day(Struct, frozen=True, kw_only=True):
    date: date
    rules: Rulebook
    instruments: tuple[Instrument, ...]
    script: tuple[Command, ...] = ()
    """In time order."""
    places: tuple[Place, ...] = ()
    """Where each line of the script was written."""
    recorded: Recorded | None = None
    seed: int = 0
    start: Moment | None = None
    """When a person joins; what comes before is played automatically."""
    crowd: CrowdTerms | None = None
    keep: tuple[str, ...] = ()
    """The instruments that a person in the Skontroführer's seat begins with; by default all."""
    assistant: bool = False
    """Whether notations without turnover are made for the person."""
    index: str | None = None
    """The name of an index of all its instruments, which the Kurstafel shows."""
    sample: str | None = None
    """Its name among the sample days, under which progress is kept."""
    notes: tuple[Note, ...] = ()
    files: dict[str, bytes] = {}
    """What it was read from, by name."""
    tables: tuple[TableReading, ...] = ()
    goals: tuple[Goal, ...] = ()
    title: Prose = {}
    teaches: Prose = {}
    briefing: Prose = {}

    @property
    def currency(self) -> str:
        return shared_currency(self.instruments, self.rules.currency)

    @property
    def assumed_lasts(self) -> set[str]:
        return {symbol for table in self.tables for symbol in table.assumed}
