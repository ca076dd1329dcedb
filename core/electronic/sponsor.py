"""A Designated Sponsor: their quote, and the count of their duties."""

from msgspec import Struct

from ..market.moment import Moment
from ..market.order import Order
from .book.order_book import OrderBook


class Sponsor(Struct, eq=False):
    name: str
    orders: list[Order] = []
    quoted_at: Moment = 0
    asked_at: Moment | None = None
    surplus_taken: int = 0
    """By his first right, in the Marktausgleich in hand."""
    requests: int = 0
    answered: int = 0
    auctions: int = 0
    auctions_quoted: int = 0

    def standing(self, book: OrderBook) -> list[Order]:
        return [order for order in self.orders if order.id in book.orders]
