"""The electronic market as the exchange sees it: which function answers which command."""

from functools import partial

from ..market import commands
from ..market.events import Informed, Logged
from ..market.instrument import Instrument
from ..market.moment import Moment
from ..market.price import Price
from ..market.reasons import Reason, Refusal
from ..market.record import InstrumentRecord
from ..market.terms import Phase, Side
from ..market.views import Access, Bearings, BookView, InstrumentView, OrderView
from ..venue import Venue
from . import sponsors
from .adoption import adopt
from .auction.auctions import Auctions
from .auction.balancing import Balancing
from .auction_price import Auction
from .beside_the_book.best_execution import Executors
from .book import orders
from .book.held import HeldOrders
from .book.order_book import OrderBook
from .book.triggers import Watches
from .corridors import Corridors
from .days import corporate, officials, schedule, start_and_end
from .market import Market
from .models import TRADING_MODELS
from .models.base import Handlers
from .trades import mistrades
from .trades.deals import DealLog
from .view import book_view, coming_auction, instrument_view, order_views


def _inform(market: Market, _: commands.Inform) -> None:
    if market.call is None:
        raise Refusal(Reason.NOT_CALLED)
    if market.call.is_first:
        raise Refusal(Reason.NOTHING_SHOWN)
    auction = market.auction()
    market.emit(Informed(market.now, market.symbol, auction.price, auction.volume, "", auction.surplus))


HANDLERS: Handlers = {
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
    commands.AdmitToVariable: schedule.admit_to_continuous,
    commands.GoEx: corporate.go_ex,
    commands.GeneralMeeting: corporate.meeting,
    commands.ClearBook: corporate.clear,
    commands.Hinweis: corporate.hinweis,
    commands.FloorPrice: corporate.floor_price,
}


class ElectronicModel:
    def __init__(self, venue: Venue, instrument: Instrument, watches: Watches) -> None:
        assert venue.rules.electronic is not None
        self.state = self.market = Market(
            venue=venue,
            instrument=instrument,
            book=OrderBook(instrument.lot),
            corridors=Corridors(instrument, venue.rules.electronic),
            watches=watches,
            model=TRADING_MODELS[instrument.model](),
            schedule=schedule.Schedule(),
            auctions=Auctions(),
            balancing=Balancing(),
            held=HeldOrders(),
            sponsors=sponsors.sponsors_named(instrument.sponsors),
            executors=Executors(),
            deals=DealLog(instrument.last),
            mistrades=mistrades.Mistrades(),
            corporate=corporate.CorporateActions(),
        )

    @property
    def instrument(self) -> Instrument:
        return self.market.instrument

    def apply(self, command: commands.Command) -> None:
        market, kind = self.market, type(command)
        model = market.model
        handler = model.handlers[kind] if kind in model.handlers else HANDLERS.get(kind)
        if handler is None:
            raise Refusal(Reason.NOT_ON_THIS_MARKET)
        if model.is_quoted and model.holds(market, command):
            market.held.defer(partial(self._apply_late, command))
            return
        handler(market, command)
        model.review(market)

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

    def unnamed_amount(self, command: commands.Accept) -> int:
        quote = self.market.model.quote
        return 0 if quote is None else quote.ask_qty if command.side is Side.BUY else quote.bid_qty

    def limit_log(self) -> list[Logged]:
        return []

    def calculation(self) -> Auction | None:
        return coming_auction(self.market)

    def latest_calculation(self) -> Auction | None:
        return self.market.auctions.latest

    def working(self) -> None:
        return None

    def bearings(self) -> Bearings:
        return Bearings()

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
        return not is_trading and all(slot.begins > moment for slot in market.schedule.slots)

    def start_day(self) -> None:
        start_and_end.start_day(self.market)

    def end_day(self) -> None:
        start_and_end.end_day(self.market)

    def expire_orders(self) -> None:
        start_and_end.expire_orders(self.market)
