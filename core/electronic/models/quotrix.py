"""The model "quotrix": a trader asks, the market maker quotes, the trader accepts (BörsO 2007 § 40)."""

from msgspec.structs import replace

from ...market.band import Band
from ...market.commands import Accept, Command, Decide, Enter, Objection, Quote, Reference, Request, Withdraw
from ...market.events import Accepted, ReferenceQuoted, Requested
from ...market.moment import Moment, date_of, midnight
from ...market.order import Order
from ...market.price import Price
from ...market.quotes import quoted
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Phase, PriceKind, Side
from ...market.views import Access
from ...rules.calendar import trading_day
from ..book.quotes import check_quote
from ..market import Market
from ..trades.booking import publish, record_trade
from ..trades.deals import Deal
from ..trades.mistrades import annul, decide, note_objection
from .base import QuotedModel


class Quotrix(QuotedModel):
    between = Phase.ON_REQUEST

    def __init__(self) -> None:
        self.handlers = {
            Request: self._request,
            Quote: self._quote,
            Accept: self._accept,
            Withdraw: self._withdraw,
            Reference: self._reference,
            Objection: _object,
            Decide: _decide,
        }
        self.asker: str | None = None
        self.wanted_since: Moment | None = None
        self.binding: Quote | None = None
        self.reference_market: Band | None = None
        self.quoted_against: Band | None = None
        """The reference market at the time of the quote."""
        self._withdrawable: set[int] = set()
        """The numbers of the trades before which that market had moved."""

    @property
    def quote(self) -> Quote | None:
        return self.binding

    def is_quote_for(self, access: Access) -> bool:
        return self.binding is not None and access.owns(self.asker)

    def drop_quote(self, market: Market) -> None:
        self.binding = None

    def start_day(self, market: Market) -> None:
        self.reference_market = self.wanted_since = None

    def holds(self, market: Market, command: Command) -> bool:
        if isinstance(command, Enter):
            raise Refusal(Reason.NO_ORDERS_HERE)
        return False

    def arrive(self, market: Market, order: Order) -> None:
        market.expire(order, Reason.NO_ORDERS_HERE)

    def _request(self, market: Market, command: Request) -> None:
        _check_trading(market)
        market.mistrades.check_connected(command.by)
        self.binding, self.asker, self.wanted_since = None, command.by, market.now
        market.emit(Requested(market.now, market.symbol, command.by))

    def _quote(self, market: Market, quote: Quote) -> None:
        _check_trading(market)
        check_quote(quote, market.instrument)
        if self.wanted_since is None:
            raise Refusal(Reason.NOBODY_ASKED)
        self.binding, self.wanted_since, self.quoted_against = quote, None, self.reference_market
        market.emit(quoted(quote, market.now))

    def _accept(self, market: Market, command: Accept) -> None:
        _check_trading(market)
        market.mistrades.check_connected(command.by)
        quote = self.binding
        if quote is None or (command.by or "").casefold() != (self.asker or "").casefold():
            raise Refusal(Reason.NO_QUOTE_FOR_YOU)
        if market.now > (until := quote.at + market.rules.accept_within):
            raise Refusal(Reason.QUOTE_RAN_OUT, Facts(until=until))
        price, held = (quote.ask, quote.ask_qty) if command.side is Side.BUY else (quote.bid, quote.bid_qty)
        qty = command.qty or held
        if not 0 < qty <= held:
            raise Refusal(Reason.BEYOND_QUOTED_SIZE, Facts(qty=qty, right_qty=held))
        terms = Enter(market.now, market.symbol, command.side, qty, price, command.id, command.by)
        customer = _party(market, terms, "", ("von-dir" if command.side is Side.BUY else "an-dich",))
        maker = _party(market, replace(terms, side=command.side.other, id=None, by=None), "Q", ("quote",))
        publish(market, PriceKind.VARIABLE, price, qty, market.corridors.reference, None)
        record_trade(market, customer, maker, qty, price, fair=middle_of(self.quoted_against))
        if self._has_moved(market):
            self._withdrawable.add(market.venue.trades)
        market.corridors.set_both(price)
        self.binding = None

    def _withdraw(self, market: Market, command: Withdraw) -> None:
        deal = market.deals.standing(command.number)
        is_late = market.now - deal.trade.at > market.rules.withdraw_within
        if is_late or command.number not in self._withdrawable:
            raise Refusal(Reason.NO_WITHDRAWAL)
        annul(market, deal, Reason.NO_WITHDRAWAL)

    def _reference(self, market: Market, command: Reference) -> None:
        if command.bid > command.ask:
            raise Refusal(Reason.BID_ABOVE_ASK, Facts(bid=command.bid, ask=command.ask))
        self.reference_market = Band(command.bid, command.ask)
        market.emit(ReferenceQuoted(market.now, market.symbol, command.bid, command.ask))

    def _has_moved(self, market: Market) -> bool:
        then = middle_of(self.quoted_against) or market.corridors.reference
        now = middle_of(self.reference_market)
        return bool(then and now and abs(now - then) > market.rules.material_move.of(then))


def _object(market: Market, command: Objection) -> None:
    note_objection(market, command, _recent_deal(market, command.number))


def _decide(market: Market, command: Decide) -> None:
    """Here it is the market maker who annuls, and only a trade that lay off the market (§ 43 (1))."""
    if command.annuls:
        number = command.number
        is_objected = number in market.mistrades.objections
        deal = market.deals.standing(number) if is_objected else _recent_deal(market, number)
        if deal.fair and abs(deal.trade.price - deal.fair) <= market.rules.material_move.of(deal.fair):
            raise Refusal(Reason.NO_MISTRADE, Facts(price=deal.trade.price, right_price=deal.fair))
    decide(market, command)


def _recent_deal(market: Market, number: int) -> Deal:
    deal = market.deals.standing(number)
    next_opening = midnight(trading_day(date_of(deal.trade.at), 1)) + market.venue.rules.opening
    if market.now > next_opening + market.rules.annul_after_opening:
        raise Refusal(Reason.NO_RECENT_TRADE, Facts(qty=number))
    return deal


def middle_of(band: Band | None) -> Price | None:
    return (band.low + band.high) // 2 if band and band.low and band.high else None


def _party(market: Market, terms: Enter, prefix: str, options: tuple[str, ...]) -> Order:
    given = market.venue.ids.claim(terms.id, market.symbol, prefix), terms.side, terms.qty, terms.limit
    market.emit(Accepted(market.now, market.symbol, *given, terms.by, options))
    return Order(*given, 0, terms)


def _check_trading(market: Market) -> None:
    if reason := reason_not_to_quote(market):
        raise Refusal(reason)


def reason_not_to_quote(market: Market) -> Reason | None:
    if market.phase is not Phase.ON_REQUEST:
        return market.halt or Reason.NO_QUOTES_NOW
    venue = market.venue
    is_last_cum_day = any(day == trading_day(venue.today, 1) for day, _ in market.corporate.coming_ex)
    is_pause = is_last_cum_day and market.now >= venue.today_at(market.rules.reference_closes)
    return Reason.PAUSE_BEFORE_EX if is_pause else None
