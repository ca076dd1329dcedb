"""One electronically traded instrument: its book, its phase, and a part for each subject."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from msgspec.structs import replace

from ..market.book import LARGE_BOOK
from ..market.commands import GoEx
from ..market.events import Event, Expired, Notice, PhaseBegan, Remark, Triggered
from ..market.instrument import Instrument
from ..market.moment import Moment
from ..market.order import Order
from ..market.price import Price
from ..market.reasons import NO_FACTS, Facts, Reason
from ..market.terms import Phase
from ..rules.calendar import closing_time
from ..rules.fees import priced_per
from ..rules.rulebook import ElectronicRules
from ..venue import Venue
from .auction.call import AuctionCall
from .auction_price import Auction
from .book.order_book import OrderBook
from .book.triggers import Watch, Watches
from .corridors import Corridors
from .trades.deals import Cause, DealLog

if TYPE_CHECKING:  # These work on a market, so they import this file.
    from .auction.auctions import Auctions
    from .auction.balancing import Balancing
    from .beside_the_book.best_execution import Executors
    from .book.held import HeldOrders
    from .days.corporate import CorporateActions
    from .days.schedule import Schedule
    from .models.base import TradingModel
    from .sponsors import Sponsors
    from .trades.mistrades import Mistrades


@dataclass(eq=False, repr=False, kw_only=True, slots=True)
class Market:
    venue: Venue
    instrument: Instrument
    book: OrderBook
    corridors: Corridors
    watches: Watches
    """Of all instruments, as an order can wait for another's price."""
    phase: Phase = Phase.CLOSED
    until: Moment | None = None
    halt: Reason | None = None

    # Anybody reads these, but each is changed only by the file that defines it.
    model: TradingModel
    schedule: Schedule
    auctions: Auctions
    balancing: Balancing
    held: HeldOrders
    sponsors: Sponsors
    executors: Executors
    deals: DealLog
    mistrades: Mistrades
    corporate: CorporateActions

    symbol: str = field(init=False)
    priced_per: int = field(init=False)
    watch: Watch = field(init=False)
    """What waits for its own prices."""

    def __post_init__(self) -> None:
        self.symbol = self.instrument.symbol
        self.priced_per = priced_per(self.instrument.kind, self.venue.rules)
        self.watch = self.watches[self.symbol.casefold()] = Watch(self.instrument.tick)

    @property
    def now(self) -> Moment:
        return self.venue.now

    @property
    def rules(self) -> ElectronicRules:
        assert self.venue.rules.electronic is not None
        return self.venue.rules.electronic

    @property
    def call(self) -> AuctionCall | None:
        return self.auctions.call

    @property
    def cut_off(self) -> set[str]:
        return self.mistrades.cut_off

    @property
    def waiting_for_a_price(self) -> int:
        return sum(watch.counts.get(self.symbol, 0) for watch in self.watches.values())

    def emit(self, event: Event, explanation: object = None) -> None:
        self.venue.emit(event, explanation)

    def remark(self, reason: Reason, order: Order, facts: Facts = NO_FACTS) -> None:
        self.venue.rule(Remark, self.symbol, reason, facts, order.id)

    def notice(self, reason: Reason, facts: Facts = NO_FACTS) -> None:
        self.venue.rule(Notice, self.symbol, reason, facts)

    def cite(self, reason: Reason) -> str:
        return self.venue.rules.paragraphs[reason]

    def turn_to(self, phase: Phase, until: Moment | None = None) -> None:
        if phase is not self.phase or phase is Phase.CALL:
            self.phase, self.until = phase, until
            self.emit(
                PhaseBegan(self.now, self.symbol, phase, self.call.occasion if self.call else None, until)
            )

    def auction(self, in_full: bool = False) -> Auction:
        """The price that the call in hand would give now, or else the next auction."""
        abridged = not in_full and len(self.book.orders) > LARGE_BOOK and self.venue.may_abridge
        return replace(self.model.calculate(self, abridged), is_abridged=abridged)

    def set_references(
        self, price: Price | None, cause: Cause = Cause.DECREE, ex: GoEx | None = None
    ) -> None:
        self.deals.prices.add(cause, price, ex=ex)
        self.corridors.set_both(price)

    def closing_time(self) -> int:
        return closing_time(self.venue.today, self.venue.rules)

    def watch_for(self, order: Order) -> None:
        self.watches.of(order).add(order, self._fire)

    def withdraw(self, order: Order) -> None:
        """It stays open, but stands nowhere and waits for nothing."""
        self.book.lift(order)
        if order.stop:
            self.watches.of(order).remove(order)
        if order.id in self.held.orders:
            del self.held.orders[order.id]

    def close(self, order: Order) -> None:
        self.withdraw(order)
        del self.book.orders[order.id]

    def expire(self, order: Order, reason: Reason) -> None:
        self.close(order)
        self.venue.rule(Expired, self.symbol, reason, Facts(qty=order.qty), order.id)

    def clear(self, reason: Reason) -> None:
        for order in list(self.book.orders.values()):
            self.expire(order, reason)

    def queue(self, order: Order) -> None:
        """It enters once the matter in hand is done. Timers are the queue, so no chain grows the stack."""
        self.venue.timers.set(self.now, partial(self._arrive, order))

    def _fire(self, order: Order, price: Price) -> None:
        order.stop = None
        if order.options.oco:
            self.book.lift(order)
            order.limit = order.named_limit = order.options.oco_limit
        self.emit(Triggered(self.now, self.symbol, order.id, price, order.limit))
        self.queue(order)

    def _arrive(self, order: Order) -> None:
        if order.id in self.book.orders:
            self.withdraw(order)
            order.arrival = self.venue.next_arrival()
            if order.stop:
                self.watch_for(order)
            if self.model.would_cross(self, order):  # It had to wait, so nobody can be refused any more.
                self.expire(order, Reason.CROSSING)
            else:
                self.model.arrive(self, order)
            self.model.review(self)
