"""The order table behind `skontro price`."""

from pathlib import Path

from msgspec.structs import replace

from ..electronic.single_price import auction_order
from ..floor.admission import make_order
from ..market.commands import Enter
from ..market.instrument import Instrument
from ..market.reasons import Refusal
from ..rules.rulebook import Rulebook
from ..venue import OrderIds
from .faults import Faults, Place, Refused
from .order_table import read_order_table
from .script import check_ids
from .text_file import read_text


def read_price_table(path: Path, instrument: Instrument, rules: Rulebook) -> list[Enter]:
    """Orders without an id are numbered from 1. Raises InputError."""
    faults = Faults()
    rows = []
    with faults.at(Place(str(path))):
        rows = read_order_table(read_text(path), str(path), 0, None, faults)
    check_ids([*rows], faults)
    for place, order in rows:
        try:
            (auction_order if rules.electronic else make_order)(order, "", 0, instrument, rules)
        except Refusal as refusal:
            faults.add(Refused(refusal), place)
    faults.raise_any()
    ids = OrderIds(order.id for _, order in rows if order.id)
    return [replace(order, id=ids.claim(order.id, "")) for _, order in rows]
