"""One price from a list of orders, as a textbook sets the task: no lots, no clock, no procedure."""

from collections.abc import Iterable

from ...market.commands import Enter
from ...market.instrument import Instrument
from ...market.terms import PriceKind
from ...rules.rulebook import Rulebook
from ..book.admission import make_order, set_reach
from .calculation import Calculation
from .setting import Setting
from .taking_part import calculate


def price_orders(entries: Iterable[Enter], instrument: Instrument, rules: Rulebook) -> Calculation:
    setting = Setting(rules, instrument, PriceKind.KASSA, instrument.last)
    orders = [
        make_order(entry, entry.id or "", place, instrument, rules) for place, entry in enumerate(entries)
    ]
    for order in orders:
        set_reach(order, setting)
    return calculate(orders, setting)
