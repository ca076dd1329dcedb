"""An order in a book."""

from msgspec import Struct

from .commands import Enter
from .price import Price
from .terms import Side


class Order(Struct, gc=False, eq=False):
    id: str
    side: Side
    qty: int
    """What is still open."""
    limit: Price | None
    arrival: int
    """Counts up through the day: the smaller came first."""
    terms: Enter
    """The order as it was given."""


class Interest(Struct, frozen=True, gc=False):
    """The part of an order that takes part in one price."""

    order: Order
    qty: int

    def accepts(self, price: Price) -> bool:
        limit = self.order.limit
        return limit is None or (limit - price) * self.order.side.direction >= 0
