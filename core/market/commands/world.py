"""What comes from issuers, other markets and the news."""

from datetime import date

from ..price import Percent, Price
from ..terms import ExNote, Grievance, Mood, Side
from .base import Command


class GoEx(Command, frozen=True):
    note: ExNote
    value: Price | None = None
    """The Abschlag; for a split, how many shares one becomes."""


class GeneralMeeting(Command, frozen=True):
    """Today's general meeting resolves a dividend."""

    dividend: Price
    payable: date | None = None
    local_holiday: bool = False


class ClearBook(Command, frozen=True):
    """New shares are offered without rights trading, or more is paid up on partly paid ones."""

    paid_up: bool


class Undeliverable(Command, frozen=True):
    """Pieces smaller than `unit` can no longer be delivered."""

    unit: int


class Reference(Command, frozen=True):
    """The quote of the reference market."""

    bid: Price
    ask: Price


class Guidance(Command, frozen=True):
    """The Kursvorgabe: where the issuer sees today's price. It binds nobody."""

    price: Price


class FloorPrice(Command, frozen=True):
    """The floor's last price of an instrument that is traded electronically too."""

    price: Price


class IndexLevel(Command, frozen=True):
    name: str
    level: Price


class Story(Command, frozen=True):
    """Happens around the market, and changes no book. Without a symbol it concerns the whole floor."""


class News(Story, frozen=True):
    move: Percent
    """What it does to the instrument's worth."""
    text: str = ""


class ChangeMood(Story, frozen=True):
    mood: Mood


class ClientOrder(Story, frozen=True):
    """A client rings the Händler, who must then get it done."""

    side: Side
    qty: int
    limit: Price | None = None
    minutes: int | None = None
    """How long the client will wait."""


class Rumour(Story, frozen=True):
    """Somebody tells the Händler where the price is going. He may be wrong."""

    price: Price


class ParallelPrice(Story, frozen=True):
    """The latest price at another exchange, as it is passed round. It binds nobody."""

    price: Price


class Press(Story, frozen=True):
    grievance: Grievance
    by: str | None = None
