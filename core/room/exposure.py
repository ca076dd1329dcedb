"""A student's open orders, and the limit that keeps one Händler from moving the whole floor."""

from ..files.faults import Fault
from ..journal import Entry, addressee_of
from ..market import events as ev
from ..market.commands import Accept, Amend, Command, Compensate, Enter
from ..market.instrument import Instrument
from ..market.terms import Side
from ..rules.rulebook import Rulebook
from .trader_account import TraderAccount

MOST_ORDERS = 50
USUAL_SIZES = 20


def position_limit(instrument: Instrument, rules: Rulebook) -> int:
    return USUAL_SIZES * max(100, instrument.lot, rules.kinds[instrument.kind].usual_size or 0)


class OpenOrders:
    """Also those that a locked book holds back, or that wait for a confirmation."""

    def __init__(self) -> None:
        self._open: dict[str, tuple[str, Side | None, int]] = {}

    @property
    def ids(self) -> list[str]:
        return list(self._open)

    def entered(self, order_id: str, command: Enter | Accept | Compensate) -> None:
        side = None if isinstance(command, Compensate) else command.side
        self._open[order_id] = command.symbol, side, command.qty or 0

    def hear(self, event: ev.Event, entry: Entry) -> None:
        if not self._open:
            return
        match event:
            case ev.Accepted() | ev.Amended() if event.id in self._open:
                self._open[event.id] = *self._open[event.id][:2], event.qty
            case ev.Traded():
                for order_id in self._open.keys() & {event.buy, event.sell}:
                    symbol, side, qty = self._open.pop(order_id)
                    self._open |= {order_id: (symbol, side, qty - event.qty)} if qty > event.qty else {}
            case ev.Cancelled() | ev.Expired() | ev.Rejected() if addressee_of(event, entry) is None:
                self._open.pop(event.id or "", None)

    def check(
        self, command: Command, account: TraderAccount, instrument: Instrument, rules: Rulebook
    ) -> None:
        """As if all orders on its side were filled. What waiting clients want is not one's own risk."""
        limit, symbol = position_limit(instrument, rules), instrument.symbol
        if isinstance(command, Amend) and command.qty and command.id in self._open:
            _, side, before = self._open[command.id]
            more = command.qty - before
        elif isinstance(command, Enter | Accept | Compensate):
            if len(self._open) >= MOST_ORDERS:
                raise Fault("too-many-orders", most=MOST_ORDERS)
            side, more = getattr(command, "side", None), command.qty or instrument.lot
        else:
            return
        if side:
            position = account.accounts[symbol].position if symbol in account.accounts else 0
            waiting = (
                w
                for w in account.wishes
                if not w.is_settled and (w.order.symbol, w.order.side) == (symbol, side)
            )
            ordered = sum(qty for *where, qty in self._open.values() if where == [symbol, side])
            room = limit - position * side.direction - ordered + sum(w.order.qty - w.filled for w in waiting)
        else:
            room = limit
        if more > max(0, room):
            raise Fault("position-limit", most=limit, symbol=symbol, room=max(0, room))
