"""Everything that anyone can ask of the exchange. There is no other way in."""

from msgspec import Struct

from .moment import Moment
from .price import Price
from .terms import Side, Sign


class Command(Struct, frozen=True, gc=False):
    at: Moment
    symbol: str
    """Empty where the command names an order instead, or is meant for the whole floor."""


class Wait(Command, frozen=True):
    """Only lets time pass."""


class NextDay(Command, frozen=True):
    """Starts the trading day in which `at` lies."""


# Customers and traders


class Enter(Command, frozen=True):
    side: Side
    qty: int
    limit: Price | None = None
    id: str | None = None
    by: str | None = None
    zuruf: bool = False


class AboutOrder(Command, frozen=True):
    id: str


class Cancel(AboutOrder, frozen=True):
    pass


class Amend(AboutOrder, frozen=True):
    qty: int | None = None
    limit: Price | None = None
    unlimited: bool = False


# The Skontroführer


class Step(Command, frozen=True):
    """A step of the call procedure."""


class Call(Step, frozen=True):
    pass


class Taxe(Step, frozen=True):
    bid: Price
    ask: Price


class Inform(Step, frozen=True):
    pass


class Spanne(Step, frozen=True):
    bid: Price | None
    ask: Price | None


class Fix(Step, frozen=True):
    price: Price | None = None
    suffix: str | None = None


class Announce(Step, frozen=True):
    sign: Sign
    bid: Price
    ask: Price


class Ration(Step, frozen=True):
    bid: Price
    ask: Price


class Unlock(Step, frozen=True):
    pass


# The Handelsüberwachungsstelle and the management


class Official(Command, frozen=True):
    """Without a symbol it holds for every instrument to which it applies."""


class Consent(Official, frozen=True):
    given: bool


class Permit(Official, frozen=True):
    """Decides whether a move beyond the day's limit may be traded."""

    given: bool
