"""The order table behind `skontro price`."""

from pathlib import Path

from msgspec.structs import replace

from ..floor.admission import tradable_limit
from ..market.commands import Enter
from ..market.instrument import Instrument
from ..market.price import decimal_text
from ..market.reasons import Refusal
from ..venue import OrderIds
from .faults import Fault, Faults, Place
from .order_table import read_order_table
from .script import check_ids
from .text_file import read_text


def read_price_table(path: Path, instrument: Instrument) -> list[Enter]:
    """Orders without an id are numbered from 1. Raises InputError."""
    faults = Faults()
    rows = []
    with faults.at(Place(str(path))):
        rows = read_order_table(read_text(path), str(path), 0, None, faults)
    check_ids([*rows], faults)
    for place, order in rows:
        try:
            tradable_limit(order.side, order.limit, instrument)
        except Refusal:
            faults.add(Fault("below-tick", tick=decimal_text(instrument.tick)), place)
    faults.raise_any()
    ids = OrderIds(order.id for _, order in rows if order.id)
    return [replace(order, id=ids.claim(order.id, "")) for _, order in rows]
