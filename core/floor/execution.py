"""What follows from a price that has been accepted: the notation, the trades and the book."""

from collections import deque
from collections.abc import Iterator

from ..market.events import Priced, Traded
from ..market.order import Order
from ..market.terms import Matter, Side
from ..rules.calendar import settlement_date
from .calculation import Calculation
from .skontro import Skontro


def execute(skontro: Skontro, result: Calculation) -> None:
    now, symbol, price, kind = skontro.now, skontro.symbol, result.price, result.setting.kind
    skontro.emit(
        Priced(now, symbol, kind, price, result.volume, result.suffix, (), result.quota, skontro.last)
    )
    if price is not None:
        skontro.last = price
        fills = [(i.order, result.fills[i.order.id]) for i in result.interests if i.order.id in result.fills]
        settles = settlement_date(skontro.venue.today, skontro.rules)
        for buy, sell, qty in _pair(fills):
            skontro.emit(
                Traded(now, symbol, price, qty, buy.id, sell.id, settles, buy.terms.by, sell.terms.by)
            )
        for order, qty in fills:
            skontro.book.fill(order, qty)

    skontro.latest = result
    today = skontro.today
    today.timetable.tick_off(kind)
    today.announcement = None
    today.petitions.pop(Matter.SWING, None)


def _pair(fills: list[tuple[Order, int]]) -> Iterator[tuple[Order, Order, int]]:
    """Buyers meet sellers in the order of their arrival."""
    fills = sorted(fills, key=lambda fill: fill[0].arrival)
    sells = deque(fill for fill in fills if fill[0].side is Side.SELL)
    for buy, wanted in fills:
        while buy.side is Side.BUY and wanted:
            sell, offered = sells.popleft()
            qty = min(wanted, offered)
            yield buy, sell, qty
            wanted -= qty
            if offered > qty:
                sells.appendleft((sell, offered - qty))
