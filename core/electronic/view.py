"""What a seat may see of an electronic market (BörsO 2007 § 76). Screens read this, never the market."""

from collections.abc import Iterable
from heapq import merge
from itertools import groupby, islice
from operator import attrgetter

from msgspec import Struct

from ..market.band import Band
from ..market.commands import TwoSided
from ..market.moment import Moment
from ..market.order import Order
from ..market.price import Price
from ..market.reasons import Reason
from ..market.terms import Interruption, Occasion, Phase, PriceKind, Side
from .auction_price import Auction, priority
from .call import Call, Slot
from .market import Market
from .order_book import visible_qty

OPEN_PHASES = (Phase.CONTINUOUS, Phase.PRE_AUCTION)
_LIMIT, _QTY, _IS_PLAIN = map(attrgetter, ("limit", "qty", "is_plain"))


class Level(Struct, frozen=True):
    price: Price | None
    qty: int
    orders: int
    unseen: int
    """Reserves and hidden orders; always 0 for a trader."""
    own: int


class Indication(Struct, frozen=True):
    price: Price
    volume: int | None
    surplus: int | None


class ElectronicView:
    def __init__(self, market: Market, sees_book: bool, name: str | None = None) -> None:
        """`sees_book` is the instructor's sight: closed books, hidden size and waiting stops."""
        self._market = market
        self._name = name
        self.instrument = market.instrument
        self.sees_book = sees_book
        self.phase = market.phase
        self.until = market.until

    @property
    def last(self) -> Price | None:
        return self._market.corridors.reference

    @property
    def corridors(self) -> dict[str, Band]:
        corridors = self._market.corridors
        if self._market.form.is_quoted:
            return {}
        if self.interruption is Interruption.EXTENDED:
            return {"middle": corridors.middle, "outer": corridors.outer}
        return {"dynamic": corridors.dynamic, "static": corridors.static}

    @property
    def is_called(self) -> bool:
        return self._market.call is not None

    @property
    def quote(self) -> TwoSided | None:
        return self._market.binding or self._market.indicative

    @property
    def bid_and_ask(self) -> tuple[Price | None, Price | None]:
        """The quote in hand, or else the best limits of an open book."""
        if quote := self.quote:
            return quote.bid, quote.ask
        buys, sells = self._market.book.visible.values()
        return (buys.best_limit, sells.best_limit) if self.phase in OPEN_PHASES else (None, None)

    @property
    def kind(self) -> PriceKind:
        if self._market.form.is_quoted:
            return PriceKind.AUCTION
        return upcoming[0] if (upcoming := self.upcoming) else PriceKind.OPENING

    @property
    def occasion(self) -> Occasion | None:
        return self._market.call.occasion if self._market.call else None

    @property
    def interruption(self) -> Interruption | None:
        return self._market.call.interruption if self._market.call else None

    @property
    def standstill(self) -> Reason | None:
        return self._market.halt

    @property
    def trades_freely(self) -> bool:
        return self.phase is Phase.CONTINUOUS

    @property
    def next_auction(self) -> Slot | None:
        return next(iter(self._market.slots), None)

    @property
    def upcoming(self) -> tuple[PriceKind, Moment] | None:
        if call := self._market.call:
            return call.kind, call.until or self._market.now
        slot = self.next_auction
        return (Call(slot.occasion).kind, slot.begins) if slot else None

    @property
    def last_price_at(self) -> Moment | None:
        return self._market.slots[-1].begins if self._market.slots else None

    @property
    def is_open(self) -> bool:
        """Whether traders see the depth."""
        is_open_call = self.phase is Phase.CALL and self._market.rules.open_book and not self._is_dark
        return self.phase in OPEN_PHASES or is_open_call

    @property
    def _is_dark(self) -> bool:
        return not self.sees_book and self._market.call is not None and self._market.call.is_first

    @property
    def indication(self) -> Indication | None:
        """In a call the price that would be made; in a Marktausgleich what is still to be had."""
        market = self._market
        if self.phase is Phase.BALANCING and market.latest and market.latest.price:
            left = (order for order in market.surplus if order.id in market.book.orders)
            return Indication(market.latest.price, None, sum(o.qty * o.side.direction for o in left))
        auction = market.auction() if market.call or (self.quote and self.sees_book) else None
        if auction is None or auction.price is None or self._is_dark:
            return None
        if self.sees_book or market.rules.shows_surplus:
            return Indication(auction.price, auction.volume, auction.surplus)
        return Indication(auction.price, None, None)

    @property
    def calculation(self) -> Auction | None:
        """The auction in hand, or the coming one while nothing trades."""
        is_coming = self.phase not in (*OPEN_PHASES, Phase.BALANCING, Phase.ON_REQUEST)
        return self._market.auction(in_full=True) if self.sees_book and is_coming else None

    @property
    def last_price(self) -> Auction | None:
        return self._market.latest if self.sees_book else None

    @property
    def orders(self) -> list[Order]:
        """Without the book in sight, one's own."""
        seen = (order for order in self._market.book.orders.values() if self.sees_book or self._owns(order))
        return sorted(seen, key=lambda order: order.arrival)

    @property
    def waiting(self) -> dict[str, int]:
        """How many orders stand outside the depth, by what they wait for."""
        book = self._market.book
        if not self.sees_book:
            return {}
        return {
            "stops": self._market.waiting_for_a_price,
            "auctions": sum(map(len, book.for_auctions.values())) if self.trades_freely else 0,
            "blocks": sum(map(len, book.blocks.values())),
            "midpoint": sum(map(len, book.at_midpoint.values())),
        }

    def is_for(self, name: str | None) -> bool:
        """On Quotrix: whether the quote in hand answers this trader."""
        return self._market.binding is not None and self._market.asker == name

    def knows(self, option: str) -> bool:
        return option in self._market.venue.rules.options

    def depth(self, side: Side, count: int) -> list[Level]:
        """The best limits. A closed call shows only the very best, and that only while nothing can trade."""
        if not (self.sees_book or self.is_open):
            if self.phase is not Phase.CALL or self._is_dark or self.indication:
                return []
            count = 1
        levels = (self._level(limit, list(orders)) for limit, orders in groupby(self._queue(side), _LIMIT))
        return list(islice((level for level in levels if level.qty or level.unseen or level.own), count))

    def place_of(self, order: Order) -> tuple[int, int] | None:
        """Its number in the queue at its limit, and how much can be seen before it."""
        if not (self.sees_book or self.is_open):
            return None
        place, ahead = 1, 0
        for other in self._queue(order.side):
            if other is order:
                return place, ahead
            if other.limit == order.limit and (qty := visible_qty(other)):
                place, ahead = place + 1, ahead + qty
        return None

    def _queue(self, side: Side) -> Iterable[Order]:
        book = self._market.book
        if self.phase in OPEN_PHASES:
            visible, hidden = book.visible[side], book.hidden[side]
            return merge(visible, hidden, key=priority) if hidden else visible
        return (
            interest.order
            for interest in self._market.auction(in_full=True).interests
            if interest.order.side is side
        )

    def _owns(self, order: Order) -> bool:
        return self._name is not None and order.terms.by == self._name

    def _level(self, limit: Price | None, orders: list[Order]) -> Level:
        if all(map(_IS_PLAIN, orders)):
            return Level(limit, sum(map(_QTY, orders)), len(orders), 0, 0)
        seen = [qty for order in orders if (qty := visible_qty(order))]
        unseen = sum(order.qty for order in orders) - sum(seen) if self.sees_book else 0
        return Level(limit, sum(seen), len(seen), unseen, sum(o.qty for o in orders if self._owns(o)))
