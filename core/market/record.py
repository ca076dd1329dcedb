"""How the market stood, by its events alone. It serves recordings that today's rules play differently."""

from collections.abc import Sequence
from typing import TypeVar

from msgspec import Struct, field

from . import events as ev
from .commands import Command, Enter
from .moment import date_of
from .options import Options
from .order import Order
from .own_book import Account, Aufgabe
from .price import Price
from .reasons import HALTS, Reason
from .terms import Dealing, PriceKind, Side

K = TypeVar("K")
V = TypeVar("V")

KEPT_FOR_UNDOING = 5000
"""So many of an instrument's latest trades and finished orders can be brought back."""

STANDSTILLS = ("ausg.", "-Z")
SPOKEN = frozenset(("zuruf", "von-dir", "an-dich", "compensation"))


class CallRecord(Struct):
    called: ev.Called | None = None
    taxe: ev.TaxeGiven | None = None
    spanne: ev.SpanneGiven | None = None
    announcement: ev.Announced | None = None
    phase: ev.PhaseBegan | None = None
    interruption: ev.Interrupted | None = None
    priced: set[PriceKind] = set()
    """Today."""

    def note(self, event: ev.Event) -> None:
        match event:
            case ev.Called():
                self.called, self.taxe, self.spanne = event, None, None
            case ev.TaxeGiven():
                self.taxe, self.spanne = event, None
            case ev.SpanneGiven():
                self.spanne = event
            case ev.Announced():
                self.announcement = event
            case ev.Unlocked() | ev.SpanneWithdrawn():
                self.called = self.taxe = self.spanne = None
            case ev.Priced() if event.suffix not in STANDSTILLS:
                self.announcement = None
                self.priced.add(event.kind)
            case ev.Corrected():
                self.priced.discard(event.kind)
            case ev.PhaseBegan():
                is_own = self.interruption is not None and self.interruption.at == event.at
                self.phase, self.interruption = event, self.interruption if is_own else None
            case ev.Interrupted():
                self.interruption = event


class InstrumentRecord(Struct):
    last: Price | None
    orders: dict[str, Order] = {}
    """The open ones, the oldest first. Their limits are as they were named."""
    waiting: dict[str, Enter] = {}
    """Those that are held, and not yet in the book."""
    halt: Reason | None = None
    call: CallRecord = field(default_factory=CallRecord)
    account: Account = field(default_factory=Account)
    aufgaben: dict[str, Aufgabe] = {}
    _finished: dict[str, Order] = {}
    _trades: dict[int, ev.Traded] = {}
    _before: dict[Price | None, Price | None] = {}
    """What the latest notation of each figure was measured against."""
    _triggered: list[tuple[Order, Price]] = []
    _is_correcting: bool = False

    def note(self, event: ev.Event, given: Enter | None) -> None:
        """`given` is the order behind an event that names one, where that is known."""
        self.call.note(event)
        self._note_order(event, given)
        self._note_ruling(event)
        self._note_price(event)
        self._note_own_book(event)

    def _note_order(self, event: ev.Event, given: Enter | None) -> None:
        order = self.orders.get(getattr(event, "id", None) or "")
        match event:
            case ev.Accepted():
                self.orders[event.id] = _order(event, self.waiting.pop(event.id, given))
            case ev.Held() if given and not order:
                self.waiting[event.id] = given
            case ev.Amended() if order:
                order.qty, order.limit, order.stop = event.qty, event.limit, event.stop or order.stop
            case ev.Cancelled() | ev.Expired():
                self.waiting.pop(event.id or "", None)
                self._take(event.id or "", order.qty if order else 0)
            case ev.Triggered() if order:
                order.stop, order.limit = None, event.limit
            case ev.Guaranteed() if order:
                order.is_guaranteed = True

    def _note_ruling(self, event: ev.Event) -> None:
        if not isinstance(event, ev.Ruling):
            return
        order = self.orders.get(event.id or "")
        if event.reason is Reason.STOP_REACHED and order and order.stop:
            self._triggered.append((order, order.stop))
            order.stop = None
        elif event.reason is Reason.LIMIT_LOWERED and order and order.stop:
            order.stop = event.facts.right_price
        elif event.reason is Reason.ORDER_RESTORED:
            self._give_back(event.id or "", event.facts.qty or 0)
        elif isinstance(event, ev.Notice) and event.reason in (*HALTS.values(), Reason.RESUMED):
            self.halt = None if event.reason is Reason.RESUMED else event.reason

    def _note_price(self, event: ev.Event) -> None:
        match event:
            case ev.Priced(price=int(price)):
                self._before[price], self.last, self._triggered = event.last, price, []
                self._is_correcting = False
            case ev.WentEx(last=int(price)) | ev.Repriced(price=int(price)):
                self.last = price
            case ev.Corrected():
                self._is_correcting = True
                if event.price == self.last:
                    self.last = self._before.get(event.price, self.last)
                    for order, stop in self._triggered:
                        order.stop = stop
            case ev.Objected():
                self._is_correcting = False  # The orders of an annulled trade do not come back.
            case ev.Traded():
                _keep(self._trades, event.number, event)
                self._take(event.buy, event.qty)
                self._take(event.sell, event.qty)
            case ev.TradeUndone() if self._is_correcting:
                self._give_back(event.buy, event.qty)
                self._give_back(event.sell, event.qty)

    def _note_own_book(self, event: ev.Event) -> None:
        match event:
            case ev.Traded(dealer=str()):
                self._book_own(event, 1)
            case ev.TradeUndone() if (trade := self._trades.get(event.number)) and trade.dealer:
                self._book_own(trade, -1)
                self.aufgaben = {
                    name: each
                    for name, each in self.aufgaben.items()
                    if (each.opened_at, each.price) != (trade.at, trade.price)
                }
            case ev.FeeCharged():
                self.account.fees += event.amount
            case ev.AufgabeOpened():
                trade = next(reversed(self._trades.values()))
                value = trade.value * event.qty * event.price // (trade.qty * trade.price)
                given = event.id, event.symbol, event.side, event.qty, event.price, value
                self.aufgaben[event.id] = Aufgabe(*given, event.at, iw=False)
            case ev.AufgabeClosed() if aufgabe := self.aufgaben.pop(event.id, None):
                self.account.book(
                    aufgabe.side.other, aufgabe.qty, aufgabe.value * event.price // aufgabe.price
                )

    def _book_own(self, trade: ev.Traded, sign: int) -> None:
        side = Side.BUY if trade.dealer == trade.buy else Side.SELL
        self.account.book(side, sign * trade.qty, sign * trade.value)

    def _take(self, order_id: str, qty: int) -> None:
        if order := self.orders.get(order_id):
            order.qty -= qty
            if order.qty <= 0:
                _keep(self._finished, order_id, self.orders.pop(order_id))

    def _give_back(self, order_id: str, qty: int) -> None:
        if order := self.orders.get(order_id) or self._finished.pop(order_id, None):
            order.qty += qty
            self.orders[order_id] = order


class Record:
    def __init__(self, last_prices: dict[str, Price | None]) -> None:
        self.instruments = {symbol: InstrumentRecord(last) for symbol, last in last_prices.items()}
        self.trades = 0
        self._queried: dict[str, Enter] = {}

    def note(self, command: Command, events: Sequence[ev.Event]) -> None:
        given = command if isinstance(command, Enter) else None
        for event in events:
            if isinstance(event, ev.DayStarted):
                for record in self.instruments.values():
                    record.call = CallRecord(phase=record.call.phase)
            elif isinstance(event, ev.Queried) and given:
                self._queried[event.id or ""] = given
            elif isinstance(event, ev.Accepted | ev.Held):
                self.instruments[event.symbol].note(event, self._queried.pop(event.id, given))
                given = None  # What follows are orders that the market made.
            elif event.symbol:
                self.trades = event.number if isinstance(event, ev.Traded) else self.trades
                self.instruments[event.symbol].note(event, None)


def _order(event: ev.Accepted, given: Enter | None) -> Order:
    if given is None:
        dealing = next((each for each in Dealing if each in event.options), None)
        options = Options(zuruf=not SPOKEN.isdisjoint(event.options), dealing=dealing)
        given = Enter(
            event.at, event.symbol, event.side, event.qty, event.limit, event.id, event.by, None, options
        )
    last_day = event.until or date_of(event.at)
    return Order(event.id, event.side, event.qty, event.limit, 0, given, None, event.stop, last_day)


def _keep(latest: dict[K, V], key: K, value: V) -> None:
    latest[key] = value
    if len(latest) > KEPT_FOR_UNDOING:
        del latest[next(iter(latest))]


def is_as_recorded(order: Order, recorded: Order | None) -> bool:
    if recorded is None or (order.stop is None) != (recorded.stop is None):
        return False
    return (order.qty, order.named_limit) == (recorded.qty, recorded.limit)
