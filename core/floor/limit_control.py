"""The Limitkontrollsystem (BörsO 2007 § 29 (5)), and the best bid and offer (§ 38)."""

from collections.abc import Iterator

from ..market.band import Band
from ..market.book import Book
from ..market.commands import Reference
from ..market.events import Alerted, BestQuote, Logged, ReferenceQuoted
from ..market.order import Order
from ..market.price import Price
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Side
from .skontro import Skontro
from .today import Watched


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
    """Show each order once, as soon as it could be executed."""
    today, now, book = skontro.today, skontro.now, skontro.book
    if book.unchecked is None:
        return
    for order_id in book.removed:
        if order_id in today.open_alerts and not book.get(order_id):
            today.open_alerts.remove(order_id)
            today.watched[order_id].ended = now
    book.removed.clear()
    if skontro.standstill or not today.timetable.is_open(now):
        return
    for order, against in list(_executable(skontro, book.unchecked)):
        book.unchecked[order.side].discard(order)
        if order.id not in today.watched and not order.options.dealing:
            today.watched[order.id] = Watched(alerted=now)
            today.open_alerts.add(order.id)
            skontro.emit(Alerted(now, skontro.symbol, order.id, against, order.stop is not None))


def note_executions(skontro: Skontro, order_ids: list[str]) -> None:
    for order_id in order_ids if skontro.rules.limit_control else ():
        watched = skontro.today.watched.setdefault(order_id, Watched())
        watched.executed = watched.executed or skontro.now


def log_of(skontro: Skontro) -> list[Logged]:
    now, allowed = skontro.now, skontro.rules.late_after

    def is_late(watched: Watched) -> bool:
        return (
            watched.alerted is not None
            and (watched.executed or watched.ended or now) - watched.alerted > allowed
        )

    return [
        Logged(now, skontro.symbol, order_id, watched.alerted, watched.executed, is_late(watched))
        for order_id, watched in skontro.today.watched.items()
    ]


def _executable(skontro: Skontro, unchecked: Book) -> Iterator[tuple[Order, str]]:
    call, standing, book = skontro.today.call, skontro.standing, skontro.book
    quote = call.spanne if call else standing and standing.band
    for side in Side:
        opposite = book.variable[side.other]
        if opposite.unlimited:
            yield from ((order, "book") for order in unchecked[side])
        outside = {
            "quote": quote.price_for(side) if quote else None,
            "reference": reference_price(skontro, side),
        }
        for against, price in {"book": opposite.best_limit, **outside}.items():
            yield from ((order, against) for order in (unchecked[side].accepting(price) if price else ()))
        for against, price in outside.items():
            stops = (order for order in book.stops.values() if order.side is side) if price else ()
            yield from (
                (o, against) for o in stops if price and o.stop and (price - o.stop) * side.direction >= 0
            )
