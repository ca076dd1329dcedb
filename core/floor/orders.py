"""Taking, changing, holding and dropping orders."""

from collections.abc import Iterable

from msgspec.structs import replace

from ..market.commands import Amend, Cancel, Command, Enter
from ..market.events import Accepted, Amended, Cancelled, Expired, Held, Rejected
from ..market.instrument import Model
from ..market.order import Order
from ..market.price import Price
from ..market.reasons import Facts, Reason, Refusal
from .admission import tradable_limit, tradable_qty
from .skontro import Skontro


def enter(skontro: Skontro, command: Enter) -> None:
    # Checked on arrival, so that a faulty order is not held only to be refused later.
    tradable_qty(command.qty, skontro.instrument)
    tradable_limit(command.side, command.limit, skontro.instrument)
    order_id = skontro.venue.ids.claim(command.id, skontro.symbol)
    command = replace(command, id=order_id)
    if not _hold(skontro, command, order_id, command.zuruf):
        _admit(skontro, command, order_id)


def cancel(skontro: Skontro, command: Cancel) -> None:
    if order := _reach(skontro, command):
        skontro.book.remove(order)
        skontro.emit(Cancelled(skontro.now, skontro.symbol, order.id, order.qty))


def amend(skontro: Skontro, command: Amend) -> None:
    order = _reach(skontro, command)
    if order is None:
        return
    wished_qty = order.qty if command.qty is None else command.qty
    wished_limit = None if command.unlimited else order.limit if command.limit is None else command.limit
    qty = tradable_qty(wished_qty, skontro.instrument)
    limit = tradable_limit(order.side, wished_limit, skontro.instrument)

    skontro.book.remove(order)
    if qty > order.qty or limit != order.limit:
        order.arrival = skontro.venue.next_arrival()
    order.qty, order.limit = qty, limit
    _put(skontro, order)
    skontro.emit(Amended(skontro.now, skontro.symbol, order.id, qty, limit))
    _remark_on(skontro, order, wished_qty, wished_limit)


def release_held(skontro: Skontro) -> None:
    """What was held enters now, in the order in which it came (§ 6.2.1.2)."""
    held, skontro.held = skontro.held, []
    for command in held:
        try:
            match command:
                case Enter(id=str(order_id)):
                    _admit(skontro, command, order_id)
                case Cancel():
                    cancel(skontro, command)
                case Amend():
                    amend(skontro, command)
        except Refusal as refusal:
            skontro.venue.rule(
                Rejected, skontro.symbol, refusal.reason, refusal.facts, getattr(command, "id", None)
            )


def expire(skontro: Skontro, orders: Iterable[Order], reason: Reason) -> None:
    for order in sorted(orders, key=lambda order: order.arrival):
        skontro.book.remove(order)
        skontro.venue.rule(Expired, skontro.symbol, reason, Facts(qty=order.qty), order.id)


def _admit(skontro: Skontro, command: Enter, order_id: str) -> None:
    qty = tradable_qty(command.qty, skontro.instrument)
    limit = tradable_limit(command.side, command.limit, skontro.instrument)
    order = Order(order_id, command.side, qty, limit, skontro.venue.next_arrival(), command)
    _put(skontro, order)
    options = ("zuruf",) if command.zuruf else ()
    skontro.emit(Accepted(skontro.now, skontro.symbol, order_id, order.side, qty, limit, command.by, options))
    _remark_on(skontro, order, command.qty, command.limit)


def _put(skontro: Skontro, order: Order) -> None:
    if not skontro.book.variable.crossed:
        skontro.touched_at = skontro.now
    skontro.book.add(order)


def _hold(skontro: Skontro, command: Command, order_id: str, zuruf: bool) -> bool:
    if zuruf or not skontro.locked:
        return False
    skontro.held.append(command)
    skontro.emit(Held(skontro.now, skontro.symbol, order_id))
    return True


def _reach(skontro: Skontro, command: Cancel | Amend) -> Order | None:
    """The order that the command names, or None if the command has to wait."""
    order = skontro.book.get(command.id)
    if order is None and not any(isinstance(held, Enter) and held.id == command.id for held in skontro.held):
        raise Refusal(Reason.UNKNOWN_ORDER)
    return None if _hold(skontro, command, command.id, order is not None and order.terms.zuruf) else order


def _remark_on(skontro: Skontro, order: Order, wished_qty: int, wished_limit: Price | None) -> None:
    instrument = skontro.instrument
    if order.qty != wished_qty:
        skontro.remark(Reason.QTY_ROUNDED, Facts(qty=wished_qty, right_qty=order.qty), order.id)
    if order.limit != wished_limit:
        skontro.remark(Reason.LIMIT_ROUNDED, Facts(price=wished_limit, right_price=order.limit), order.id)
    if instrument.model is Model.VARIABLE and order.qty % instrument.lot:
        skontro.remark(Reason.ODD_REST, Facts(qty=order.qty % instrument.lot), order.id)
