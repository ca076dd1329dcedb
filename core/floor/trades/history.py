"""The prices that can still be taken back, each with all that it changed."""

from collections.abc import Callable, Iterator
from copy import copy
from operator import attrgetter

from msgspec import Struct
from msgspec.structs import replace

from ...market.events import Traded
from ...market.log import Log
from ...market.moment import Moment
from ...market.order import Order
from ...market.price import Price
from ...market.terms import PriceKind
from ..book.order_book import FloorBook
from ..days.timetable import Timetable
from ..today import Announcement

LEAST_TO_PUT_AWAY = 4


class Trade(Struct, frozen=True, gc=False):
    event: Traded
    buy: Order
    sell: Order


class Execution(Struct, kw_only=True, eq=False):
    number: int
    """Counts up in its instrument."""
    at: Moment
    kind: PriceKind
    price: Price | None
    last: Price | None
    """With the next five, how things stood before."""
    after_drawing: bool
    guidance: Price | None
    notes: list[str]
    announcement: Announcement | None
    timetable: Timetable
    ended_day: bool = False
    trades: list[Trade] = []
    aufgaben: dict[str, str] = {}
    """Their ids, by the id of the order that opened each."""
    stops: list[tuple[Order, Price]] = []
    lapsed: list[tuple[Order, int]] = []
    brought: list[Order] = []
    """The orders that came about only with this price."""

    def orders(self) -> Iterator[Order]:
        yield from (order for trade in self.trades for order in (trade.buy, trade.sell))
        yield from (order for order, _ in (*self.stops, *self.lapsed))
        yield from self.brought

    def copy_with(self, own: Callable[[Order], Order]) -> "Execution":
        return replace(
            self,
            timetable=self.timetable.copy(),
            trades=[Trade(trade.event, own(trade.buy), own(trade.sell)) for trade in self.trades],
            stops=[(own(order), stop) for order, stop in self.stops],
            lapsed=[(own(order), qty) for order, qty in self.lapsed],
            brought=[own(order) for order in self.brought],
        )


class History:
    """A price whose orders have all left the book is put away in a log, which no copy of a state need hold.

    So whoever wants to change one, or one of its orders, takes it from `reopen`.
    """

    def __init__(self) -> None:
        self.count = 0
        self.stands_before = 0
        """The book has been cleared or lowered since the lower numbers, and cannot be rebuilt."""
        self.closed_before = 0
        """The day's pricing has been ended since the lower numbers, and their timetable cannot come back."""
        self._put_away: Log[Execution] = Log()
        self._at_hand: list[Execution] = []
        self._most_at_hand = LEAST_TO_PUT_AWAY
        self._shares_orders = False
        """Whether any has been put away since all were last copied."""

    def all(self) -> list[Execution]:
        """The oldest first."""
        return sorted((*self._put_away, *self._at_hand), key=attrgetter("number"))

    def add(self, done: Execution, book: FloorBook) -> None:
        if len(self._at_hand) >= self._most_at_hand:
            self._tidy(book)
        self._at_hand.append(done)
        self.count += 1

    def reopen(self, book: FloorBook) -> list[Execution]:
        """As `all`, but the list and all that is in it may be changed."""
        if self._shares_orders:
            gone: dict[str, Order] = {}

            def own(order: Order) -> Order:
                return book.get(order.id) or gone.setdefault(order.id, copy(order))

            self._at_hand, self._put_away = [done.copy_with(own) for done in self.all()], Log()
            self._shares_orders = False
            self._most_at_hand = 2 * len(self._at_hand)  # Or a row of corrections would copy all each time.
        return self._at_hand

    def forget_before(self, moment: Moment, book: FloorBook) -> list[Execution]:
        """Returns what it forgets."""
        forgotten = [done for done in self.all() if done.at < moment]
        put_away, self._put_away = self._put_away, Log()
        for done in put_away:
            if done.at >= moment:
                self._put_away.append(done)
        self._at_hand = [done for done in self._at_hand if done.at >= moment]
        self._tidy(book)
        return forgotten

    def _tidy(self, book: FloorBook) -> None:
        looked_at, self._at_hand = self._at_hand, []
        for done in looked_at:
            (self._at_hand if any(order in book for order in done.orders()) else self._put_away).append(done)
        self._shares_orders |= len(self._at_hand) < len(looked_at)
        self._most_at_hand = 2 * len(self._at_hand) + LEAST_TO_PUT_AWAY
