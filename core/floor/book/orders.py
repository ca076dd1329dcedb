"""Taking, changing, holding and dropping orders."""

from collections.abc import Iterable
from copy import copy

from msgspec.structs import replace

from ...market.book import is_crossed
from ...market.commands import Amend, Cancel, Compensate, Confirm, Enter
from ...market.events import Accepted, Amended, Cancelled, Expired, Held, Queried
from ...market.instrument import Model
from ...market.options import Options
from ...market.order import Order
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Side, Term
from ..skontro import Skontro
from ..trades.dealing import objection_to_own
from .admission import check_terms, make_order, reason_to_query, set_limit, set_reach, tradable_qty
from .validity import last_valid_day


def enter(skontro: Skontro, command: Enter) -> None:
    checked_order(skontro, command)  # Now, so that a faulty order is not held only to be refused later.
    command = replace(command, id=skontro.venue.ids.claim(command.id, skontro.symbol))
    if reason := reason_to_query(command, skontro.last, skontro.instrument, skontro.rules):
        skontro.today.queried[command.id or ""] = command
        facts = Facts(qty=command.qty, price=command.limit or command.options.stop, right_price=skontro.last)
        skontro.venue.rule(Queried, skontro.symbol, reason, facts, command.id)
    else:
        _take(skontro, command)


def confirm(skontro: Skontro, command: Confirm) -> None:
    if command.id not in skontro.today.queried:
        raise Refusal(Reason.NOTHING_QUERIED)
    _take(skontro, skontro.today.queried[command.id])
    del skontro.today.queried[command.id]


def compensate(skontro: Skontro, command: Compensate) -> None:
    """Two Zurufe that count for one price: the one named, or else the next (§ 2.3.7)."""
    if skontro.standstill or skontro.takes_nothing:
        raise Refusal(skontro.standstill or Reason.CUT_OFF)
    terms = Enter(
        command.at,
        command.symbol,
        Side.BUY,
        command.qty,
        command.limit,
        options=Options(zuruf=True, only=command.only),
    )
    checked_order(skontro, terms)
    if command.only is None and command.qty < skontro.setting().step:
        raise Refusal(Reason.LESS_THAN_A_LOT, Facts(qty=command.qty, right_qty=skontro.instrument.lot))
    ids = [skontro.venue.ids.claim(wish, skontro.symbol) for wish in (command.id, None)]
    for side, order_id, twin in zip(Side, ids, reversed(ids), strict=True):
        order = checked_order(skontro, replace(terms, side=side, id=order_id, by=command.by))
        order.twin, order.one_price_only = twin, Reason.ONE_PRICE_ONLY
        place(skontro, order, "compensation")


def cancel(skontro: Skontro, command: Cancel) -> None:
    if queried := skontro.today.queried.pop(command.id, None):
        skontro.emit(Cancelled(skontro.now, skontro.symbol, command.id, queried.qty))
    elif order := _reach(skontro, command):
        for half in (order, skontro.book.get(order.twin or "")):
            if half:
                skontro.book.remove(half)
                skontro.emit(Cancelled(skontro.now, skontro.symbol, half.id, half.qty))


def amend(skontro: Skontro, command: Amend) -> None:
    order = _reach(skontro, command)
    if order is None:
        return
    if order.twin:
        raise Refusal(Reason.COMPENSATION_STANDS)
    qty = order.qty if command.qty is None else command.qty
    limit = None if command.unlimited else command.limit or order.named_limit
    if command.stop and not order.stop:
        raise Refusal(Reason.NO_STOP)
    changed = _changed(skontro, order, qty, limit)

    skontro.book.remove(order)
    if changed.qty > order.qty or changed.limit != order.limit:
        order.arrival = skontro.venue.next_arrival()
    order.qty, order.limit, order.named_limit = changed.qty, changed.limit, changed.named_limit
    order.last_day, order.lapses_for = changed.last_day, changed.lapses_for
    order.stop = command.stop or order.stop
    put(skontro, order)
    skontro.emit(Amended(skontro.now, skontro.symbol, order.id, order.qty, order.named_limit, order.stop))
    _remark_on(skontro, order, qty, limit)


def release_held(skontro: Skontro) -> None:
    """What was held enters now, in the order in which it came (§ 6.2.1.2)."""
    if skontro.locked or skontro.takes_nothing:
        return
    held, skontro.held, skontro.held_orders = skontro.held, [], {}
    for command in held:
        try:
            if isinstance(command, Enter):
                _take(skontro, command)
            elif isinstance(command, Cancel):
                cancel(skontro, command)
            else:
                amend(skontro, command)
        except Refusal as refusal:
            skontro.venue.refuse(command, refusal)


def expire(skontro: Skontro, orders: Iterable[Order], reason: Reason | None = None) -> None:
    """Without a reason, each order lapses for its own."""
    for order in sorted(orders, key=lambda order: order.arrival):
        skontro.book.remove(order)
        why = reason or order.lapses_for
        under = order.one_price_only if why is Reason.ONE_PRICE_ONLY else None
        skontro.venue.rule(Expired, skontro.symbol, why, Facts(qty=order.qty), order.id, under)


def clear_book(skontro: Skontro, reason: Reason) -> None:
    """Also of the orders that still wait to enter it."""
    expire(skontro, skontro.book, reason)
    for waiting in skontro.held_orders.values():
        skontro.venue.rule(Expired, skontro.symbol, reason, Facts(qty=waiting.qty), waiting.id)
    skontro.held, skontro.held_orders = [], {}
    drop_queried(skontro, reason)
    skontro.let_prices_stand()


def drop_queried(skontro: Skontro, reason: Reason) -> None:
    for order_id, unconfirmed in skontro.today.queried.items():
        skontro.venue.rule(Expired, skontro.symbol, reason, Facts(qty=unconfirmed.qty), order_id)
    skontro.today.queried = {}


def checked_order(skontro: Skontro, command: Enter) -> Order:
    """The order as it would stand in the book. Nothing changes."""
    instrument, rules = skontro.instrument, skontro.rules
    order = make_order(command, command.id or "", 0, instrument, rules)
    if command.options.iw:
        set_reach(order, skontro.setting())
    order.last_day, order.lapses_for = last_valid_day(
        command, order.limit is not None, skontro.venue.today, instrument, rules
    )
    if command.options.dealing and command.options.zuruf:
        order.one_price_only = Reason.OWN_NOT_ALLOWED
    if command.options.dealing and (objection := objection_to_own(skontro, order)):
        raise objection
    return order


def place(skontro: Skontro, order: Order, *options: str) -> None:
    order.arrival = skontro.venue.next_arrival()
    put(skontro, order)
    report(skontro, order, *options)


def report(skontro: Skontro, order: Order, *options: str) -> None:
    terms = order.terms
    until = order.last_day if skontro.venue.today < order.last_day else None
    facts = order.id, order.side, order.qty, order.named_limit, terms.by, options or terms.options.words
    skontro.emit(Accepted(skontro.now, skontro.symbol, *facts, order.stop, until))
    skontro.last_bank = terms.by or skontro.last_bank
    _remark_on(skontro, order, terms.qty, terms.limit)
    if order.lapses_for is Reason.YEAR_ENDED and not isinstance(terms.options.until, Term | None):
        skontro.remark(Reason.VALIDITY_CAPPED, Facts(day=order.last_day), order.id)


def put(skontro: Skontro, order: Order) -> None:
    if not is_crossed(skontro.book.variable):
        skontro.touched_at = skontro.now
    skontro.book.add(order)


def _take(skontro: Skontro, command: Enter) -> None:
    # The Skontroführer's own orders do not come through the electronic book, so his lock does not hold them.
    if not _hold(skontro, command, command.options.zuruf or command.options.dealing is not None):
        place(skontro, checked_order(skontro, command))


def _changed(skontro: Skontro, order: Order, qty: int, limit: Price | None) -> Order:
    instrument, rules, today = skontro.instrument, skontro.rules, skontro.venue.today
    changed = copy(order)
    changed.qty = tradable_qty(qty, instrument)
    check_terms(
        replace(order.terms, options=replace(order.options, stop=order.stop)), limit, instrument, rules
    )
    set_limit(changed, limit, instrument, rules)
    if order.lapses_for is Reason.RIGHT_ENDED:  # It depends on whether there is a limit.
        changed.last_day, changed.lapses_for = last_valid_day(
            order.terms, limit is not None, today, instrument, rules
        )
    if order.options.dealing and (objection := objection_to_own(skontro, changed)):
        raise objection
    return changed


def _hold(skontro: Skontro, command: Enter | Cancel | Amend, is_spoken: bool) -> bool:
    if not (skontro.takes_nothing or (skontro.locked and not is_spoken)):
        return False
    skontro.held.append(command)
    if isinstance(command, Enter):
        skontro.held_orders[command.id or ""] = command
    skontro.emit(Held(skontro.now, skontro.symbol, command.id or ""))
    return True


def _reach(skontro: Skontro, command: Cancel | Amend) -> Order | None:
    """The order that the command names, or None if the command has to wait."""
    order = skontro.book.get(command.id)
    terms = order.terms if order else skontro.held_orders.get(command.id)
    if terms is None:
        raise Refusal(Reason.UNKNOWN_ORDER)
    if terms.options.fest or (order and (order.is_owed or order.is_guaranteed)):
        raise Refusal(Reason.FEST_STANDS, under=None if terms.options.fest else Reason.NOTHING_TO_ACCEPT)
    is_spoken = order is not None and (terms.options.zuruf or terms.options.dealing is not None)
    return None if _hold(skontro, command, is_spoken) else order


def _remark_on(skontro: Skontro, order: Order, wished_qty: int, wished_limit: Price | None) -> None:
    instrument = skontro.instrument
    if order.qty != wished_qty:
        skontro.remark(Reason.QTY_ROUNDED, Facts(qty=wished_qty, right_qty=order.qty), order.id)
    if order.named_limit != wished_limit:
        skontro.remark(
            Reason.LIMIT_ROUNDED, Facts(price=wished_limit, right_price=order.named_limit), order.id
        )
    if instrument.model is Model.VARIABLE and order.qty % instrument.lot and order.qty > instrument.lot:
        skontro.remark(Reason.ODD_REST, Facts(qty=order.qty % instrument.lot), order.id)
