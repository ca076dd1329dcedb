"""What follows from a price that has been accepted: the notation, the trades, the stops and the book."""

from ..market.events import Priced
from ..market.price import Price
from ..market.reasons import Facts, Reason
from ..market.terms import Matter, PriceKind, Side
from .calculation import Calculation
from .limit_control import note_executions
from .notation import COMPENSATION
from .orders import expire
from .skontro import Execution, Skontro
from .trades import book_own_fills, charge_fees, owed_order, owner, pair, record_trades


def execute(skontro: Skontro, result: Calculation) -> None:
    today, price, kind, before = skontro.today, result.price, result.setting.kind, skontro.last
    done = Execution(result, skontro.now, today, today.timetable.copy(), today.announcement, [])
    fills = [(i.order, result.fills[i.order.id]) for i in result.interests if result.fills.get(i.order.id)]
    pairs = pair(fills)
    is_compensation = bool(pairs) and all(owner(buy) and owner(buy) == owner(sell) for buy, sell, _ in pairs)
    if price is not None:
        done.notes, skontro.notes = skontro.notes, []
    notes = (*([COMPENSATION] if is_compensation else []), *done.notes)
    skontro.emit(
        Priced(
            skontro.now,
            skontro.symbol,
            kind,
            price,
            result.volume,
            result.suffix,
            notes,
            result.quota,
            before,
        )
    )

    if price is not None:
        skontro.last, skontro.after_drawing = price, False
        trades = record_trades(skontro, pairs, price)
        done.trades = [(trade, buy, sell) for trade, (buy, sell, _) in zip(trades, pairs, strict=True)]
        done.fees = charge_fees(skontro, fills, price)
        done.aufgaben = book_own_fills(skontro, fills, pairs, price)
        for order, qty in fills:
            skontro.book.fill(order, qty)
        note_executions(skontro, [order.id for order, _ in fills])
    if price is not None and result.volume:
        honour_guarantees(skontro, price, before)
        if not is_compensation:
            _trigger_stops(skontro, price, done)

    spent = [order for order in skontro.book.for_one_price.values() if order.options.only in (None, kind)]
    expire(skontro, spent, Reason.ONE_PRICE_ONLY)
    _move_on(skontro, kind)
    skontro.latest, skontro.correctable = result, done


def honour_guarantees(skontro: Skontro, following: Price | None, preceding: Price | None) -> None:
    """A Besserungsschein gets the next price if that is no worse, else the one before it (§ 6.3.8)."""
    guarantees, skontro.today.guarantees = skontro.today.guarantees, []
    for order in guarantees:
        promised = order.limit or 0
        good = (
            p for p in (following, preceding) if p is not None and (promised - p) * order.side.direction >= 0
        )
        price = next(good, promised)
        own = owed_order(skontro, order.side.other, order.qty, price)
        pairs = [(order, own, order.qty) if order.side is Side.BUY else (own, order, order.qty)]
        record_trades(skontro, pairs, price)
        charge_fees(skontro, [(order, order.qty)], price)
        book_own_fills(skontro, [(own, order.qty)], pairs, price)


def _trigger_stops(skontro: Skontro, price: Price, done: Execution) -> None:
    """They join the next price, so a chain of stops is a row of prices and never a recursion."""
    for order in list(skontro.book.stops.values()):
        if order.stop is not None and (price - order.stop) * order.side.direction >= 0:
            done.stops.append((order, order.stop))
            skontro.remark(Reason.STOP_REACHED, Facts(price=order.stop), order.id)
            skontro.book.remove(order)
            order.stop = None
            skontro.book.add(order)


def _move_on(skontro: Skontro, kind: PriceKind) -> None:
    today = skontro.today
    today.timetable.tick_off(kind)
    today.announcement = None
    today.cut_off = today.cut_off and kind is PriceKind.VARIABLE
    skontro.touched_at = skontro.now
    for matter in (Matter.SWING, Matter.CORRECTION):
        today.petitions.pop(matter, None)
