"""The Händler's seat: clients who ring, and the book in which their orders are done."""

from collections import defaultdict
from collections.abc import Callable
from random import Random

from msgspec import Struct

from ..day import Day
from ..floor.own_book import Account
from ..market import events as ev
from ..market.commands import ClientOrder, Command
from ..market.moment import MINUTE, NEVER, Moment
from ..market.price import Money, Price, round_nearest
from ..market.terms import Side
from .seats import HOUSE
from .sights import View

COMMISSION_PER_MILLE = 5
LAST_CALL = 15 * MINUTE
"""No client rings this shortly before an instrument's last price."""


class Clients:
    """They ring only while a person is the Händler, and only if the script has no clients of its own."""

    def __init__(self, day: Day, view: Callable[[str], View]) -> None:
        self._symbols = [instrument.symbol for instrument in day.instruments]
        self._closing = day.rules.closing
        self._view = view
        self._chance = Random(f"clients/{day.seed}")
        self._is_scripted = ClientOrder in map(type, day.script)
        self._is_manned = False
        self.next_at: Moment = NEVER

    def man(self, is_manned: bool, now: Moment) -> None:
        self._is_manned = is_manned and not self._is_scripted
        self.next_at = now + MINUTE // 2 if self._is_manned else NEVER

    def hear(self, event: ev.Event) -> None:
        if self._is_manned and isinstance(event, ev.DayStarted):
            self.next_at = event.at + self._closing // 2

    def catch_up(self, now: Moment, own: Command | None) -> None:
        if self.next_at != NEVER and (own or self.next_at < now):
            self.next_at = now + 20 * MINUTE

    def take(self) -> Command | None:
        chance, now = self._chance, self.next_at
        views = [view for view in map(self._view, self._symbols) if _has_time_left(view, now)]
        self.next_at = now + chance.randint(12, 30) * MINUTE if views else NEVER
        if not views:
            return None
        view, side = chance.choice(views), chance.choice(list(Side))
        instrument = view.instrument
        limit = view.last and round_nearest(view.last + side.direction * view.last // 100, instrument.tick)
        qty = max(instrument.lot, 50) * chance.randint(1, 5)
        return ClientOrder(now, instrument.symbol, side, qty, limit if chance.random() < 0.6 else None)


def _has_time_left(view: View, now: Moment) -> bool:
    return view.last_price_at is not None and view.last_price_at > now + (
        LAST_CALL if view.trades_freely else 0
    )


class Errand(Struct):
    """A client's order, and how far it is done."""

    order: ev.ClientOrdered
    filled: int = 0
    value: Money = 0


class TraderBook:
    """A fill goes to the oldest client whose limit it keeps. What no client wants is the Händler's own."""

    def __init__(self) -> None:
        self.errands: list[Errand] = []
        self.accounts: defaultdict[str, Account] = defaultdict(Account)
        self.order_ids: set[str] = set()
        self.fees: Money = 0
        self._trades: dict[int, list[tuple[Errand | None, str, Side, int, Money]]] = {}

    @property
    def commission(self) -> Money:
        return sum(errand.value for errand in self.errands) * COMMISSION_PER_MILLE // 1000

    def owns(self, typed_id: str) -> bool:
        return typed_id.casefold() in map(str.casefold, self.order_ids)

    def concerns(self, event: ev.Event) -> bool:
        ids = (
            (event.buy, event.sell)
            if isinstance(event, ev.Traded | ev.TradeUndone)
            else (getattr(event, "id", None),)
        )
        return isinstance(event, ev.ClientOrdered) or not self.order_ids.isdisjoint(ids)

    def hear(self, event: ev.Event) -> None:
        if isinstance(event, ev.ClientOrdered):
            self.errands.append(Errand(event))
        elif isinstance(event, ev.Accepted) and event.by == HOUSE:
            self.order_ids.add(event.id)
        elif isinstance(event, ev.Traded):
            for side, name in ((Side.BUY, event.buyer), (Side.SELL, event.seller)):
                if name == HOUSE:
                    self._fill(event, side)
        elif isinstance(event, ev.FeeCharged) and event.id in self.order_ids:
            self.fees += event.amount
        elif isinstance(event, ev.TradeUndone):
            for errand, symbol, side, qty, value in self._trades.pop(event.number, ()):
                self._book(errand, symbol, side, -qty, -value)

    def _fill(self, trade: ev.Traded, side: Side) -> None:
        left = trade.qty
        waiting = [errand for errand in self.errands if _suits(errand.order, trade.symbol, side, trade.price)]
        for errand in (*waiting, None):
            qty = min(left, errand.order.qty - errand.filled) if errand else left
            left -= qty
            if qty:
                entry = errand, trade.symbol, side, qty, trade.value * qty // trade.qty
                self._trades.setdefault(trade.number, []).append(entry)
                self._book(*entry)

    def _book(self, errand: Errand | None, symbol: str, side: Side, qty: int, value: Money) -> None:
        if errand:
            errand.filled += qty
            errand.value += value
        else:
            self.accounts[symbol].book(side, qty, value)


def _suits(order: ev.ClientOrdered, symbol: str, side: Side, price: Price) -> bool:
    keeps_limit = order.limit is None or (order.limit - price) * side.direction >= 0
    return order.symbol == symbol and order.side is side and keeps_limit
