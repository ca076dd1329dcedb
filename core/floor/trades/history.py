"""The prices that can still be taken back, each with all that it changed."""

from msgspec import Struct

from ...market.events import Traded
from ...market.moment import Moment
from ...market.order import Order
from ...market.price import Price
from ...market.terms import PriceKind
from ..days.timetable import Timetable
from ..today import Announcement


class Trade(Struct, frozen=True, gc=False):
    event: Traded
    buy: Order
    sell: Order


class Execution(Struct, kw_only=True, eq=False):
    at: Moment
    kind: PriceKind
    price: Price | None
    last: Price | None
    """With the next five, how things stood before."""
    after_drawing: bool
    guidance: Price | None
    notes: list[str]
    announcement: Announcement | None
    timetable: Timetable | None
    """None once the day's pricing has been ended for another reason."""
    ended_day: bool = False
    stands: bool = False
    """The book has been cleared or lowered since, and cannot be rebuilt."""
    trades: list[Trade] = []
    aufgaben: dict[str, str] = {}
    """Their ids, by the id of the order that opened each."""
    stops: list[tuple[Order, Price]] = []
    lapsed: list[tuple[Order, int]] = []
    brought: list[Order] = []
    """The orders that came about only with this price."""
