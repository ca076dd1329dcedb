"""The model "quotrix": a trader asks, the market maker quotes, the trader accepts (BörsO 2007 § 40)."""

from msgspec.structs import replace

from ...market.band import Band
from ...market.commands import Accept, Command, Decide, Enter, Objection, Quote, Reference, Request, Withdraw
from ...market.events import Accepted, ReferenceQuoted, Requested
from ...market.moment import date_of, midnight
from ...market.order import Order
from ...market.price import Price
from ...market.quotes import quoted
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Phase, PriceKind, Side
from ...rules.calendar import trading_day
from ..market import Market, TradingForm
from ..trades.booking import publish, record_trade
from ..trades.deals import Deal
from ..trades.mistrades import annul, decide, note_objection, standing_deal
from .continuous_auction import check_quote, timetable


def _request(market: Market, command: Request) -> None:
    _check_trading(market)
    market.check_connected(command.by)
    market.binding, market.asker, market.wanted_since = None, command.by, market.now
    market.emit(Requested(market.now, market.symbol, command.by))


def _quote(market: Market, quote: Quote) -> None:
    _check_trading(market)
    check_quote(quote, market.instrument)
    if market.wanted_since is None:
        raise Refusal(Reason.NOBODY_ASKED)
    market.binding, market.wanted_since, market.quoted_against = quote, None, market.reference_market
    market.emit(quoted(quote, market.now))


def _accept(market: Market, command: Accept) -> None:
    _check_trading(market)
    market.check_connected(command.by)
    quote = market.binding
    if quote is None or (command.by or "").casefold() != (market.asker or "").casefold():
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
    record_trade(
        market,
        customer,
        maker,
        qty,
        price,
        market_had_moved=_has_moved(market),
        fair=middle_of(market.quoted_against),
    )
    market.corridors.set_both(price)
    market.binding = None


def _withdraw(market: Market, command: Withdraw) -> None:
    deal = standing_deal(market, command.number)
    if market.now - deal.trade.at > market.rules.withdraw_within or not deal.market_had_moved:
        raise Refusal(Reason.NO_WITHDRAWAL)
    annul(market, deal, Reason.NO_WITHDRAWAL)


def _object(market: Market, command: Objection) -> None:
    note_objection(market, command, _recent_deal(market, command.number))


def _decide(market: Market, command: Decide) -> None:
    """Here it is the market maker who annuls, and only a trade that lay off the market (§ 43 (1))."""
    if command.annuls:
        is_objected = command.number in market.objections
        deal = (standing_deal if is_objected else _recent_deal)(market, command.number)
        if deal.fair and abs(deal.trade.price - deal.fair) <= market.rules.material_move.of(deal.fair):
            raise Refusal(Reason.NO_MISTRADE, Facts(price=deal.trade.price, right_price=deal.fair))
    decide(market, command)


def _recent_deal(market: Market, number: int) -> Deal:
    deal = standing_deal(market, number)
    next_opening = midnight(trading_day(date_of(deal.trade.at), 1)) + market.venue.rules.opening
    if market.now > next_opening + market.rules.annul_after_opening:
        raise Refusal(Reason.NO_RECENT_TRADE, Facts(qty=number))
    return deal


def _reference(market: Market, command: Reference) -> None:
    if command.bid > command.ask:
        raise Refusal(Reason.BID_ABOVE_ASK, Facts(bid=command.bid, ask=command.ask))
    market.reference_market = Band(command.bid, command.ask)
    market.emit(ReferenceQuoted(market.now, market.symbol, command.bid, command.ask))


def middle_of(band: Band | None) -> Price | None:
    return (band.low + band.high) // 2 if band and band.low and band.high else None


def _has_moved(market: Market) -> bool:
    then, now = (
        middle_of(market.quoted_against) or market.corridors.reference,
        middle_of(market.reference_market),
    )
    return bool(then and now and abs(now - then) > market.rules.material_move.of(then))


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
    is_last_cum_day = any(day == trading_day(venue.today, 1) for day, _ in market.coming_ex)
    is_pause = is_last_cum_day and market.now >= venue.today_at(market.rules.reference_closes)
    return Reason.PAUSE_BEFORE_EX if is_pause else None


def _takes_no_orders(_: Market, command: Command) -> bool:
    if isinstance(command, Enter):
        raise Refusal(Reason.NO_ORDERS_HERE)
    return False


def _arrive(market: Market, order: Order) -> None:
    market.expire(order, Reason.NO_ORDERS_HERE)


QUOTRIX = TradingForm(
    timetable,
    Phase.ON_REQUEST,
    _arrive,
    holds=_takes_no_orders,
    handlers={
        Request: _request,
        Quote: _quote,
        Accept: _accept,
        Withdraw: _withdraw,
        Objection: _object,
        Decide: _decide,
        Reference: _reference,
    },
    is_quoted=True,
)
