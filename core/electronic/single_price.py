"""One auction price from a list of orders, as a textbook sets the task: no clock and no corridors."""

from collections.abc import Iterable

from ..market.commands import Enter, Quote
from ..market.instrument import Instrument
from ..market.order import Order
from ..market.reasons import Reason, Refusal
from ..market.terms import Side
from ..rules.rulebook import Rulebook
from .auction_price import Auction, calculate
from .book.admission import make_order
from .book.quotes import check_quote, quote_terms
from .quoted_price import calculate_within


def auction_order(
    terms: Enter, order_id: str, arrival: int, instrument: Instrument, rules: Rulebook
) -> Order:
    order = make_order(terms, order_id, arrival, instrument, rules)
    if terms.options.ioc or terms.options.fok or terms.options.accept_surplus:
        raise Refusal(Reason.NO_SURPLUS if terms.options.accept_surplus else Reason.ONLY_CONTINUOUS)
    return order


def auction_of(
    entries: Iterable[Enter], instrument: Instrument, rules: Rulebook, quote: Quote | None = None
) -> Auction:
    """With a quote it is a continuous auction, whose stops the quote sets off."""
    orders = (
        auction_order(entry, entry.id or "", place, instrument, rules) for place, entry in enumerate(entries)
    )
    standing = [order for order in orders if _takes_part(order, quote)]
    if quote is None:
        return calculate(standing, instrument.last, instrument, rules)
    check_quote(quote, instrument)
    last_place = max((order.arrival for order in standing), default=0)
    for terms in quote_terms(quote):
        standing.append(
            Order(f"quote-{terms.side}", terms.side, terms.qty, terms.limit, last_place + 1, terms)
        )
    return calculate_within(quote.bid, quote.ask, standing, instrument.last, instrument, rules)


def _takes_part(order: Order, quote: Quote | None) -> bool:
    options = order.options
    if options.stop and quote:
        return quote.ask >= options.stop if order.side is Side.BUY else quote.bid <= options.stop
    return not (options.stop or options.on or options.trail or options.midpoint or options.block)
