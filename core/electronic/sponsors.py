"""Designated Sponsors: their quotes and their duties (BörsO 2007 §§ 72–75)."""

from msgspec.structs import replace

from ..market.commands import Quote, Request
from ..market.events import Requested, SponsorDuties
from ..market.order import Order
from ..market.quotes import quoted, sides_of
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Phase
from .auction.auctions import end_call
from .market import Market
from .models.continuous_auction import check_quote, open_side, quote_terms, widest_spread
from .sponsor import Sponsor


def request(market: Market, command: Request) -> None:
    _check_open(market)
    market.check_connected(command.by)
    market.emit(Requested(market.now, market.symbol, command.by))
    for sponsor in market.sponsors.values():
        if sponsor.asked_at is None or market.now - sponsor.asked_at > market.rules.sponsor_answers:
            sponsor.asked_at, sponsor.requests = market.now, sponsor.requests + 1


def quote(market: Market, command: Quote) -> None:
    """It replaces the sponsor's earlier one."""
    _check_open(market)
    venue, rules = market.venue, market.rules
    sponsor = market.sponsors.get((command.by or next(iter(market.sponsors))).casefold())
    if sponsor is None:
        raise Refusal(Reason.NO_SPONSOR)
    market.check_connected(sponsor.name)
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
    call = market.call
    for terms in quote_terms(command):
        order = open_side(market, replace(terms, by=sponsor.name))
        order.last_day = venue.today
        sponsor.orders.append(order)
        market.form.arrive(market, order)
    if call and call is market.call and call.ended_by is sponsor and call.interruption is None:
        end_call(market, call)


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
