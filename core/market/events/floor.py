"""The call, the own book, the Limitkontrollsystem and the officials."""

from ..moment import Moment
from ..price import Percent, Price
from ..terms import Matter, PriceKind, Side, Sign
from .base import Event


class Called(Event, frozen=True, tag="call"):
    kind: PriceKind


class TaxeGiven(Event, frozen=True, tag="taxe"):
    bid: Price
    ask: Price


class Informed(Event, frozen=True, tag="info"):
    price: Price | None
    volume: int
    suffix: str
    surplus: int | None = None
    """In an electronic auction; positive on the buy side."""


class SpanneGiven(Event, frozen=True, tag="spanne"):
    bid: Price | None
    ask: Price | None
    until: Moment
    """The end of the time to react."""
    besserung: bool = False


class SpanneWithdrawn(Event, frozen=True, tag="spanne-withdrawn"):
    pass


class Requested(Event, frozen=True, tag="request"):
    by: str | None


class SizeNamed(Event, frozen=True, tag="size"):
    by: str | None
    side: Side
    price: Price
    qty: int


class Insisted(Event, frozen=True, tag="insist"):
    by: str | None
    qty: int


class Guaranteed(Event, frozen=True, tag="besserungsschein"):
    id: str
    price: Price


class Announced(Event, frozen=True, tag="announcement"):
    sign: Sign
    bid: Price
    ask: Price
    until: Moment
    rule: str


class RationingAnnounced(Event, frozen=True, tag="rationing"):
    side: Side
    quota: Percent
    rule: str


class Unlocked(Event, frozen=True, tag="unlock"):
    pass


class Corrected(Event, frozen=True, tag="correction"):
    kind: PriceKind
    price: Price | None


class AufgabeOpened(Event, frozen=True, tag="aufgabe"):
    id: str
    side: Side
    qty: int
    price: Price


class AufgabeClosed(Event, frozen=True, tag="aufgabe-closed"):
    id: str
    bank: str
    via: str | None
    price: Price
    iw: bool


class BestQuote(Event, frozen=True, tag="best"):
    bid: Price | None
    bid_qty: int
    ask: Price | None
    ask_qty: int


class Alerted(Event, frozen=True, tag="alert"):
    id: str
    against: str
    """book, quote or reference"""
    is_stop: bool


class Logged(Event, frozen=True, tag="limit-log"):
    id: str
    alerted: Moment | None
    executed: Moment | None
    late: bool


class ConsentAsked(Event, frozen=True, tag="consent-asked"):
    matter: Matter


class ConsentAnswered(Event, frozen=True, tag="consent"):
    matter: Matter
    given: bool


class PermitDecided(Event, frozen=True, tag="permit"):
    given: bool
    price: Price | None = None
    """The price that ends an extended interruption."""
