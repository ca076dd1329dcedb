"""What happens to an order on any market, up to its price and its trade."""

from datetime import date

from ..price import Money, Percent, Price
from ..terms import Dealing, PriceKind, Side
from .base import Event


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
    stop: Price | None = None


class Cancelled(Event, frozen=True, tag="cancelled"):
    id: str
    qty: int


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


class TradeUndone(Event, frozen=True, tag="trade-undone"):
    number: int
    price: Price
    qty: int
    buy: str
    sell: str
