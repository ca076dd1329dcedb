"""Whom an incoming order met, and why at which price."""

from enum import StrEnum

from msgspec import Struct

from ..market.order import Interest, Order
from ..market.price import Price
from ..rules.rulebook import Rulebook


class Basis(StrEnum):
    """Where a price comes from."""

    RESTING_LIMIT = "resting-limit"
    REFERENCE = "reference"
    BEST_LIMIT = "best-limit"
    INCOMING_LIMIT = "incoming-limit"
    AUCTION = "auction"


class Encounter(Struct, frozen=True, gc=False):
    resting: Order
    had: int
    """With `limit`, how the resting order stood before."""
    limit: Price | None
    qty: int
    price: Price
    basis: Basis


class Match(Struct, frozen=True):
    """All that one incoming order did, and the one of its prices that is being explained."""

    rules: Rulebook
    incoming: Interest
    reference: Price | None
    meetings: list[Encounter]
    price: Price
