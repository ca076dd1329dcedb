"""The floor as the exchange sees it: which function answers which command."""

from collections.abc import Callable
from typing import Any

from ..market import commands
from ..market.events import Logged
from ..market.instrument import Instrument
from ..market.moment import Moment
from ..market.own_book import OwnBook
from ..market.price import Price
from ..market.reasons import Reason, Refusal
from ..market.record import InstrumentRecord
from ..market.views import Access, Bearings, BookView, InstrumentView, OrderView, order_view
from ..venue import Venue
from . import variable
from .adoption import adopt
from .book import limit_control, orders
from .call import announcing, calling, fixing, issuer, officials
from .days import corporate, halts
from .days import start_and_end as days
from .price.calculation import Calculation
from .skontro import Skontro
from .trades import correction, dealing, mistrades
from .view import bearings, book_view, instrument_view

HANDLERS: dict[type[commands.Command], Callable[[Skontro, Any], None]] = {
    commands.Enter: orders.enter,
    commands.Cancel: orders.cancel,
    commands.Amend: orders.amend,
    commands.Confirm: orders.confirm,
    commands.Compensate: orders.compensate,
    commands.Request: variable.request,
    commands.AskSize: variable.ask_size,
    commands.Accept: variable.accept,
    commands.Insist: variable.insist,
    commands.Call: calling.call,
    commands.Taxe: calling.taxe,
    commands.Inform: calling.inform,
    commands.Spanne: calling.spanne,
    commands.Unlock: calling.unlock,
    commands.Fix: fixing.fix,
    commands.Announce: announcing.announce,
    commands.Ration: announcing.ration,
    commands.Consent: officials.consent,
    commands.Permit: officials.permit,
    commands.Waive: officials.waive,
    commands.CutOff: officials.cut_off,
    commands.CrashPrice: officials.crash_price,
    commands.Correct: correction.correct,
    commands.Objection: mistrades.object_to,
    commands.Decide: mistrades.decide,
    commands.Guidance: corporate.guidance,
    commands.NameBank: dealing.name_bank,
    commands.AskIssuer: issuer.ask,
    commands.IssuerQuote: issuer.quote,
    commands.Decline: issuer.decline,
    commands.Halt: halts.halt,
    commands.Resume: halts.resume,
    commands.Outage: halts.outage,
    commands.Restore: halts.restore,
    commands.GoEx: corporate.go_ex,
    commands.GeneralMeeting: corporate.meeting,
    commands.ClearBook: corporate.clear,
    commands.Undeliverable: corporate.undeliverable,
    commands.AdmitToVariable: corporate.admit_to_variable,
    commands.Hinweis: corporate.hinweis,
    commands.Reference: limit_control.reference,
}


class FloorModel:
    def __init__(self, venue: Venue, instrument: Instrument, own_book: OwnBook) -> None:
        self.state = self.skontro = Skontro(venue, instrument, own_book)

    @property
    def instrument(self) -> Instrument:
        return self.skontro.instrument

    def apply(self, command: commands.Command) -> None:
        skontro = self.skontro
        if type(command) not in HANDLERS:
            raise Refusal(Reason.NOT_ON_THIS_MARKET)
        is_called_out = isinstance(command, commands.Step | commands.Shout)
        if is_called_out and not isinstance(command, commands.Objection) and skontro.standstill:
            raise Refusal(skontro.standstill)
        HANDLERS[type(command)](skontro, command)
        limit_control.publish_best(skontro)
        limit_control.watch(skontro)

    def adopt(self, record: InstrumentRecord) -> None:
        adopt(self.skontro, record)

    def view(self, access: Access) -> InstrumentView:
        return instrument_view(self.skontro)

    def book(self, access: Access, rows: int, also: Price | None = None) -> BookView:
        return book_view(self.skontro, access, also)

    def orders(self, access: Access) -> list[OrderView]:
        book = self.skontro.book
        among = book if access.ids is None else filter(None, map(book.get, access.ids))
        seen = (order for order in among if access.book or access.owns(order.terms.by))
        return [order_view(order) for order in sorted(seen, key=lambda order: order.arrival)]

    def unnamed_amount(self, command: commands.Accept) -> int:
        try:
            return variable.checked_zuruf(self.skontro, command).qty
        except Refusal:
            return 0

    def limit_log(self) -> list[Logged]:
        return limit_control.log_of(self.skontro)

    def calculation(self) -> Calculation:
        return self.skontro.calculation()

    def latest_calculation(self) -> Calculation | None:
        return self.skontro.latest

    def working(self) -> Calculation:
        return self.skontro.calculation()

    def bearings(self) -> Bearings:
        return bearings(self.skontro)

    @property
    def is_in_a_call(self) -> bool:
        return self.skontro.locked

    def is_idle_until(self, moment: Moment) -> bool:
        timetable = self.skontro.today.timetable
        is_trading = self.skontro.locked or timetable.is_open(self.skontro.now)
        return not is_trading and all(at > moment for at in timetable.outstanding.values())

    def start_day(self) -> None:
        days.start_day(self.skontro)
        limit_control.publish_best(self.skontro)

    def end_day(self) -> None:
        days.end_day(self.skontro)
        limit_control.publish_best(self.skontro)

    def expire_orders(self) -> None:
        days.expire_orders(self.skontro)
