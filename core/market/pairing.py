"""Who trades with whom, once each order's share of a price is known."""

from collections import deque
from collections.abc import Iterator

from .order import Order
from .terms import Side

Pair = tuple[Order, Order, int]
"""Buyer, seller and quantity."""


def meet(orders: list[Order], left: dict[str, int]) -> Iterator[Pair]:
    """Buyers meet sellers in the order given, and use up what is `left` of each."""
    buys, sells = (deque(order for order in orders if order.side is side and left[order.id]) for side in Side)
    while buys and sells:
        qty = min(left[buys[0].id], left[sells[0].id])
        yield buys[0], sells[0], qty
        for queue in (buys, sells):
            left[queue[0].id] -= qty
            if not left[queue[0].id]:
                queue.popleft()
