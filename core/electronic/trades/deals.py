"""What is kept of prices and trades, so that a mistrade can be annulled (BörsO 2007 §§ 66, 71)."""

from bisect import bisect_left
from collections import Counter
from contextlib import suppress
from enum import Enum, auto

from msgspec import Struct

from ...market.commands import GoEx
from ...market.events import Traded
from ...market.log import Log
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...rules.ex_days import price_after


class Deal(Struct, frozen=True, gc=False):
    """A trade, with what is needed to annul it."""

    trade: Traded
    made: int | None
    """The place of its price in the `PriceLog`."""
    fair: Price | None
    """Where the market stood before it."""


class Cause(Enum):
    TRADING = auto()
    AUCTION = auto()
    DECREE = auto()
    EX = auto()
    NEW_DAY = auto()


class ReferenceChange(Struct, frozen=True, gc=False):
    cause: Cause
    price: Price | None = None
    volume: int = 0
    ex: GoEx | None = None


class PriceLog:
    """All that has moved the reference prices, so that they can be worked out without an annulled price."""

    def __init__(self, first: Price | None) -> None:
        self.changes: Log[ReferenceChange] = Log()
        self.annulled: Counter[int] = Counter()
        """The volume that is gone, by the place of its price."""
        self.add(Cause.DECREE, first)

    def add(self, cause: Cause, price: Price | None, volume: int = 0, ex: GoEx | None = None) -> None:
        self.changes.append(ReferenceChange(cause, price, volume, ex))

    @property
    def has_price_today(self) -> bool:
        place = self._latest(len(self.changes), (Cause.TRADING, Cause.AUCTION, Cause.NEW_DAY))
        return self.changes[place].cause in (Cause.TRADING, Cause.AUCTION)

    def references(self) -> tuple[Price | None, Price | None]:
        """The dynamic and the static one."""
        end = len(self.changes)
        static_from = self._latest(end, (Cause.AUCTION, Cause.DECREE, Cause.EX, Cause.NEW_DAY))
        return self._dynamic(end), self._dynamic(static_from + 1)

    def _dynamic(self, end: int) -> Price | None:
        start = self._latest(end, (Cause.TRADING, Cause.AUCTION, Cause.DECREE))
        price = self.changes[start].price
        for place in range(start, end):
            if ex := self.changes[place].ex:
                with suppress(Refusal):
                    price = price_after(ex, price)
        return price

    def _latest(self, end: int, causes: tuple[Cause, ...]) -> int:
        """The place of the latest such change that stands, or else of the very first."""
        for place in reversed(range(end)):
            change = self.changes[place]
            if change.cause in causes and not 0 < change.volume == self.annulled[place]:
                return place
        return 0


class DealLog:
    def __init__(self, first_price: Price | None) -> None:
        self.prices = PriceLog(first_price)
        self._deals: Log[Deal] = Log()
        self._annulled: set[int] = set()

    def add(self, trade: Traded, is_priced: bool, fair: Price | None) -> None:
        self._deals.append(Deal(trade, self.prices.changes.length - 1 if is_priced else None, fair))

    def standing(self, number: int) -> Deal:
        place = bisect_left(self._deals, number, key=lambda deal: deal.trade.number)
        deal = self._deals[place] if place < len(self._deals) and number not in self._annulled else None
        if deal is None or deal.trade.number != number:
            raise Refusal(Reason.NO_RECENT_TRADE, Facts(qty=number))
        return deal

    def annul(self, deal: Deal) -> None:
        self._annulled.add(deal.trade.number)
        if deal.made is not None:
            self.prices.annulled[deal.made] += deal.trade.qty
