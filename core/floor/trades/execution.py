"""What follows from a price that has been accepted: the notation, the trades, the stops and the book."""

from collections.abc import Sequence

from ...market.events import Priced
from ...market.order import Order
from ...market.price import Price
from ...market.reasons import Facts, Reason
from ...market.terms import Matter, PriceKind, Side
from ..book.limit_control import note_executions
from ..book.orders import expire
from ..price.calculation import Calculation
from ..price.notation import COMPENSATION
from ..skontro import Skontro
from .booking import book_own_trades, owed_order, pair, record_trades, settle_fees
from .history import Execution, Trade


def execute(skontro: Skontro, result: Calculation, brought: Sequence[Order] = ()) -> Execution:
    """`brought` are the orders that came about only with this price."""
    today, price, kind = skontro.today, result.price, result.setting.kind
    done = Execution(
        number=skontro.history.count,
        at=skontro.now,
        kind=kind,
        price=price,
        last=skontro.last,
        after_drawing=skontro.after_drawing,
        guidance=today.guidance,
        notes=[] if price is None else skontro.notes,
        announcement=today.announcement,
        timetable=today.timetable.copy(),
        brought=list(brought),
    )
    pairs = pair(result.filled)
    is_compensation = bool(pairs) and all(buy.twin == sell.id for buy, sell, _ in pairs)
    notes = (*([COMPENSATION] if is_compensation else []), *done.notes)
    notation = price, result.volume, result.suffix, notes, result.quota
    skontro.venue.emit(Priced(skontro.now, skontro.symbol, kind, *notation, done.last), result)
    if price is not None:
        skontro.last, skontro.after_drawing, skontro.notes = price, False, []
    if price is not None and pairs:
        today.guidance = None
        done.trades = record_trades(skontro, pairs, price)
        for order, qty in result.filled:
            skontro.book.fill(order, qty)
        note_executions(skontro, [order.id for order, _ in result.filled])
        honoured = _honour_guarantees(skontro, price, done.last)
        done.trades += honoured
        done.brought += [order for trade in honoured for order in (trade.buy, trade.sell) if order.is_owed]
        settle_fees(skontro, done.trades)
        done.aufgaben = book_own_trades(skontro, done.trades)
        if not is_compensation:
            _trigger_stops(skontro, price, done)
    spent = [
        order
        for order in skontro.book.for_one_price.values()
        if result.setting.takes_all or order.options.only in (None, kind)
    ]
    done.lapsed = [(order, order.qty) for order in spent]
    expire(skontro, spent, Reason.ONE_PRICE_ONLY)
    _move_on(skontro, kind)
    skontro.latest = result
    skontro.history.add(done, skontro.book)
    return done


def honour_last_guarantees(skontro: Skontro) -> None:
    """No further price has come. In a standstill nothing trades, and they lapse with the day."""
    if not skontro.standstill:
        trades = _honour_guarantees(skontro, None, skontro.last)
        settle_fees(skontro, trades)
        book_own_trades(skontro, trades)


def _honour_guarantees(skontro: Skontro, following: Price | None, preceding: Price | None) -> list[Trade]:
    """What is left of them gets the next price if that is no worse, else the one before (§ 6.3.8)."""
    trades = []
    for order in list(skontro.book.guaranteed.values()):
        price = next(p for p in (following, preceding, order.limit) if p is not None and order.accepts(p))
        own = owed_order(skontro, order.side.other, order.qty, price)
        buy, sell = (order, own) if order.side is Side.BUY else (own, order)
        trades += record_trades(skontro, [(buy, sell, order.qty)], price)
        skontro.book.fill(order, order.qty)
    return trades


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
    today.petitions.pop(Matter.SWING, None)
    skontro.touched_at = skontro.now
