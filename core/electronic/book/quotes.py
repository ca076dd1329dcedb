"""A two-sided quote in the book, be it a sponsor's, a specialist's or a market maker's."""

from ...market.commands import Enter, Quote, TwoSided
from ...market.events import Accepted
from ...market.instrument import Instrument
from ...market.options import Options
from ...market.order import Order
from ...market.price import Price
from ...market.quotes import sides_of
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Dealing
from ..market import Market


def widest_spread(market: Market, quote: TwoSided) -> Price:
    return max(2 * market.instrument.tick, market.rules.sponsor_spread.of(quote.bid))


def check_quote(quote: TwoSided, instrument: Instrument) -> None:
    if quote.bid > quote.ask:
        raise Refusal(Reason.BID_ABOVE_ASK, Facts(bid=quote.bid, ask=quote.ask))
    instrument.check_ticks(quote.bid, quote.ask)


def quote_terms(quote: Quote) -> list[Enter]:
    own = Options(dealing=Dealing.OWN)
    return [Enter(quote.at, quote.symbol, *side, options=own) for side in sides_of(quote) if side[1]]


def open_side(market: Market, terms: Enter) -> Order:
    """One side of a quote as an open order, which stands in no queue yet."""
    venue = market.venue
    given = venue.ids.claim(None, market.symbol, prefix="Q"), terms.side, terms.qty, terms.limit
    order = Order(*given, venue.next_arrival(), terms, terms.limit)
    market.book.orders[order.id] = order
    market.emit(Accepted(market.now, market.symbol, *given, terms.by, ("quote",)))
    return order
