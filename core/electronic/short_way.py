"""Most of a day is plain limit orders and their cancellations, to which few rules apply.

They take this short way through continuous trading. All else, and every refusal, goes the long one.
"""

from ..market.commands import AboutOrder, Cancel, Command, Enter
from ..market.events import Accepted, Cancelled
from ..market.options import PLAIN
from ..market.order import Order
from ..market.terms import Phase, Side
from .continuous import trade_in_book
from .model import ElectronicModel

# Looking a member up in its enum takes as long as a call.
_CONTINUOUS, _BUY = Phase.CONTINUOUS, Side.BUY


class WithShortWay(ElectronicModel):
    def apply(self, command: Command) -> None:
        market = self.market
        if type(command) is not Enter or market.phase is not _CONTINUOUS or market.needs_review:
            return super().apply(command)
        venue, book, instrument = market.venue, market.book, market.instrument
        side, qty, limit = command.side, command.qty, command.limit
        if not limit or command.options is not PLAIN or command.by is not None:
            return super().apply(command)
        own, others, hidden = book.facing[side]
        queue = own.queues.get(limit)
        is_off_tick = queue is None and limit % instrument.tick
        if is_off_tick or qty % book.lot or qty % instrument.unit or qty < instrument.least_size:
            return super().apply(command)

        order_id = venue.ids.claim(command.id, market.symbol)
        venue.arrivals += 1
        order = Order(order_id, side, qty, limit, venue.arrivals, command, limit, None, venue.today, True)
        book.orders[order_id] = order
        venue.events.append(Accepted(venue.now, market.symbol, order_id, side, qty, limit, None, ()))
        best = others.best_limit
        if (
            (best and (best <= limit if side is _BUY else best >= limit))
            or others.unlimited
            or hidden.best_limit
        ):
            trade_in_book(market, order)
        elif queue:
            queue[order_id] = order
        else:
            own.add(order)
        return None

    def apply_to_order(self, command: AboutOrder, order_id: str) -> None:
        market = self.market
        order = market.book.orders.get(order_id)
        is_routine = type(command) is Cancel and market.phase is _CONTINUOUS and not market.needs_review
        if not (is_routine and order and order.is_plain):
            return super().apply_to_order(command, order_id)
        market.close(order)
        return market.venue.events.append(Cancelled(market.venue.now, market.symbol, order_id, order.qty))
