"""Entering, changing and cancelling an order (Bedingungen 2007 § 34)."""

from datetime import date

from msgspec.structs import replace

from ...market.commands import Amend, Cancel, CancelAll, Compensate, Enter
from ...market.events import Accepted, Amended, Cancelled
from ...market.options import PLAIN
from ...market.order import Order
from ...market.reasons import Facts, Reason, Refusal
from ..auction.auctions import review_call
from ..auction.balancing import means_surplus, take_surplus
from ..auction.first_price import check_applicant
from ..beside_the_book.best_execution import execute_best
from ..market import Market
from ..sponsors import guard_quotes
from .admission import check_against_market, check_limit, check_size, last_valid_day, make_order, spare_peaks
from .trailing import trailing_level


def enter(market: Market, terms: Enter) -> None:
    venue, options = market.venue, terms.options
    order = make_order(terms, "", venue.next_arrival(), market.instrument, venue.rules)
    order.last_day, order.lapses_for = last_valid_day(market, terms)
    if market.auctions.call:
        check_applicant(market, terms.by)
    check_against_market(market, order)
    peaks = spare_peaks(market, order, order.qty) if options.peak else 0
    order.id = venue.ids.claim(terms.id, market.symbol)
    venue.spare_peaks_used += peaks
    if options.trail and not order.stop:
        order.stop = trailing_level(order, market.corridors.reference or 0, market.instrument.tick)
    market.book.orders[order.id] = order
    _report(market, order)
    if means_surplus(market, order):
        take_surplus(market, order)
    elif not (options.best and execute_best(market, order)):
        _send_on(market, order)


def cancel(market: Market, command: Cancel) -> None:
    order = _open_order(market, command.id)
    market.close(order)
    market.venue.events.append(Cancelled(market.venue.now, market.symbol, order.id, order.qty))
    if market.auctions.call:
        review_call(market, order.qty)


def cancel_all(market: Market, command: CancelAll) -> None:
    name = command.by.casefold()
    owned = [order for order in market.book.orders.values() if (order.terms.by or "").casefold() == name]
    for order in owned:
        market.expire(order, Reason.ALL_CANCELLED)
    review_call(market, sum(order.qty for order in owned))


def amend(market: Market, command: Amend) -> None:
    order = _open_order(market, command.id)
    old_qty = order.qty
    market.watch.update_stop(order)
    _change(market, order, command)
    review_call(market, old_qty)


def _change(market: Market, order: Order, command: Amend) -> None:
    """Only a lower quantity keeps the order's place."""
    book = market.book
    qty, limit = command.qty or order.qty, None if command.unlimited else command.limit or order.limit
    check_size(order.terms, qty, market.instrument, market.venue.rules)
    if limit != order.limit:
        market.instrument.check_tick(limit)
        check_limit(order.terms, limit)
    if command.stop and not order.stop:
        raise Refusal(Reason.NO_STOP)
    market.instrument.check_tick(None if order.options.on else command.stop)
    changed = replace(order, qty=qty, limit=limit, stop=command.stop or order.stop)
    was_fit, is_fit = book.suits_continuous_trading(order), book.suits_continuous_trading(changed)
    keeps_place = (
        (limit, changed.stop) == (order.limit, order.stop) and qty <= order.qty and was_fit >= is_fit
    )
    if keeps_place:
        stands = (order.stop is None or order.options.oco) and order.id not in market.held
        if stands and was_fit != is_fit:
            book.lift(order)
            order.qty = qty
            book.add(order)
        order.qty, order.shown = qty, min(order.shown, qty)
        market.emit(Amended(market.now, market.symbol, order.id, qty, limit, order.stop))
        return
    check_against_market(market, changed)
    market.venue.spare_peaks_used += spare_peaks(market, order, qty - order.qty)
    market.withdraw(order)
    order.stop = changed.stop
    order.qty, order.limit, order.named_limit = qty, changed.limit, changed.limit
    order.arrival, order.shown = market.venue.next_arrival(), min(order.options.peak or 0, qty)
    market.emit(Amended(market.now, market.symbol, order.id, qty, order.limit, order.stop))
    market.remark(Reason.NEW_PRIORITY, order)
    _send_on(market, order)


def compensate(_: Market, __: Compensate) -> None:
    raise Refusal(Reason.CROSSING)


def _send_on(market: Market, order: Order) -> None:
    if order.stop:
        market.watch_for(order)
    if order.stop is None or order.options.oco:
        market.model.arrive(market, order)


def _open_order(market: Market, order_id: str) -> Order:
    if market.halt and market.halt is Reason.OUTAGE:
        raise Refusal(Reason.OUTAGE)
    order = market.book.orders.get(order_id)
    if order is None:
        raise Refusal(Reason.UNKNOWN_ORDER)
    if market.mistrades.cut_off or market.sponsors or market.auctions.call:
        market.mistrades.check_connected(order.terms.by)
        guard_quotes(market, order)
        check_applicant(market, order.terms.by)
    return order


def _report(market: Market, order: Order) -> None:
    venue, terms = market.venue, order.terms
    options = terms.options
    accepted = Accepted(
        venue.now,
        market.symbol,
        order.id,
        order.side,
        order.qty,
        order.limit,
        terms.by,
        () if options is PLAIN else options.words,
        order.stop,
        order.last_day if order.last_day > venue.today else None,
        options.peak,
        options.on.name if options.on else None,
    )
    venue.events.append(accepted)
    if options.until and isinstance(options.until, date) and order.lapses_for is Reason.NINETY_DAYS:
        market.remark(Reason.NINETY_DAYS, order)
    if order.qty % market.book.lot and not (
        options.block or options.midpoint or means_surplus(market, order)
    ):
        market.remark(Reason.ODD_LOT, order, Facts(qty=order.qty, right_qty=market.book.lot))
