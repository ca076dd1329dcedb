"""The electronic market as the exchange sees it: which function answers which command."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..market import commands
from ..market.events import IndexPublished, Informed, Logged
from ..market.instrument import Instrument, Model
from ..market.moment import Moment
from ..market.price import Price
from ..market.reasons import Reason, Refusal
from ..market.record import InstrumentRecord
from ..market.terms import Phase
from ..market.views import Access, BookView, InstrumentView, OrderView
from ..venue import Venue
from . import sponsors
from .adoption import adopt
from .auction_price import Auction
from .book import orders
from .book.triggers import Watch, Watches
from .days import corporate, officials, start_and_end
from .market import Market
from .models.auction_only import AUCTION_ONLY
from .models.continuous import CONTINUOUS
from .models.market_maker import MARKET_MAKER
from .models.mini_auction import MINI_AUCTION
from .models.quotrix import QUOTRIX
from .models.specialist import SPECIALIST
from .trades import mistrades
from .view import book_view, coming_auction, instrument_view, order_views

FORMS = {
    Model.CONTINUOUS: CONTINUOUS,
    Model.AUCTION: AUCTION_ONLY,
    Model.MINI_AUCTION: MINI_AUCTION,
    Model.QUOTRIX: QUOTRIX,
    Model.SPECIALIST: SPECIALIST,
    Model.MARKET_MAKER: MARKET_MAKER,
}


def _inform(market: Market, _: commands.Inform) -> None:
    if market.call is None:
        raise Refusal(Reason.NOT_CALLED)
    if market.call.is_first:
        raise Refusal(Reason.NOTHING_SHOWN)
    auction = market.auction()
    market.emit(Informed(market.now, market.symbol, auction.price, auction.volume, "", auction.surplus))


HANDLERS: dict[type[commands.Command], Callable[[Market, Any], None]] = {
    commands.Enter: orders.enter,
    commands.Cancel: orders.cancel,
    commands.Amend: orders.amend,
    commands.CancelAll: orders.cancel_all,
    commands.Compensate: orders.compensate,
    commands.Inform: _inform,
    commands.Request: sponsors.request,
    commands.Quote: sponsors.quote,
    commands.Objection: mistrades.object_to,
    commands.Decide: mistrades.decide,
    commands.Connect: mistrades.connect,
    commands.Halt: officials.halt,
    commands.Resume: officials.resume,
    commands.Permit: officials.permit,
    commands.Outage: officials.outage,
    commands.Restore: officials.restore,
    commands.Reprice: officials.reprice,
    commands.ChangeLot: officials.change_lot,
    commands.AdmitToVariable: officials.admit_to_continuous,
    commands.GoEx: corporate.go_ex,
    commands.GeneralMeeting: corporate.meeting,
    commands.ClearBook: corporate.clear,
    commands.Hinweis: corporate.hinweis,
    commands.FloorPrice: corporate.floor_price,
}


class ElectronicModel:
    has_skontrofuehrer = False

    def __init__(self, venue: Venue, instrument: Instrument, watches: Watches) -> None:
        self.state = self.market = Market(venue, instrument, FORMS[instrument.model], watches)

    @property
    def instrument(self) -> Instrument:
        return self.market.instrument

    def apply(self, command: commands.Command) -> None:
        market, form = self.market, self.market.form
        handler = form.handlers.get(type(command)) or HANDLERS.get(type(command))
        if handler is None:
            raise Refusal(Reason.NOT_ON_THIS_MARKET)
        if form.holds and form.holds(market, command):
            market.deferred.append(partial(self._apply_late, command))
            return
        handler(market, command)
        market.review()

    def _apply_late(self, command: commands.Command) -> None:
        try:
            self.apply(command)
        except Refusal as refusal:
            self.market.venue.refuse(command, refusal)

    def adopt(self, record: InstrumentRecord) -> None:
        adopt(self.market, record)

    def view(self, access: Access) -> InstrumentView:
        return instrument_view(self.market, access)

    def book(self, access: Access, rows: int, also: Price | None = None) -> BookView:
        return book_view(self.market, access, rows)

    def orders(self, access: Access) -> list[OrderView]:
        return order_views(self.market, access)

    def limit_log(self) -> list[Logged]:
        return []

    def calculation(self) -> Auction | None:
        return coming_auction(self.market)

    def latest_calculation(self) -> Auction | None:
        return self.market.latest

    @property
    def is_in_a_call(self) -> bool:
        """Only an interruption is worth slowing the clock for."""
        market = self.market
        return market.phase in (Phase.BALANCING, Phase.FREEZE) or bool(
            market.call and market.call.interruption
        )

    def is_idle_until(self, moment: Moment) -> bool:
        market = self.market
        is_trading = market.phase not in (Phase.CLOSED, Phase.PRE_TRADING, Phase.POST_TRADING)
        return not is_trading and all(slot.begins > moment for slot in market.slots)

    def start_day(self) -> None:
        start_and_end.start_day(self.market)

    def end_day(self) -> None:
        start_and_end.end_day(self.market)

    def expire_orders(self) -> None:
        start_and_end.expire_orders(self.market)


def publish_index(venue: Venue, watches: Watches, command: commands.IndexLevel) -> None:
    if venue.rules.electronic is None:
        raise Refusal(Reason.NOT_ON_THIS_MARKET)
    venue.events.append(IndexPublished(venue.now, "", command.name, command.level))
    watches.setdefault(command.name.casefold(), Watch()).see(command.level)
