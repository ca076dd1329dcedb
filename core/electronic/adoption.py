"""Makes an electronic market stand as a recording says that it stood."""

from copy import copy

from ..market.record import InstrumentRecord, is_as_recorded
from .auction.auctions import adopt_phase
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
    adopt_phase(market, record.call)
