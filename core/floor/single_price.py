"""One price from a list of orders, as a textbook sets the task: no lots, no clock, no procedure."""

from collections.abc import Iterable

from ..market.commands import Enter
from ..market.instrument import Instrument
from ..market.order import Order
from ..market.terms import PriceKind
from ..rules.rulebook import Rulebook
from .admission import tradable_limit, tradable_qty
from .calculation import Calculation, calculate
from .setting import Setting


def price_orders(entries: Iterable[Enter], instrument: Instrument, rules: Rulebook) -> Calculation:
    """An order without an id is known by its place in the list."""
    orders = [
        Order(
            entry.id or str(place),
            entry.side,
            tradable_qty(entry.qty, instrument),
            tradable_limit(entry.side, entry.limit, instrument),
            place,
            entry,
        )
        for place, entry in enumerate(entries, 1)
    ]
    return calculate(orders, Setting(rules, instrument, PriceKind.KASSA, instrument.last))
