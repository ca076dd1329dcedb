"""Trading at the middle of the visible spread: midpoint orders, and Volume Discovery reserves."""

from collections.abc import Iterable

from msgspec import Struct

from ...market.book import Book
from ...market.events import MidpointMade
from ...market.order import Order
from ...market.price import Price
from ...market.reasons import Reason
from ...market.terms import Phase, Side
from ..book.order_book import midpoint_limit
from ..market import Market
from ..trades.booking import record_fills

Amounts = list[tuple[int, int]]
"""Runs of whole amounts, from the lowest up."""

MOST_RUNS = 256
"""Minimum quantities make this a subset sum. Beyond so many runs only the largest amounts are looked at."""


class Offer(Struct, frozen=True):
    order: Order
    least: int
    most: int


def match_at_midpoint(market: Market) -> None:
    book = market.book
    pools = (book.at_midpoint, Reason.MIDPOINT_MATCH), (book.discovering, Reason.VOLUME_DISCOVERY)
    for pool, reason in pools:
        if pool[Side.BUY] and pool[Side.SELL] and (price := midpoint(market)):
            match_pool(market, pool, price, reason)


def midpoint(market: Market) -> Price | None:
    bid, ask = (market.book.visible[side].best_limit for side in Side)
    if market.phase is not Phase.CONTINUOUS or bid is None or ask is None:
        return None
    return None if market.corridors.left_by((bid + ask) // 2) else (bid + ask) // 2


def allot(buys: list[Offer], sells: list[Offer]) -> dict[str, int]:
    """The most that can trade; each offer in turn gets as much as leaves the rest possible."""
    most = min(sum(offer.most for offer in offers) for offers in (buys, sells))
    buying, selling = _reachable(buys, most), _reachable(sells, most)
    volume = max(min(a[1], b[1]) for a in buying[0] for b in selling[0] if max(a[0], b[0]) <= min(a[1], b[1]))
    fills = {}
    for offers, reachable in ((buys, buying), (sells, selling)):
        left = volume
        for offer, rest in zip(offers, reachable[1:], strict=True):
            fitting = ((min(offer.most, left - low), left - high) for low, high in rest)
            if qty := max((top for top, bottom in fitting if top >= max(offer.least, bottom)), default=0):
                fills[offer.order.id], left = qty, left - qty
    return fills


def match_pool(market: Market, pool: Book, price: Price, reason: Reason) -> None:
    buys, sells = (_offers(pool[side], price) for side in Side)
    fills = allot(buys, sells)
    if not fills:
        return
    filled = [offer.order for offer in (*buys, *sells) if offer.order.id in fills]
    market.emit(MidpointMade(market.now, market.symbol, price, sum(fills.values()) // 2, market.cite(reason)))
    record_fills(market, filled, fills, price, is_priced=False)
    for order in filled:
        if fills[order.id] == order.qty:
            market.close(order)
        order.qty -= fills[order.id]


def _offers(orders: Iterable[Order], price: Price) -> list[Offer]:
    offers = []
    for order in sorted(orders, key=lambda order: (-order.terms.qty, order.arrival)):
        terms, most = order.terms, order.qty - order.shown
        limit = midpoint_limit(order)
        if most and (limit is None or (limit - price) * order.side.direction >= 0):
            offers.append(
                Offer(order, most if terms.options.fok else min(terms.options.maq or 1, most), most)
            )
    return offers


def _reachable(offers: list[Offer], most: int) -> list[Amounts]:
    """For each place, the amounts that the offers from there on can make up together."""
    found: list[Amounts] = [[(0, 0)]]
    for offer in reversed(offers):
        more = [(low + offer.least, min(most, high + offer.most)) for low, high in found[-1]]
        runs: Amounts = []
        for low, high in sorted(run for run in (*found[-1], *more) if run[0] <= most):
            if runs and low <= runs[-1][1] + 1:
                runs[-1] = runs[-1][0], max(runs[-1][1], high)
            else:
                runs.append((low, high))
        found.append([runs[0], *runs[1:][-MOST_RUNS:]])
    return found[::-1]
