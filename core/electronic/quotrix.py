"""The model "quotrix": a trader asks, the market maker quotes, the trader accepts (BörsO 2007 § 40)."""

from msgspec.structs import replace

from ..market.band import Band
from ..market.commands import Accept, Command, Enter, Quote, Reference, Request, Withdraw
from ..market.events import Accepted, ReferenceQuoted, Requested
from ..market.order import Order
from ..market.price import Price
from ..market.quotes import quoted
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Phase, PriceKind, Side
from ..rules.calendar import trading_day
from .continuous_auction import check_quote, timetable
from .market import Form, Market
from .mistrades import annul, recent_deal
from .trades import publish, record_trade


def _request(market: Market, command: Request) -> None:
    _check_trading(market)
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
    record_trade(market, customer, maker, qty, price, market_had_moved=_has_moved(market))
    market.corridors.set_both(price)
    market.binding = None


def _withdraw(market: Market, command: Withdraw) -> None:
    deal = recent_deal(market, command.number)
    if market.now - deal.trade.at > market.rules.withdraw_within or not deal.market_had_moved:
        raise Refusal(Reason.NO_WITHDRAWAL)
    annul(market, deal, Reason.NO_WITHDRAWAL)


def _reference(market: Market, command: Reference) -> None:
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
    if market.phase is not Phase.ON_REQUEST:
        raise Refusal(market.halt or Reason.NO_QUOTES_NOW)
    venue = market.venue
    is_last_cum_day = any(day == trading_day(venue.today, 1) for day, _ in market.coming_ex)
    if is_last_cum_day and market.now >= venue.today_at(market.rules.reference_closes):
        raise Refusal(Reason.PAUSE_BEFORE_EX)


def _takes_no_orders(_: Market, command: Command) -> bool:
    if isinstance(command, Enter):
        raise Refusal(Reason.NO_ORDERS_HERE)
    return False


def _arrive(market: Market, order: Order) -> None:
    market.expire(order, Reason.NO_ORDERS_HERE)


QUOTRIX = Form(
    timetable,
    Phase.ON_REQUEST,
    _arrive,
    holds=_takes_no_orders,
    handlers={Request: _request, Quote: _quote, Accept: _accept, Withdraw: _withdraw, Reference: _reference},
    is_quoted=True,
)
