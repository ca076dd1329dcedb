"""The call of an auction, while it lasts."""

from msgspec import Struct

from ...market.moment import Moment
from ...market.terms import Interruption, Occasion, PriceKind

KINDS = {Occasion.OPENING: PriceKind.OPENING, Occasion.CLOSING: PriceKind.CLOSING}


class AuctionCall(Struct):
    occasion: Occasion
    until: Moment | None = None
    """The earliest end. None while it waits for the management."""
    ends_at: Moment | None = None
    """The true end, which nobody is told."""
    interruption: Interruption | None = None
    began: Moment = 0
    is_first: bool = False
    """For a first price: nothing is shown, and nothing interrupts it."""
    is_locked: bool = False
    since: Moment = 0
    past: set[Interruption] = set()
    shortfall: int = 0
    """At least so much of the market orders cannot be filled."""

    @property
    def awaits_management(self) -> bool:
        return self.is_locked or self.interruption is Interruption.EXTENDED

    @property
    def kind(self) -> PriceKind:
        return KINDS.get(self.occasion, PriceKind.AUCTION)
