"""Trading at the middle of the visible spread: midpoint orders, and Volume Discovery reserves."""

from collections.abc import Iterable, Iterator
from itertools import chain

from msgspec import Struct

from ...market.events import MidpointMade
from ...market.order import Order
from ...market.price import Price
from ...market.reasons import Reason
from ...market.terms import Phase, Side
from ..book.pool import Pool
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


def match_pool(market: Market, pool: Pool, price: Price, reason: Reason) -> None:
    if not all(side.accepts(price) for side in pool.values()):
        return
    buys, sells = in_play(*(_offers(side.accepting(price)) for side in pool.values()))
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


def _offers(orders: Iterable[Order]) -> Iterator[Offer]:
    for order in orders:
        if most := order.qty - order.shown:
            yield Offer(order, most if order.options.fok else min(order.options.maq or 1, most), most)


def in_play(*sides: Iterator[Offer]) -> list[list[Offer]]:
    """All of the smaller side, and the other up to where that is used up: those behind would get nothing."""
    taken, totals = [list[Offer](), list[Offer]()], [0, 0]
    while offer := next(sides[smaller := totals[1] < totals[0]], None):
        taken[smaller].append(offer)
        totals[smaller] += offer.most
    left, others, taken[not smaller] = totals[smaller], chain(taken[not smaller], sides[not smaller]), []
    while left and (offer := next(others, None)):
        taken[not smaller].append(offer)
        if offer.least <= left:
            left -= min(left, offer.most)
    return taken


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
