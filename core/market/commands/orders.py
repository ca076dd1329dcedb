"""What customers and traders say."""

from ..options import PLAIN, Options
from ..price import Price
from ..terms import MainPhase, PriceKind, Side
from .base import Command


class Enter(Command, frozen=True):
    side: Side
    qty: int
    limit: Price | None = None
    id: str | None = None
    by: str | None = None
    client: str | None = None
    """Where `by` acts for somebody else."""
    options: Options = PLAIN


class Compensate(Command, frozen=True):
    """A buy and a sell order of one customer, alike in all else."""

    qty: int
    limit: Price | None = None
    id: str | None = None
    by: str | None = None
    only: PriceKind | MainPhase | None = None


class Shout(Command, frozen=True):
    """What a trader says to the Skontroführer's Spanne."""

    by: str | None


class Request(Shout, frozen=True):
    """Asks for a Spanne."""


class Objection(Shout, frozen=True):
    number: int


class AskSize(Shout, frozen=True):
    side: Side
    """The asker's: a buyer asks what is offered."""


class Accept(Shout, frozen=True):
    """Von Dir buys at the Spanne's ask, An Dich sells at its bid."""

    side: Side
    qty: int | None = None
    id: str | None = None
    as_order: bool = False
    """What cannot be filled stays in the book."""


class AboutOrder(Command, frozen=True):
    id: str


class Cancel(AboutOrder, frozen=True):
    pass


class Confirm(AboutOrder, frozen=True):
    """The answer to a query: the order is meant as it stands."""


class NameBank(AboutOrder, frozen=True):
    """Closes an Aufgabe."""

    bank: str
    price: Price | None = None
    via: str | None = None
    """The other exchange, where the bank is found through the Handelsverbund."""


class Amend(AboutOrder, frozen=True):
    qty: int | None = None
    limit: Price | None = None
    unlimited: bool = False
    stop: Price | None = None


def new_id(command: Command) -> str | None:
    """The id that a command wishes for the order that it makes."""
    return (
        command.id
        if type(command) is Enter or type(command) is Accept or type(command) is Compensate
        else None
    )
