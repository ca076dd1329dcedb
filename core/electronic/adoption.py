"""Makes an electronic market stand as a recording says that it stood."""

from copy import copy

from ..market.record import CallRecord, InstrumentRecord, is_as_recorded
from ..market.terms import Interruption, Phase
from .auction.auctions import end_balancing_at, set_end
from .auction.call import AuctionCall
from .market import Market


def adopt(market: Market, record: InstrumentRecord) -> None:
    orders = market.book.orders
    for order in [
        order for order in orders.values() if not is_as_recorded(order, record.orders.get(order.id))
    ]:
        market.close(order)
    for order in [copy(order) for order in record.orders.values() if order.id not in orders]:
        order.arrival, order.named_limit = market.venue.next_arrival(), order.limit
        order.shown = min(order.options.peak or 0, order.qty)
        orders[order.id] = order
        market.venue.ids.adopt(order.id, market.symbol)
        if order.stop:
            market.watch_for(order)
        if order.stop is None or order.options.oco:
            market.book.add(order)
    if record.last != market.corridors.reference:
        market.set_references(record.last)
    market.halt = record.halt
    _adopt_phase(market, record.call)


def _adopt_phase(market: Market, recorded: CallRecord) -> None:
    began, interrupted = recorded.phase, recorded.interruption
    if began is None:
        return
    kind = interrupted.kind if interrupted else None
    if began.phase is market.phase and (market.call is None or market.call.interruption is kind):
        return
    market.phase, market.until, market.call, market.surplus = began.phase, began.until, None, []
    if began.phase is Phase.CALL and began.auction:
        market.call = AuctionCall(began.auction, interruption=kind, began=began.at, since=market.now)
        if kind is not Interruption.EXTENDED:
            set_end(market, market.call, max(market.now, (interrupted or began).until or 0))
    elif began.phase is Phase.BALANCING:
        end_balancing_at(market, max(market.now, began.until or 0))
