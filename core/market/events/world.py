"""What is told of issuers, other markets and the news."""

from ..price import Percent, Price
from ..terms import ExNote, Grievance, Mood, Side
from .base import Event


class WentEx(Event, frozen=True, tag="ex"):
    note: ExNote
    value: Price | None
    last: Price | None
    """What the next price is measured against."""


class HinweisGiven(Event, frozen=True, tag="hinweis"):
    text: str


class ReferenceQuoted(Event, frozen=True, tag="reference"):
    bid: Price
    ask: Price


class GuidanceGiven(Event, frozen=True, tag="guidance"):
    price: Price


class NewsTold(Event, frozen=True, tag="news"):
    move: Percent
    text: str


class MoodChanged(Event, frozen=True, tag="mood"):
    mood: Mood


class ClientOrdered(Event, frozen=True, tag="client-order"):
    side: Side
    qty: int
    limit: Price | None
    minutes: int | None = None


class Rumoured(Event, frozen=True, tag="rumour"):
    price: Price


class ParallelPriced(Event, frozen=True, tag="parallel"):
    price: Price


class Pressed(Event, frozen=True, tag="press"):
    grievance: Grievance
    by: str | None
