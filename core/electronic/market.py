"""The state of one electronically traded instrument. The modules beside this one change it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from datetime import date
from functools import partial
from typing import Any

from msgspec import Struct

from ..market.band import Band
from ..market.book import LARGE_BOOK
from ..market.commands import Command, GoEx, Indicate, Quote, SetExecutor
from ..market.events import Event, Expired, Notice, PhaseBegan, Remark, Triggered
from ..market.instrument import Instrument
from ..market.log import Log
from ..market.moment import Moment
from ..market.order import Order
from ..market.price import Price
from ..market.reasons import NO_FACTS, Facts, Reason, Refusal
from ..market.terms import MainPhase, Occasion, Phase, PriceKind
from ..rules.calendar import closing_time
from ..rules.fees import priced_per
from ..rules.rulebook import ElectronicRules
from ..venue import Venue
from .auction.call import AuctionCall, Slot
from .auction_price import Auction, calculate
from .book.order_book import OrderBook
from .book.triggers import Watch, Watches
from .corridors import Corridors
from .models.deciding import deciding_orders
from .quoted_price import calculate_within
from .sponsor import Sponsor
from .trades.deals import Cause, Deal, PriceLog, ReferenceChange

IN_EVERY_AUCTION = (None, PriceKind.AUCTION, *MainPhase)


def _overlaps_owners(market: Market, order: Order) -> bool:
    return market.book.overlaps_owners(order)


class TradingForm(Struct, frozen=True):
    """What sets one trading model apart from the others."""

    timetable: Callable[[Market], list[Slot]]
    between: Phase
    """Its phase from one auction to the next."""
    arrive: Callable[[Market, Order], None]
    review: Callable[[Market], None] | None = None
    """Looks at the book after every change."""
    holds: Callable[[Market, Command], bool] | None = None
    """Whether a command has to wait for the end of the phase."""
    handlers: dict[type[Command], Callable[[Market, Any], None]] = {}
    is_quoted: bool = False
    """Its prices come from quotes, and it has no calls by the clock."""
    rule: Reason = Reason.NOT_IN_THIS_MODEL
    """Under which it refuses the orders that it does not know."""
    would_cross: Callable[[Market, Order], bool] = _overlaps_owners


class Market:
    def __init__(self, venue: Venue, instrument: Instrument, form: TradingForm, watches: Watches) -> None:
        assert venue.rules.electronic is not None
        self.venue = venue
        self.instrument = instrument
        self.symbol = instrument.symbol
        self.priced_per = priced_per(instrument.kind, venue.rules)
        self.form = form
        self.book = OrderBook(instrument.lot)
        self.corridors = Corridors(instrument, venue.rules.electronic)
        self.watches = watches
        self.watch = watches[instrument.symbol.casefold()] = Watch(instrument.tick)

        self.phase = Phase.CLOSED
        self.until: Moment | None = None
        self.slots: list[Slot] = []
        """Today's auctions that have not begun."""
        self.has_opened = self.has_closed = False
        self.call: AuctionCall | None = None
        self.latest: Auction | None = None
        self.latest_kind = PriceKind.AUCTION
        self.surplus: list[Order] = []
        """In a Marktausgleich: the orders that are left at the auction price."""
        self.held: dict[str, Order] = {}
        """What came in during a Marktausgleich or a freeze."""
        self.deferred: list[Callable[[], None]] = []
        """The changes and cancellations that a freeze holds."""
        self.halt: Reason | None = None

        self.indicative: Indicate | None = None
        self.is_indication_old = False
        self.binding: Quote | None = None
        self.quote_orders: list[Order] = []
        self.slack = 0
        """By how much the book may change before a market maker's quote can fill everybody."""
        self.wanted_since: Moment | None = None
        self.sponsors = {name.casefold(): Sponsor(name) for name in instrument.sponsors}
        self.is_quote_requested = False
        self.asker: str | None = None
        self.reference_market: Band | None = None
        self.quoted_against: Band | None = None

        self.prices = PriceLog(instrument.last)
        self.deals: Log[Deal] = Log()
        self.annulled: set[int] = set()
        self.objections: dict[int, tuple[Moment, Deal]] = {}
        self.cut_off: set[str] = set()
        self.executors: dict[str, SetExecutor] = {}
        self.spread: tuple[Price | None, Price | None] = None, None
        self.spread_since: Moment = 0

        self.notes: tuple[str, ...] = ()
        self.floor_price: Price | None = None
        self.coming_ex: list[tuple[date, GoEx]] = []
        self.coming_form: TradingForm | None = None

    @property
    def now(self) -> Moment:
        return self.venue.now

    @property
    def rules(self) -> ElectronicRules:
        assert self.venue.rules.electronic is not None
        return self.venue.rules.electronic

    @property
    def waiting_for_a_price(self) -> int:
        return sum(order.terms.symbol == self.symbol for watch in self.watches.values() for order in watch)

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
        quote = self.binding or self.indicative
        orders: Iterable[Order] = self.book.standing()
        if not in_full and len(self.book.orders) > LARGE_BOOK:
            orders = deciding_orders(self.book, quote.bid, quote.ask) if quote else self.book.executable()
        if quote:
            given = self.corridors.reference, self.instrument, self.venue.rules
            return calculate_within(quote.bid, quote.ask, orders, *given)
        if self.call and self.call.occasion in (Occasion.VOLATILITY, Occasion.MINI):
            orders = filter(self.book.suits_continuous_trading, orders)
        else:
            coming = self.call or AuctionCall(self.slots[0].occasion if self.slots else Occasion.OPENING)
            orders = (order for order in orders if order.options.only in (coming.kind, *IN_EVERY_AUCTION))
        return calculate(orders, self.corridors.reference, self.instrument, self.venue.rules)

    def set_references(
        self, price: Price | None, cause: Cause = Cause.DECREE, ex: GoEx | None = None
    ) -> None:
        self.prices.changes.append(ReferenceChange(cause, price, ex=ex))
        self.corridors.set_both(price)

    def check_connected(self, name: str | None) -> None:
        if (name or "").casefold() in self.cut_off:
            raise Refusal(Reason.CUT_OFF_PARTICIPANT, Facts(word=name))

    def closing_time(self) -> int:
        return closing_time(self.venue.today, self.venue.rules)

    def review(self) -> None:
        if self.form.review:
            self.form.review(self)

    def drop_quote(self) -> None:
        for order in self.quote_orders:
            if order.id in self.book.orders:
                self.expire(order, Reason.QUOTE_SPENT)
        self.binding, self.quote_orders = None, []

    def watch_for(self, order: Order) -> None:
        self.watches.of(order).add(order, self._fire)

    def withdraw(self, order: Order) -> None:
        """It stays open, but stands nowhere and waits for nothing."""
        self.book.lift(order)
        if order.stop:
            self.watches.of(order).remove(order)
        self.held.pop(order.id, None)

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
            if self.form.would_cross(self, order):  # It had to wait, so nobody can be refused any more.
                self.expire(order, Reason.CROSSING)
            else:
                self.form.arrive(self, order)
            self.review()
