"""The order table behind `skontro price`."""

from msgspec.structs import replace

from ...day import TableReading
from ...market.commands import Enter
from ...market.instrument import Instrument
from ...market.order_ids import NamedIds, OrderIds
from ...market.reasons import Refusal
from ...marketplace import marketplace
from ...rules.rulebook import Rulebook
from ..faults import Faults, Place, Refused
from ..script import Script, check_ids
from .orders import OrderTable
from .structure import RawTable


def orders_for_one_price(
    sheet: RawTable, file: str, instrument: Instrument, rules: Rulebook, takes_tick: bool = False
) -> tuple[list[Enter], TableReading]:
    """In time order. Those without an id are numbered from 1, down the table. Raises InputError.

    With `takes_tick` a tick that the table names replaces the instrument's.
    """
    faults = Faults()
    table = OrderTable(sheet, file, None, [instrument], faults)
    reading = table.reading
    if takes_tick and reading.tick:
        instrument = replace(instrument, tick=reading.tick)
    rows = [(place, order) for place, order in table.script if isinstance(order, Enter)]
    check_ids(Script.of(rows), faults)
    check_orders(rows, instrument, rules, faults)
    ids = OrderIds(NamedIds([order for _, order in rows]))
    named = [replace(order, id=ids.claim(order.id, "")) for _, order in rows]
    return [replace(order, at=0) for order in sorted(named, key=lambda order: order.at)], reading


def check_orders(
    rows: list[tuple[Place, Enter]], instrument: Instrument, rules: Rulebook, faults: Faults
) -> None:
    """Raises InputError, with the earlier `faults` too."""
    market = marketplace(rules)
    for place, order in rows:
        try:
            market.check_order(order, instrument)
        except Refusal as refusal:
            faults.add(Refused(refusal), place)
    faults.raise_any()
