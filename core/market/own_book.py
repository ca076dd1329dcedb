"""The Skontroführer's own book: positions, Aufgaben and fees, over all his instruments."""

from collections import defaultdict

from msgspec import Struct

from .log import Values
from .moment import Moment
from .price import Money, Price
from .terms import Side


class Aufgabe(Struct, frozen=True):
    """A trade for which he has yet to name the bank on his side."""

    id: str
    symbol: str
    side: Side
    qty: int
    price: Price
    value: Money
    opened_at: Moment
    iw: bool


class Account(Struct):
    position: int = 0
    cash: Money = 0
    fees: Money = 0

    def book(self, side: Side, qty: int, value: Money) -> None:
        self.position += side.direction * qty
        self.cash -= side.direction * value


class OwnBook:
    def __init__(self) -> None:
        self.accounts: defaultdict[str, Account] = defaultdict(Account)
        self.aufgaben: dict[str, Aufgabe] = Values()
        self.closed_at: dict[str, Price] = Values()
        """For each Aufgabe that has been closed, for as long as its trade can be undone."""
        self.keepers: dict[str, str] = {}
        """By symbol, where there is more than one Skontroführer."""

    def frame_used(self, symbol: str) -> Money:
        """By whoever keeps this instrument. The Sicherheitsrahmen is for Aufgaben (BörsO 2007 § 14 (3))."""
        keeper = self.keepers.get(symbol)
        return sum(each.value for each in self.aufgaben.values() if self.keepers.get(each.symbol) == keeper)
