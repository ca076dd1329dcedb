"""A Händler's account: his clients' orders, how far they are done, and what he holds himself."""

from collections import defaultdict

from msgspec import Struct

from ..market import events as ev
from ..market.moment import MINUTE, NEVER, Moment
from ..market.own_book import Account
from ..market.price import Money, Price
from ..market.terms import Side

COMMISSION_PER_MILLE = 5
LAST_MINUTES = 3 * MINUTE


class ClientWish(Struct):
    """A client's order, and how far it is done."""

    order: ev.ClientOrdered
    market_price: Price | None
    """When he rang."""
    filled: int = 0
    value: Money = 0
    fills: dict[int, tuple[int, Price]] = {}
    """By the trade's number: how much, and at what price."""
    is_settled: bool = False
    """He has been served, or has given up."""

    @property
    def until(self) -> Moment:
        return NEVER if self.order.minutes is None else self.order.at + self.order.minutes * MINUTE

    @property
    def impatient_from(self) -> Moment:
        return self.until - LAST_MINUTES

    @property
    def average(self) -> Price | None:
        return sum(qty * price for qty, price in self.fills.values()) // self.filled if self.filled else None


class TraderAccount:
    """A fill goes to the oldest client whose limit it keeps. What no client wants is the Händler's own."""

    def __init__(self) -> None:
        self.wishes: list[ClientWish] = []
        self.accounts: defaultdict[str, Account] = defaultdict(Account)
        self.fees: Money = 0
        self.patient_until: Moment = 0
        """No client gives up before it."""
        self._trades: dict[int, list[tuple[ClientWish | None, str, Side, int, Money]]] = {}

    @property
    def waiting(self) -> list[ClientWish]:
        return [wish for wish in self.wishes if not wish.is_settled]

    @property
    def commission(self) -> Money:
        return sum(wish.value for wish in self.wishes) * COMMISSION_PER_MILLE // 1000

    def settle(self, now: Moment, is_days_end: bool) -> list[ClientWish]:
        """Those that have just been served, or have just given up."""
        settled = [w for w in self.waiting if w.filled == w.order.qty or now > w.until or is_days_end]
        for wish in settled:
            wish.is_settled = True
        self.patient_until = min((wish.until for wish in self.waiting), default=NEVER)
        return settled

    def hear(self, event: ev.Event) -> None:
        if isinstance(event, ev.FeeCharged):
            self.fees += event.amount
        elif isinstance(event, ev.TradeUndone):
            for wish, symbol, side, qty, value in self._trades.pop(event.number, ()):
                self._book(wish, symbol, side, -qty, -value)
                if wish:
                    wish.fills.pop(event.number, None)

    def fill(self, trade: ev.Traded, side: Side) -> None:
        left = trade.qty
        waiting = [
            wish
            for wish in self.wishes
            if trade.at <= wish.until and _suits(wish.order, trade.symbol, side, trade.price)
        ]
        for wish in (*waiting, None):
            qty = min(left, wish.order.qty - wish.filled) if wish else left
            left -= qty
            if qty:
                entry = wish, trade.symbol, side, qty, trade.value * qty // trade.qty
                self._trades.setdefault(trade.number, []).append(entry)
                self._book(*entry)
            if qty and wish:
                wish.fills[trade.number] = qty, trade.price

    def _book(self, wish: ClientWish | None, symbol: str, side: Side, qty: int, value: Money) -> None:
        if wish:
            wish.filled += qty
            wish.value += value
        else:
            self.accounts[symbol].book(side, qty, value)


def _suits(order: ev.ClientOrdered, symbol: str, side: Side, price: Price) -> bool:
    keeps_limit = order.limit is None or (order.limit - price) * side.direction >= 0
    return order.symbol == symbol and order.side is side and keeps_limit
