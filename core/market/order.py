"""An order in a book."""

from datetime import date

from msgspec import Struct

from .commands import Enter
from .options import Options
from .price import Price
from .reasons import Reason
from .terms import Side


class Order(Struct, gc=False, eq=False):
    id: str
    side: Side
    qty: int
    """What is still open."""
    limit: Price | None
    """As far as it goes; for a circa order that is beyond `named_limit`."""
    arrival: int
    """Counts up through the day: the smaller came first."""
    terms: Enter
    """The order as it was given."""
    named_limit: Price | None = None
    stop: Price | None = None
    """Set for as long as it waits for this price."""
    last_day: date = date.max
    lapses_for: Reason = Reason.VALIDITY_ENDED
    one_price_only: Reason | None = None
    """Set where it counts for a single price, and names the rule that says so."""
    is_owed: bool = False
    """The Skontroführer's own, entered because his Spanne binds him."""
    twin: str | None = None
    """The other half of a compensation."""
    shown: int = 0
    """What is left of an iceberg's peak."""
    reach: Price | None = None
    """How far an iw order follows the price."""
    is_guaranteed: bool = False
    """A Zuruf that was taken with a Besserungsschein."""

    @property
    def options(self) -> Options:
        return self.terms.options

    def accepts(self, price: Price) -> bool:
        return self.limit is None or (self.limit - price) * self.side.direction >= 0


class Interest(Struct, frozen=True, gc=False):
    """The part of an order that takes part in one price."""

    order: Order
    qty: int
    limit: Price | None
    """Kept apart, so that a price can still be explained after the order has changed."""

    def accepts(self, price: Price) -> bool:
        return self.limit is None or (self.limit - price) * self.order.side.direction >= 0
