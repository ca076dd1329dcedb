"""The Limitkontrollsystem (BörsO 2007 § 29 (5)), and the best bid and offer (§ 38)."""

from collections.abc import Iterator

from ...market.band import Band
from ...market.book import BookSide
from ...market.commands import Reference
from ...market.events import Alerted, BestQuote, Logged, ReferenceQuoted
from ...market.moment import Moment
from ...market.order import Order
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Side
from ..skontro import Skontro
from ..today import Watched


def reference(skontro: Skontro, command: Reference) -> None:
    if command.bid > command.ask:
        raise Refusal(Reason.BID_ABOVE_ASK, Facts(bid=command.bid, ask=command.ask))
    skontro.today.reference = Band(command.bid, command.ask)
    skontro.emit(ReferenceQuoted(skontro.now, skontro.symbol, command.bid, command.ask))


def reference_price(skontro: Skontro, side: Side) -> Price | None:
    """What a customer on this side would pay or get there, with the Skontroführer's margin."""
    quote = skontro.today.reference
    price = quote.price_for(side) if quote else None
    return price and price + side.direction * skontro.rules.reference_margin.of(price)


def publish_best(skontro: Skontro) -> None:
    if not skontro.rules.kinds[skontro.instrument.kind].publishes_best:
        return
    best, old = (*skontro.book.best(Side.BUY), *skontro.book.best(Side.SELL)), skontro.best
    if best != ((old.bid, old.bid_qty, old.ask, old.ask_qty) if old else (None, 0, None, 0)):
        skontro.best = BestQuote(skontro.now, skontro.symbol, *best)
        skontro.emit(skontro.best)


def watch(skontro: Skontro) -> None:
    """Show an order as soon as it could be executed, and again if it has ceased to be so in between."""
    today, now, book = skontro.today, skontro.now, skontro.book
    if book.unchecked is None:
        return
    doubtful = [*book.removed, *book.stops.keys() & today.open_alerts.keys()]
    book.removed.clear()
    found: dict[str, tuple[Order, str]] = {}
    if skontro.standstill or not today.timetable.is_open(now):
        doubtful = [order_id for order_id in doubtful if not book.get(order_id)]
    else:
        for side in Side:
            prices = _prices_for(skontro, side)
            for order, against in _executable(skontro, book.unchecked[side], side, prices):
                found.setdefault(order.id, (order, against))
            doubtful += _put_back(skontro, book.unchecked[side], side, prices)

    for order_id in doubtful:
        if order_id not in found and (watched := today.open_alerts.pop(order_id, None)):
            watched.ended = now
    for order, against in found.values():
        if order.stop is None:
            book.unchecked[order.side].discard(order)
            book.shown[order.side].add(order)
        if order.id not in today.open_alerts and not order.options.dealing:
            today.open_alerts[order.id] = watched = Watched(order.id, alerted=now)
            today.watched.append(watched)
            skontro.emit(Alerted(now, skontro.symbol, order.id, against, order.stop is not None))


def note_executions(skontro: Skontro, order_ids: list[str]) -> None:
    """An execution ends the spell. A rest is watched anew."""
    today = skontro.today
    for order_id in order_ids if skontro.rules.limit_control else ():
        if (watched := today.open_alerts.pop(order_id, None)) is None:
            today.watched.append(watched := Watched(order_id))
        watched.executed = skontro.now


def forget_executions(skontro: Skontro, at: Moment) -> None:
    today = skontro.today
    for watched in today.watched:
        if watched.executed == at:
            watched.executed, watched.ended = None, at
    today.watched = [watched for watched in today.watched if watched.alerted or watched.executed]


def log_of(skontro: Skontro) -> list[Logged]:
    now, allowed = skontro.now, skontro.rules.late_after

    def is_late(watched: Watched) -> bool:
        return (
            watched.alerted is not None
            and (watched.executed or watched.ended or now) - watched.alerted > allowed
        )

    return [
        Logged(now, skontro.symbol, watched.id, watched.alerted, watched.executed, is_late(watched))
        for watched in skontro.today.watched
    ]


def _prices_for(skontro: Skontro, side: Side) -> dict[str, Price]:
    """At which an order on this side could trade, by where."""
    call, standing = skontro.today.call, skontro.standing
    quote = call.spanne if call else standing and standing.band
    prices = {
        "book": skontro.book.variable[side.other].best_limit,
        "quote": quote.price_for(side) if quote else None,
        "reference": reference_price(skontro, side),
    }
    return {against: price for against, price in prices.items() if price}


def _executable(
    skontro: Skontro, unchecked: BookSide, side: Side, prices: dict[str, Price]
) -> Iterator[tuple[Order, str]]:
    if skontro.book.variable[side.other].unlimited:
        yield from ((order, "book") for order in unchecked)
    for against, price in prices.items():
        yield from ((order, against) for order in unchecked.accepting(price))
        stops = skontro.book.stops.values() if against != "book" else ()
        yield from (
            (o, against) for o in stops if o.side is side and (price - (o.stop or 0)) * side.direction >= 0
        )


def _put_back(skontro: Skontro, unchecked: BookSide, side: Side, prices: dict[str, Price]) -> list[str]:
    """The orders that were shown, and now accept none of these prices."""
    shown = skontro.book.shown[side]
    if skontro.book.variable[side.other].unlimited:
        return []
    best = min(prices.values(), key=lambda price: price * side.direction, default=None)
    orders = list(shown if best is None else shown.refusing(best))
    for order in orders:
        shown.discard(order)
        unchecked.add(order)
    return [order.id for order in orders]
