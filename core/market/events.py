"""Everything that the exchange reports: facts, never sentences. The tag is the name in JSON."""

from datetime import date

from msgspec import Struct

from .moment import Moment
from .price import Money, Percent, Price
from .reasons import Facts, Reason
from .terms import Dealing, ExNote, Interruption, Matter, Mood, Occasion, Phase, PriceKind, Side, Sign


class Event(Struct, frozen=True, gc=False, tag_field="event"):
    at: Moment
    symbol: str
    """Empty where the event concerns the whole floor."""


class DayStarted(Event, frozen=True, tag="day"):
    pass


class DayEnded(Event, frozen=True, tag="day-end"):
    pass


class Ruling(Event, frozen=True):
    """Something that the exchange did for a reason that it can cite."""

    id: str | None
    reason: Reason
    rule: str
    facts: Facts


class Rejected(Ruling, frozen=True, tag="rejected"):
    pass


class Remark(Ruling, frozen=True, tag="remark"):
    pass


class Expired(Ruling, frozen=True, tag="expired"):
    pass


class Queried(Ruling, frozen=True, tag="query"):
    """The order is not taken until its owner confirms it."""


class Notice(Ruling, frozen=True, tag="notice"):
    """A change in how an instrument is traded."""


# Orders


class Accepted(Event, frozen=True, tag="accepted"):
    id: str
    side: Side
    qty: int
    limit: Price | None
    by: str | None
    options: tuple[str, ...]
    stop: Price | None = None
    until: date | None = None
    """Its last day, where that is not today."""
    peak: int | None = None
    on: str | None = None
    """The instrument or index whose price `stop` is, where that is not its own."""


class Held(Event, frozen=True, tag="held"):
    """An order, change or cancellation waits until the book is unlocked."""

    id: str


class Amended(Event, frozen=True, tag="amended"):
    id: str
    qty: int
    limit: Price | None


class Cancelled(Event, frozen=True, tag="cancelled"):
    id: str
    qty: int


# The call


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


class Priced(Event, frozen=True, tag="price"):
    kind: PriceKind
    price: Price | None
    volume: int
    suffix: str
    """Empty on the electronic market, which has none."""
    notes: tuple[str, ...]
    quota: Percent | None
    """What the orders that had to share received."""
    last: Price | None


class Traded(Event, frozen=True, tag="trade"):
    price: Price
    qty: int
    buy: str
    sell: str
    settles: date
    buyer: str | None
    seller: str | None
    number: int
    value: Money
    dealing: Dealing | None = None
    """Set where the Skontroführer is on one side, and then `dealer` is his order."""
    dealer: str | None = None


class FeeCharged(Event, frozen=True, tag="fee"):
    id: str
    amount: Money
    """Negative where a correction gives it back."""


class Corrected(Event, frozen=True, tag="correction"):
    kind: PriceKind
    price: Price | None


class TradeUndone(Event, frozen=True, tag="trade-undone"):
    number: int
    price: Price
    qty: int
    buy: str
    sell: str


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


# Electronic trading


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


# What is published


class WentEx(Event, frozen=True, tag="ex"):
    note: ExNote
    value: Price | None
    last: Price | None
    """What the next price is measured against."""


class HinweisGiven(Event, frozen=True, tag="hinweis"):
    text: str


class BestQuote(Event, frozen=True, tag="best"):
    bid: Price | None
    bid_qty: int
    ask: Price | None
    ask_qty: int


class ReferenceQuoted(Event, frozen=True, tag="reference"):
    bid: Price
    ask: Price


# The Limitkontrollsystem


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


# Officials


class ConsentAsked(Event, frozen=True, tag="consent-asked"):
    matter: Matter


class ConsentAnswered(Event, frozen=True, tag="consent"):
    matter: Matter
    given: bool


class PermitDecided(Event, frozen=True, tag="permit"):
    given: bool
    price: Price | None = None
    """The price that ends an extended interruption."""


# Around the market


class NewsTold(Event, frozen=True, tag="news"):
    move: Percent
    text: str


class MoodChanged(Event, frozen=True, tag="mood"):
    mood: Mood


class ClientOrdered(Event, frozen=True, tag="client-order"):
    side: Side
    qty: int
    limit: Price | None
