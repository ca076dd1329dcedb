"""Where one trading model may differ from another, and what holds where it does not."""

from collections.abc import Callable
from typing import Any

from ...market.commands import Command, TwoSided
from ...market.order import Order
from ...market.reasons import Reason
from ...market.terms import MainPhase, Occasion, Phase, PriceKind
from ...market.views import Access
from ..auction.auctions import review_call
from ..auction.call import AuctionCall
from ..auction_price import Auction, calculate
from ..days.schedule import Slot
from ..market import Market

Handlers = dict[type[Command], Callable[[Market, Any], None]]

IN_EVERY_AUCTION = (None, PriceKind.AUCTION, *MainPhase)


class TradingModel:
    """As it stands, orders rest until an opening, intraday or closing auction."""

    between = Phase.BETWEEN
    """Its phase from one auction to the next."""
    rule = Reason.NOT_IN_THIS_MODEL
    """Under which it refuses the orders that it does not know."""
    is_quoted = False

    def __init__(self) -> None:
        self.handlers: Handlers = {}
        """For the commands that it alone knows, or answers in its own way."""

    def timetable(self, market: Market) -> list[Slot]:
        venue, rules = market.venue, market.rules
        opening, closing = venue.rules.opening, market.closing_time()
        calls = (
            (Occasion.OPENING, opening - rules.opening_call, rules.opening_call),
            *((Occasion.INTRADAY, at, rules.intraday_call) for at in rules.intraday_auctions if at < closing),
            (Occasion.CLOSING, closing, rules.closing_call),
        )
        return [
            Slot(occasion, venue.today_at(at), venue.today_at(at + length)) for occasion, at, length in calls
        ]

    def start_day(self, market: Market) -> None:
        pass

    def holds(self, market: Market, command: Command) -> bool:
        """Of a quoted model: whether a command has to wait for the end of the phase. It may refuse it too."""
        return False

    def would_cross(self, market: Market, order: Order) -> bool:
        return market.book.overlaps_owners(order)

    def arrive(self, market: Market, order: Order) -> None:
        if market.phase is Phase.BALANCING:
            market.held.add(order)
        else:
            market.book.add(order)
            review_call(market, order.qty)

    def review(self, market: Market) -> None:
        """Looks at the book after every change."""

    def calculate(self, market: Market, abridged: bool) -> Auction:
        """`abridged` leaves out the orders that cannot decide the price."""
        book, call, slots = market.book, market.call, market.schedule.slots
        orders = book.executable() if abridged else book.standing()
        if call and call.occasion in (Occasion.VOLATILITY, Occasion.MINI):
            orders = filter(book.suits_continuous_trading, orders)
        else:
            coming = call or AuctionCall(slots[0].occasion if slots else Occasion.OPENING)
            orders = (order for order in orders if order.options.only in (coming.kind, *IN_EVERY_AUCTION))
        return calculate(orders, market.corridors.reference, market.instrument, market.venue.rules)

    @property
    def quote(self) -> TwoSided | None:
        """The one that everybody is shown."""
        return None

    def is_quote_for(self, access: Access) -> bool:
        return False

    def drop_quote(self, market: Market) -> None:
        """A binding quote does not outlast its phase."""

    def note_new_reference(self) -> None:
        """The reference price has changed without a trade."""


class QuotedModel(TradingModel):
    """Its prices come from quotes, and it has no calls by the clock."""

    is_quoted = True

    def timetable(self, market: Market) -> list[Slot]:
        venue = market.venue
        ends = (Occasion.OPENING, venue.rules.opening), (Occasion.CLOSING, market.closing_time())
        return [Slot(occasion, venue.today_at(at), venue.today_at(at)) for occasion, at in ends]
