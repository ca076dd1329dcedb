"""Designated Sponsors: their quotes and their duties (BörsO 2007 §§ 72–75)."""

from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from ..market.commands import Quote, Request
from ..market.events import Requested, SponsorDuties
from ..market.moment import Moment
from ..market.order import Order
from ..market.quotes import quoted, sides_of
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Phase
from .book.order_book import OrderBook
from .book.quotes import check_quote, open_side, quote_terms, widest_spread
from .market import Market


class Sponsor(Struct, eq=False):
    name: str
    orders: list[Order] = []
    quoted_at: Moment = 0
    asked_at: Moment | None = None
    requests: int = 0
    answered: int = 0
    auctions: int = 0
    auctions_quoted: int = 0

    def standing(self, book: OrderBook) -> list[Order]:
        return [order for order in self.orders if order.id in book.orders]


class Sponsors(dict[str, Sponsor]):
    """By name in lower case."""

    def named(self, name: str | None) -> Sponsor | None:
        return self.get((name or "").casefold())

    def behind(self, quote: Quote) -> Sponsor | None:
        """A quote without a name is the first sponsor's."""
        return self.named(quote.by or next(iter(self), None))

    def count_auction(self, book: OrderBook) -> None:
        for sponsor in self.values():
            sponsor.auctions += 1
            sponsor.auctions_quoted += bool(sponsor.standing(book))


def sponsors_named(names: Iterable[str]) -> Sponsors:
    return Sponsors({name.casefold(): Sponsor(name) for name in names})


def request(market: Market, command: Request) -> None:
    _check_open(market)
    market.mistrades.check_connected(command.by)
    market.emit(Requested(market.now, market.symbol, command.by))
    for sponsor in market.sponsors.values():
        if sponsor.asked_at is None or market.now - sponsor.asked_at > market.rules.sponsor_answers:
            sponsor.asked_at, sponsor.requests = market.now, sponsor.requests + 1


def quote(market: Market, command: Quote) -> None:
    """It replaces the sponsor's earlier one."""
    _check_open(market)
    venue, rules = market.venue, market.rules
    sponsor = market.sponsors.behind(command)
    if sponsor is None:
        raise Refusal(Reason.NO_SPONSOR)
    market.mistrades.check_connected(sponsor.name)
    _check_terms(market, command)
    if meets_own_orders(market, sponsor, command):
        raise Refusal(Reason.CROSSING)
    _check_duration(market, sponsor)
    for order in sponsor.standing(market.book):
        market.expire(order, Reason.QUOTE_REPLACED)
    sponsor.answered += (
        sponsor.asked_at is not None and market.now - sponsor.asked_at <= rules.sponsor_answers
    )
    sponsor.asked_at, sponsor.quoted_at, sponsor.orders = None, market.now, []
    market.emit(quoted(command, market.now, by=sponsor.name))
    for terms in quote_terms(command):
        order = open_side(market, replace(terms, by=sponsor.name))
        order.last_day = venue.today
        sponsor.orders.append(order)
        market.model.arrive(market, order)


def meets_own_orders(market: Market, sponsor: Sponsor, command: Quote) -> bool:
    """Whether the quote could meet what the sponsor has in the book beside his earlier quote."""
    return any(
        order not in sponsor.orders
        for side, _, price in sides_of(command)
        for order in market.book.of_owner((sponsor.name.casefold(), ""), side.other, price)
    )


def guard_quotes(market: Market, order: Order) -> None:
    for sponsor in market.sponsors.values():
        if order in sponsor.orders:
            _check_duration(market, sponsor)


def report_duties(market: Market) -> None:
    for key, sponsor in market.sponsors.items():
        counts = sponsor.requests, sponsor.answered, sponsor.auctions, sponsor.auctions_quoted
        market.emit(
            SponsorDuties(market.now, market.symbol, sponsor.name, *counts, market.cite(Reason.NO_SPONSOR))
        )
        market.sponsors[key] = Sponsor(sponsor.name)


def _check_open(market: Market) -> None:
    if not market.sponsors:
        raise Refusal(Reason.NO_SPONSOR)
    if market.phase in (Phase.CLOSED, Phase.POST_TRADING, Phase.HALTED):
        raise Refusal(market.halt or Reason.NO_QUOTES_NOW, under=market.halt or Reason.NO_SPONSOR)
    if market.call and market.call.is_locked:
        raise Refusal(Reason.APPLICANT_ONLY, Facts(word=market.instrument.applicant))


def _check_terms(market: Market, command: Quote) -> None:
    check_quote(command, market.instrument)
    widest, sizes = widest_spread(market, command), (command.bid_qty, command.ask_qty)
    if not 0 < command.ask - command.bid <= widest:
        raise Refusal(Reason.SPONSOR_SPREAD, Facts(right_price=widest))
    if min(sizes) < market.rules.quote_size:
        raise Refusal(Reason.SPONSOR_SIZE, Facts(right_qty=market.rules.quote_size))


def _check_duration(market: Market, sponsor: Sponsor) -> None:
    until = sponsor.quoted_at + market.rules.sponsor_stands
    if sponsor.standing(market.book) and market.now < until:
        raise Refusal(Reason.SPONSOR_DURATION, Facts(until=until))
