"""What a keeper has dealt for his own account, and which of his decisions brought it about."""

from collections import defaultdict

from msgspec import Struct

from ..market import events as ev
from ..market.moment import Moment
from ..market.own_book import Account
from ..market.price import Money, Price
from ..market.terms import Side


class Fill(Struct, frozen=True):
    at: Moment
    symbol: str
    side: Side
    qty: int
    price: Price
    value: Money
    other: str | None
    worth: Price | None
    """With the news that was about to come. None without a crowd."""
    decision: int | None
    """Its place among the keeper's decisions."""
    number: int | None = None


class Dealings:
    def __init__(self) -> None:
        self.fills: list[Fill] = []
        self._own_ids: set[str] = set()
        self._aufgaben: dict[str, ev.AufgabeOpened] = {}
        self._latest: dict[str, int] = {}

    @property
    def accounts(self) -> dict[str, Account]:
        accounts: defaultdict[str, Account] = defaultdict(Account)
        for fill in self.fills:
            accounts[fill.symbol].book(fill.side, fill.qty, fill.value)
        return accounts

    def took_risk(self, symbol: str, decision: int) -> None:
        """What is dealt from now on is put down to this decision."""
        self._latest[symbol] = decision

    def hear(self, event: ev.Event, is_own_doing: bool, worth: Price | None) -> None:
        """Only for the instruments that he keeps."""
        match event:
            case ev.Accepted() if "quote" in event.options or (is_own_doing and "own" in event.options):
                self._own_ids.add(event.id)
            case ev.Traded():
                for side, own, other in (
                    (Side.BUY, event.buy, event.seller),
                    (Side.SELL, event.sell, event.buyer),
                ):
                    if own == event.dealer or own in self._own_ids:
                        self._add(event, side, event.qty, event.value, other, worth, event.number)
            case ev.AufgabeOpened():
                self._aufgaben[event.id] = event
            case ev.AufgabeClosed() if opened := self._aufgaben.pop(event.id, None):
                like = next(
                    f for f in reversed(self.fills) if (f.symbol, f.price) == (opened.symbol, opened.price)
                )
                value = like.value * opened.qty * event.price // (like.qty * like.price)
                self._add(event, opened.side.other, opened.qty, value, event.bank, worth)
            case ev.TradeUndone():
                self.fills = [fill for fill in self.fills if fill.number != event.number]
                still_there = {(fill.symbol, fill.price) for fill in self.fills}
                self._aufgaben = {
                    k: a for k, a in self._aufgaben.items() if (a.symbol, a.price) in still_there
                }

    def _add(
        self,
        event: ev.Traded | ev.AufgabeClosed,
        side: Side,
        qty: int,
        value: Money,
        other: str | None,
        worth: Price | None,
        number: int | None = None,
    ) -> None:
        decision = self._latest.get(event.symbol)
        self.fills.append(
            Fill(event.at, event.symbol, side, qty, event.price, value, other, worth, decision, number)
        )
