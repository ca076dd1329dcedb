"""A run of prices: a Taxe, a Spanne, or what is left after a test."""

from msgspec import Struct

from .price import Price
from .terms import Side


class Band(Struct, frozen=True):
    """None is an open end."""

    low: Price | None
    high: Price | None

    def __contains__(self, price: Price) -> bool:
        return self.clamp(price) == price

    @property
    def is_single(self) -> bool:
        return self.low is not None and self.low == self.high

    def clamp(self, price: Price) -> Price:
        raised = max(price, self.low or price)
        return min(raised, self.high or raised)

    def distance(self, price: Price) -> Price:
        return abs(price - self.clamp(price))

    def price_for(self, side: Side) -> Price | None:
        """Of a quote: a buyer pays the upper price, a seller gets the lower."""
        return self.high if side is Side.BUY else self.low
