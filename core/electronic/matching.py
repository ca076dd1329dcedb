"""Continuous trading: an incoming order meets the book by price and time (Bedingungen 2007 § 36 (2))."""

from collections.abc import Iterator
from heapq import merge
from itertools import chain
from operator import attrgetter

from ..market.band import Band
from ..market.book import Queue
from ..market.order import Interest, Order
from ..market.price import Price, nearest_tick
from ..market.terms import CONTINUOUS, VARIABLE
from .book.order_book import visible_qty
from .book.owners import owner_of
from .market import Market
from .meetings import Basis, Encounter, Match
from .trades.booking import publish, record_trade, renew_peak

_RESTING_LIMIT = Basis.RESTING_LIMIT
_qty_of = attrgetter("qty")


def match(market: Market, order: Order) -> tuple[Price, Band] | None:
    """Trade as much as may trade. Returns the price at which a corridor stopped it, and that corridor."""
    had = order.qty
    runs: dict[Price, list[Encounter]] = {}
    stopped_at = None
    while order.qty and (offer := _next_offer(market, order)):
        queue, price, basis = offer
        if corridor := market.corridors.left_by(price):
            stopped_at = price, corridor
            break
        _work_off(market, order, queue, price, basis, runs.setdefault(price, []))
    if not order.qty:
        market.close(order)
    if runs:
        _publish(market, order, had, runs)
    return stopped_at


def within_reach(market: Market, order: Order) -> Iterator[tuple[Order, int]]:
    """Whom it would meet and for how much, in turn, if it were large enough. Nothing changes."""
    book, side = market.book, order.side.other
    if book.visible[side].unlimited:
        offer = _against_market_order(market, order)
        if offer is None or market.corridors.left_by(offer[0]):
            return
        yield from ((resting, resting.qty) for resting in book.visible[side].unlimited.values())
    levels = book.visible[side].levels()
    if book.hidden[side].queues:
        levels = merge(levels, book.hidden[side].levels(), key=lambda level: -level[0] * side.direction)
    for price, queue in levels:
        if not order.accepts(price) or market.corridors.left_by(price):
            return
        for resting in queue:
            yield resting, resting.shown or resting.qty
        yield from ((resting, resting.qty - visible_qty(resting)) for resting in queue if resting.shown)


def can_fill(market: Market, order: Order) -> bool:
    """Whether all of it can trade before it comes to a corridor's end or to its owner's own order."""
    left, owner = order.qty, owner_of(order)
    for resting, qty in within_reach(market, order):
        if owner and owner_of(resting) == owner:
            return False
        left -= qty
        if left <= 0:
            return True
    return False


def would_cross(market: Market, order: Order) -> bool:
    """Whether it meets its owner's order now, or leaves a rest that could later (Bedingungen 2007 § 41)."""
    book, options = market.book, order.terms.options
    if market.phase is not CONTINUOUS or options.midpoint or options.block or options.discover:
        return book.overlaps_owners(order)
    if order.terms.by is None or not book.meets_any(order):
        return False
    if not book.suits_continuous_trading(order):
        return book.overlaps_owners(order)
    if options.ioc or options.fok:
        return meets_own(market, order)
    return not can_fill(market, order) and book.overlaps_owners(order)


def meets_own(market: Market, order: Order) -> bool:
    left, owner = order.qty, owner_of(order)
    for resting, qty in within_reach(market, order):
        if left <= 0 or owner_of(resting) == owner:
            return left > 0
        left -= qty
    return False


def _next_offer(market: Market, order: Order) -> tuple[Queue, Price, Basis] | None:
    book, side, limit = market.book, order.side.other, order.limit
    if unlimited := book.visible[side].unlimited:
        offer = _against_market_order(market, order)
        return (unlimited, *offer) if offer else None
    best = book.best_of(side)
    price = best.best_limit
    if price is None or (limit is not None and (price - limit) * side.direction < 0):
        return None
    return best.to_work_off(price), price, _RESTING_LIMIT


def _work_off(
    market: Market, order: Order, queue: Queue, price: Price, basis: Basis, meetings: list[Encounter]
) -> None:
    while order.qty and queue:
        resting = next(iter(queue.values()))
        part = resting.shown or resting.qty
        if part > order.qty:
            part = order.qty
        meetings.append(Encounter(resting, resting.qty, resting.limit, part, price, basis))
        if part == resting.qty:
            market.close(resting)
        resting.qty -= part
        order.qty -= part
        if order.shown:
            renew_peak(market, order, part)
        if resting.shown and renew_peak(market, resting, part) and resting.qty:
            queue[resting.id] = queue.pop(resting.id)


def _against_market_order(market: Market, order: Order) -> tuple[Price, Basis] | None:
    """The reference price, unless that would pass over a better limit or break the incoming one."""
    side, reference, tick = order.side.other, market.corridors.reference, market.instrument.tick
    candidates = (
        (reference and nearest_tick(reference, tick), Basis.REFERENCE),
        (market.book.best_limit(side), Basis.BEST_LIMIT),
        (order.limit, Basis.INCOMING_LIMIT),
    )
    known = [(price, basis) for price, basis in candidates if price]
    return max(known, key=lambda candidate: candidate[0] * side.direction, default=None)


def _publish(market: Market, order: Order, had: int, runs: dict[Price, list[Encounter]]) -> None:
    """One price for each run of meetings. The stops that they reach fire once the order has finished."""
    corridors, venue = market.corridors, market.venue
    reference, explanation = corridors.reference, None
    for price, run in runs.items():
        if venue.explanations is not None:
            meetings = explanation.meetings if explanation else [*chain.from_iterable(runs.values())]
            explanation = Match(venue.rules, Interest(order, had, order.limit), reference, meetings, price)
        publish(market, VARIABLE, price, sum(map(_qty_of, run)), corridors.reference, explanation)
        for meeting in run:
            record_trade(market, order, meeting.resting, meeting.qty, price)
        corridors.reference = price
    for price in runs:
        market.watch.see(price)
