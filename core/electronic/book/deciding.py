"""The few levels of a deep book that decide a continuous auction."""

from collections.abc import Iterator
from heapq import merge
from itertools import groupby, islice
from operator import attrgetter

from ...market.order import Order
from ...market.price import Price
from ...market.terms import Side
from ..auction_price import priority
from .order_book import OrderBook

BEYOND = 2
"""One more level can still tie on volume, and a second shows that the surplus only grows from there."""


def deciding_orders(book: OrderBook, bid: Price, ask: Price) -> list[Order]:
    """Level by level from the best, the shorter side first, until the two no longer meet."""
    levels = {Side.BUY: _levels(book, Side.BUY, bid), Side.SELL: _levels(book, Side.SELL, ask)}
    qty, reached = dict.fromkeys(Side, 0), dict.fromkeys(Side, 0)
    orders: list[Order] = []
    while level := next(levels[side := min(qty, key=qty.__getitem__)], None):
        orders += level
        qty[side] += sum(order.qty for order in level)
        reached[side] = level[0].limit or 0
        if 0 < reached[Side.BUY] < reached[Side.SELL]:
            break
    return orders + [order for rest in levels.values() for level in islice(rest, BEYOND) for order in level]


def _levels(book: OrderBook, side: Side, edge: Price) -> Iterator[list[Order]]:
    in_turn = merge(*(part[side].accepting(edge) for part in book.in_auctions), key=priority)
    return (list(level) for _, level in groupby(in_turn, attrgetter("limit")))
