"""One auction price from a list of orders, as a textbook sets the task: no clock and no corridors."""

from collections.abc import Iterable

from ..market.commands import Enter
from ..market.instrument import Instrument
from ..market.order import Order
from ..market.reasons import Reason, Refusal
from ..rules.rulebook import Rulebook
from .admission import make_order
from .auction_price import Auction, calculate


def auction_order(
    terms: Enter, order_id: str, arrival: int, instrument: Instrument, rules: Rulebook
) -> Order:
    order = make_order(terms, order_id, arrival, instrument, rules)
    if terms.ioc or terms.fok or terms.accept_surplus:
        raise Refusal(Reason.NO_SURPLUS if terms.accept_surplus else Reason.ONLY_CONTINUOUS)
    return order


def auction_of(entries: Iterable[Enter], instrument: Instrument, rules: Rulebook) -> Auction:
    orders = (
        auction_order(entry, entry.id or "", place, instrument, rules) for place, entry in enumerate(entries)
    )
    standing = (order for order in orders if order.terms.oco or not (order.stop or order.terms.trail))
    return calculate(standing, instrument.last, instrument, rules)
