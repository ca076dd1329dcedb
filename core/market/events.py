"""Everything that the exchange reports: facts, never sentences. The tag is the name in JSON."""

from datetime import date

from msgspec import Struct

from .moment import Moment
from .price import Percent, Price
from .reasons import Facts, Reason
from .terms import Matter, PriceKind, Side, Sign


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


# Orders


class Accepted(Event, frozen=True, tag="accepted"):
    id: str
    side: Side
    qty: int
    limit: Price | None
    by: str | None
    options: tuple[str, ...]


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


class SpanneGiven(Event, frozen=True, tag="spanne"):
    bid: Price | None
    ask: Price | None
    until: Moment
    """The end of the time to react."""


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


# Officials


class ConsentAsked(Event, frozen=True, tag="consent-asked"):
    matter: Matter


class ConsentAnswered(Event, frozen=True, tag="consent"):
    matter: Matter
    given: bool


class PermitDecided(Event, frozen=True, tag="permit"):
    given: bool
