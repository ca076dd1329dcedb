"""What is kept of prices and trades, so that a mistrade can be annulled."""

from msgspec import Struct

from ..market.events import Traded
from ..market.price import Price


class MadePrice(Struct, frozen=True, gc=False):
    """With the reference prices before it."""

    volume: int
    reference: Price | None
    static_reference: Price | None


class Deal(Struct, frozen=True, gc=False):
    """A trade, with what is needed to annul it."""

    trade: Traded
    made: int | None
    """The place of its price in the market's `prices`."""
    reference: Price | None
    market_had_moved: bool = False
