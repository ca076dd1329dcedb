"""What the Skontroführer says, and those who quote in his place."""

from ..price import Price
from ..terms import Sign
from .base import Command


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
    besserung: bool = False


class Insist(Step, frozen=True):
    """Holds a trader to the amount that he asked about, or left open."""

    qty: int | None = None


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


class TwoSided(Step, frozen=True):
    bid: Price
    bid_qty: int
    ask: Price
    ask_qty: int


class Indicate(TwoSided, frozen=True):
    """A quote that binds nobody."""


class Quote(TwoSided, frozen=True):
    by: str | None = None
    """Which Designated Sponsor, if not the first."""


class Withdraw(Command, frozen=True):
    """A Quotrix market maker steps back from a trade."""

    number: int


class SetExecutor(Step, frozen=True):
    """A Best Executor's parameters. Without an improvement he takes them back."""

    by: str
    improvement: Price | None = None
    largest: int = 0
    total: int = 0


class Freeze(Step, frozen=True):
    pass


class Correct(Command, frozen=True):
    """Takes a price back, so that it can be fixed anew."""

    price: Price | None = None
    """Which one, if not the latest."""


class AskIssuer(Command, frozen=True):
    pass


class IssuerAnswer(Command, frozen=True):
    """Of the Quote-Verpflichteter."""


class IssuerQuote(IssuerAnswer, frozen=True):
    bid: Price
    bid_qty: int
    ask: Price
    ask_qty: int


class Decline(IssuerAnswer, frozen=True):
    """A fault or a wild market makes a quote unreasonable."""


class Hinweis(Command, frozen=True):
    text: str
