"""A student's open orders, and the limit that keeps one Händler from moving the whole floor."""

from collections.abc import Iterable

from msgspec import Struct

from ..files.faults import Fault
from ..market import events as ev
from ..market.commands import Accept, Amend, Command, Compensate, Enter
from ..market.instrument import Instrument
from ..market.model import MarketModel
from ..market.price import Price
from ..market.terms import Side
from ..market.views import OrderView
from ..rules.rulebook import Rulebook
from .trader_account import TraderAccount

MOST_ORDERS = 50
USUAL_SIZES = 20


def position_limit(instrument: Instrument, rules: Rulebook) -> int:
    return USUAL_SIZES * max(100, instrument.lot, rules.kinds[instrument.kind].usual_size or 0)


class _Open(Struct, gc=False):
    id: str
    symbol: str
    side: Side
    qty: int
    is_in_the_book: bool
    raised_to: int = 0
    """By a change that a locked book holds back."""
    limit: Price | None = None
    """Only of one that is not in the book."""


class OpenOrders:
    """Also those that a locked book holds back, or that wait for a confirmation."""

    def __init__(self) -> None:
        self._open: dict[str, _Open] = {}
        """By id in lower case, as the exchange finds them."""

    def __contains__(self, order_id: str) -> bool:
        return order_id.casefold() in self._open

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(order.id for order in self._open.values())

    @property
    def held(self) -> list[_Open]:
        return [order for order in self._open.values() if not order.is_in_the_book]

    def symbol_of(self, order_id: str) -> str | None:
        return order.symbol if (order := self._open.get(order_id.casefold())) else None

    def waits(self, order_id: str, command: Command) -> None:
        """Their own command has been held or queried."""
        if isinstance(command, Enter):
            self._open[order_id.casefold()] = _Open(
                order_id, command.symbol, command.side, command.qty, False, limit=command.limit
            )
        elif isinstance(command, Amend) and (order := self._open.get(order_id.casefold())):
            order.raised_to = max(order.raised_to, command.qty or 0)

    def accepted(self, event: ev.Accepted) -> None:
        self._open[event.id.casefold()] = _Open(event.id, event.symbol, event.side, event.qty, True)

    def adopt(self, symbol: str, orders: Iterable[OrderView]) -> None:
        """A price that is taken back returns orders to the book, and no event names them."""
        kept = {key: o for key, o in self._open.items() if o.symbol != symbol or not o.is_in_the_book}
        self._open = kept | {o.id.casefold(): _Open(o.id, symbol, o.side, o.qty, True) for o in orders}

    def hear(self, event: ev.Event) -> None:
        """Any but the refusal of a line that somebody has just sent."""
        if isinstance(event, ev.Traded):
            for key in self._open.keys() & {event.buy.casefold(), event.sell.casefold()}:
                self._open[key].qty -= event.qty
                if self._open[key].qty <= 0:
                    del self._open[key]
        elif order := self._open.get(key := (getattr(event, "id", None) or "").casefold()):
            if isinstance(event, ev.Amended):
                order.qty, order.raised_to = event.qty, 0
            elif isinstance(event, ev.Rejected) and order.is_in_the_book:  # Only a held change has failed.
                order.raised_to = 0
            elif isinstance(event, ev.Cancelled | ev.Expired | ev.Rejected):
                del self._open[key]

    def check_count(self, command: Command) -> None:
        if isinstance(command, Enter | Accept | Compensate) and len(self._open) >= MOST_ORDERS:
            raise Fault("too-many-orders", most=MOST_ORDERS)

    def check_position(
        self, command: Command, account: TraderAccount, model: MarketModel, rules: Rulebook
    ) -> None:
        """As if all orders on its side were filled. What waiting clients want is not one's own risk."""
        limit, symbol = position_limit(model.instrument, rules), model.instrument.symbol
        position = account.accounts[symbol].position if symbol in account.accounts else 0
        for side, more in self._added_by(command, model).items():
            waiting = (w for w in account.waiting if (w.order.symbol, w.order.side) == (symbol, side))
            orders = (o for o in self._open.values() if (o.symbol, o.side) == (symbol, side))
            room = limit - position * side.direction - sum(max(o.qty, o.raised_to) for o in orders)
            room = max(0, room + sum(wish.order.qty - wish.filled for wish in waiting))
            if more > room:
                raise Fault("position-limit", most=limit, symbol=symbol, room=room)

    def _added_by(self, command: Command, model: MarketModel) -> dict[Side, int]:
        match command:
            case Enter():
                return {command.side: command.qty}
            case Accept():
                return {command.side: command.qty or model.unnamed_amount(command)}
            case Compensate():
                return dict.fromkeys(Side, command.qty)
            case Amend() if command.qty and (order := self._open.get(command.id.casefold())):
                return {order.side: command.qty - max(order.qty, order.raised_to)}
        return {}
