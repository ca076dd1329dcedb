"""A two-sided quote with sizes, whoever gives it."""

from .commands import IssuerQuote, TwoSided
from .events import Quoted
from .moment import Moment
from .price import Price
from .terms import Side


def sides_of(quote: TwoSided | IssuerQuote) -> list[tuple[Side, int, Price]]:
    return [(Side.BUY, quote.bid_qty, quote.bid), (Side.SELL, quote.ask_qty, quote.ask)]


def quoted(quote: TwoSided | IssuerQuote, now: Moment, binding: bool = True, by: str | None = None) -> Quoted:
    return Quoted(now, quote.symbol, quote.bid, quote.bid_qty, quote.ask, quote.ask_qty, binding, by)
