"""One price from a list of orders, as a textbook sets the task: no lots, no clock, no procedure."""

from collections.abc import Iterable

from ..market.commands import Enter
from ..market.instrument import Instrument
from ..market.terms import PriceKind
from ..rules.rulebook import Rulebook
from .admission import make_order
from .calculation import Calculation, calculate
from .setting import Setting


def price_orders(entries: Iterable[Enter], instrument: Instrument, rules: Rulebook) -> Calculation:
    orders = [
        make_order(entry, entry.id or "", place, instrument, rules) for place, entry in enumerate(entries)
    ]
    return calculate(orders, Setting(rules, instrument, PriceKind.KASSA, instrument.last))
