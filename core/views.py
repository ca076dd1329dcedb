"""What a screen is given: values made for one participant, which never change and go as JSON.

What the participant may not know is not in them. That includes an answer which their level hides.
"""

from msgspec import Struct

from .day import Prose
from .explanation import Explanation
from .market.commands import Command
from .market.events import ClientOrdered, Event, Priced, Ruling
from .market.moment import Moment
from .market.own_book import Aufgabe
from .market.price import Money, Price
from .market.reasons import Reason
from .market.terms import Level, Seat, Side
from .market.views import BookView, InstrumentView, OrderView
from .training.coach import Consequence


class Focus(Struct, frozen=True):
    """What a screen wants to show. It can ask for less than its participant may see, never for more."""

    symbol: str
    picked: Price | None = None
    """A price that gets a row in the ladder."""
    hides_book: bool = False
    hides_answer: bool = False


class ClockView(Struct, frozen=True):
    speed: float
    is_paused: bool
    waits: bool
    """Whether it stands while the person has a step to take."""
    is_my_turn: bool
    is_holding: bool
    """Something has come up that the person may want to answer."""
    is_running: bool

    @property
    def is_waiting(self) -> bool:
        return self.waits and (self.is_holding or self.is_my_turn)


class DutyView(Struct, frozen=True):
    symbol: str
    step: str | None
    """Its name. None where that would give the answer away, and so is `command`."""
    command: Command | None
    is_mere_notation: bool = False
    """A price is due, and nothing can trade."""


class Holding(Struct, frozen=True):
    symbol: str
    position: int
    result: Money
    """With the position valued at the market."""
    fees: Money = 0


class OwnBookView(Struct, frozen=True):
    holdings: tuple[Holding, ...]
    aufgaben: tuple[Aufgabe, ...]
    frame_used: Money
    frame: Money | None
    """None where there is no Sicherheitsrahmen."""


class ClientView(Struct, frozen=True):
    order: ClientOrdered
    filled: int
    fills: tuple[tuple[int, Price], ...]
    until: Moment | None
    """How long the client will wait."""
    has_given_up: bool
    is_impatient: bool
    ordered: int
    """How much of the rest the Händler's open orders would bring."""


class HeldView(Struct, frozen=True):
    """A student's order that waits for the book to be unlocked, or for their confirmation."""

    id: str
    symbol: str
    side: Side
    qty: int
    limit: Price | None


class Flaw(Struct, frozen=True):
    """Why a step lost marks."""

    step: str | None
    """Its name. None for something left undone."""
    failed: tuple[str, ...]
    verdicts: tuple[str, ...]
    figures: dict[str, int]
    ruling: Reason | None
    was_refused: bool


class Feedback(Struct, frozen=True):
    """On a price of the person's and the steps that led to it, or on a later step that lost marks."""

    symbol: str
    price: Priced | None
    flaws: tuple[Flaw, ...]


class TradingView(Struct, frozen=True):
    bank: str
    clients: tuple[ClientView, ...]
    orders: tuple[OrderView, ...]
    holdings: tuple[Holding, ...]
    commission: Money
    result: Money
    held: tuple[HeldView, ...] = ()


class NoteView(Struct, frozen=True):
    text: Prose
    symbol: str | None
    is_new: bool
    is_question: bool


class View(Struct, frozen=True, kw_only=True):
    now: Moment
    seat: Seat
    level: Level
    kept: tuple[str, ...]
    """The instruments at which the person has the seat."""
    is_live: bool
    """Else it shows a moment that the day has gone past."""
    is_looking_back: bool
    """From a seat, to which the person can return."""
    heard: int
    """How much of what the participant hears has happened by now."""
    is_over: bool
    is_finished: bool
    """Whether the timeline reaches the end of the last day."""
    share_read: float | None = None
    """Of a long recording, for as long as it is being read."""
    clock: ClockView
    instruments: dict[str, InstrumentView]
    book: BookView
    sees_book: bool
    shows_answer: bool
    duty: DutyView | None
    choice: DutyView | None
    """What the person could do now without having to."""
    overdue: dict[str, Moment]
    """By symbol, since when a step of the person's has been."""
    waiting_fix: Command | None
    """One that was sent a moment early, and waits for its time."""
    parallel: dict[str, Price]
    has_crowd: bool
    feedback: Feedback | None
    score: int | None
    aids: int
    goals: tuple[bool, ...]
    """Whether each of the day's is met so far."""
    money: Money | None
    own_book: OwnBookView | None
    trading: TradingView | None
    note: NoteView | None


class Heard(Struct, frozen=True, gc=False):
    """An event as one participant has it."""

    event: Event
    aloud: Event | None
    """As anybody in the room has it."""
    position: int
    """In the timeline, just after it."""
    is_own: bool
    """Whether the participant's own command brought it about."""
    is_mistake: bool
    """The refusal of a person's command."""


class Answer(Struct, frozen=True):
    """To a line that was understood, and was the person's to give."""

    command: Command
    refusal: Heard | None = None
    remark: Ruling | None = None


class Explained(Struct, frozen=True):
    """As much about an event as the participant may know."""

    calculation: Explanation | None = None
    consequence: Consequence | None = None
    is_unknown: bool = False
    """They may see the book, but a recording's price is not the one that today's rules give."""
