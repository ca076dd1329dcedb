"""Phases, quotes and mistrades on Xetra and Quotrix."""

from ..moment import Moment
from ..price import Price
from ..terms import Interruption, Occasion, Phase
from .base import Event


class PhaseBegan(Event, frozen=True, tag="phase"):
    phase: Phase
    auction: Occasion | None
    until: Moment | None
    """The earliest end."""


class Interrupted(Event, frozen=True, tag="interruption"):
    kind: Interruption
    price: Price | None
    """The price that could not be made."""
    low: Price | None
    """With `high`, the corridor that it left."""
    high: Price | None
    until: Moment | None
    rule: str


class Triggered(Event, frozen=True, tag="triggered"):
    id: str
    price: Price
    limit: Price | None


class MidpointMade(Event, frozen=True, tag="midpoint"):
    price: Price
    volume: int
    rule: str


class ExecutorSet(Event, frozen=True, tag="executor"):
    by: str
    improvement: Price | None
    largest: int
    total: int


class BestExecuted(Event, frozen=True, tag="best-execution"):
    """It is no Börsenpreis."""

    price: Price
    volume: int
    potential: Price
    """What the book would have given on average."""
    rule: str


class Quoted(Event, frozen=True, tag="quote"):
    bid: Price
    bid_qty: int
    ask: Price
    ask_qty: int
    binding: bool
    by: str | None = None


class SponsorDuties(Event, frozen=True, tag="sponsor-duties"):
    by: str
    requests: int
    answered: int
    auctions: int
    auctions_quoted: int
    rule: str


class Objected(Event, frozen=True, tag="objection"):
    number: int
    by: str | None
    price: Price


class Annulled(Event, frozen=True, tag="annulment"):
    number: int
    price: Price
    qty: int
    traded_at: Moment | None
    """Where the trade was part of a published price."""
    rule: str


class QuoteWanted(Event, frozen=True, tag="quote-wanted"):
    pass


class Repriced(Event, frozen=True, tag="reference-price"):
    price: Price
    rule: str


class IndexPublished(Event, frozen=True, tag="index"):
    name: str
    level: Price
