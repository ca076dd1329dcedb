"""What the two models of the continuous auction share: quotes, and the price within one (BörsO 2007 § 77)."""

from functools import partial

from ...market.commands import AboutOrder, Command, Enter, Indicate, Quote, Request, TwoSided
from ...market.events import Accepted, QuoteWanted, Remark, Requested
from ...market.instrument import Instrument
from ...market.options import Options
from ...market.order import Order
from ...market.price import Price
from ...market.quotes import quoted, sides_of
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Dealing, Occasion, Phase, PriceKind, Side
from ..auction.auctions import balance, execute
from ..auction.call import Slot
from ..market import Market
from ..trades.booking import publish

TRADING = (Phase.PRE_CALL, Phase.QUOTE_CALL, Phase.FREEZE)


def timetable(market: Market) -> list[Slot]:
    venue = market.venue
    ends = (Occasion.OPENING, venue.rules.opening), (Occasion.CLOSING, market.closing_time())
    return [Slot(occasion, venue.today_at(at), venue.today_at(at)) for occasion, at in ends]


def indicate(market: Market, quote: Indicate) -> None:
    check_quote(quote, market.instrument)
    if market.instrument.kind in market.rules.quoted_sizes_bind and not (quote.bid_qty and quote.ask_qty):
        raise Refusal(Reason.INDICATION_NEEDS_SIZES)
    market.indicative, market.is_indication_old = quote, False
    market.emit(quoted(quote, market.now, binding=False))
    if quote.ask - quote.bid > (widest := widest_spread(market, quote)):
        market.venue.rule(Remark, market.symbol, Reason.SPONSOR_SPREAD, Facts(right_price=widest))


def request(market: Market, command: Request) -> None:
    """Anybody may ask for a binding quote (§ 77 (3))."""
    if market.phase is not Phase.BALANCING:
        check_trading(market)
    market.check_connected(command.by)
    market.is_quote_requested = market.binding is None
    market.emit(Requested(market.now, market.symbol, command.by))


def rest(market: Market, order: Order) -> None:
    """An immediate order waits for the auction that it sets off, and for no other."""
    if market.phase is Phase.BALANCING:
        market.held[order.id] = order
        return
    if order.options.ioc or order.options.fok:
        if not _can_trade_at_once(market, order):
            _kill(market, order)
            return
        until = market.now + market.rules.freeze + market.rules.quote_call
        market.venue.timers.set(until, partial(_kill, market, order))
    market.book.add(order)


def _can_trade_at_once(market: Market, order: Order) -> bool:
    quote = market.binding or market.indicative
    if quote is None:
        return False
    near, far = (quote.bid, quote.ask)[:: order.side.direction]
    has_customer = any(market.book.accepting(order.side.other, order.limit))
    return order.accepts(far) or (has_customer and order.accepts(near))


def _kill(market: Market, order: Order) -> None:
    if order.id in market.book.orders:
        market.expire(order, Reason.FOK_UNFILLED if order.options.fok else Reason.IOC_REST)
        market.slack = -1


def widest_spread(market: Market, quote: TwoSided) -> Price:
    return max(2 * market.instrument.tick, market.rules.sponsor_spread.of(quote.bid))


def check_quote(quote: TwoSided, instrument: Instrument) -> None:
    if quote.bid > quote.ask:
        raise Refusal(Reason.BID_ABOVE_ASK, Facts(bid=quote.bid, ask=quote.ask))
    instrument.check_tick(quote.bid, quote.ask)


def check_trading(market: Market) -> None:
    if market.phase not in TRADING:
        raise Refusal(market.halt or Reason.NO_QUOTES_NOW)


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


def bind(market: Market, quote: Quote) -> None:
    """Its two sides enter the book as orders, and it sets off the stops that it reaches."""
    check_trading(market)
    check_quote(quote, market.instrument)
    if quote.bid == quote.ask and quote.bid_qty and quote.ask_qty:
        raise Refusal(Reason.CROSSING)
    _check_sizes(market, quote)
    market.drop_quote()
    market.binding, market.wanted_since, market.is_quote_requested = quote, None, False
    market.emit(quoted(quote, market.now))
    if (shown := market.indicative) and (quote.bid < shown.bid or quote.ask > shown.ask):
        market.venue.rule(
            Remark, market.symbol, Reason.WIDER_THAN_INDICATED, Facts(bid=shown.bid, ask=shown.ask)
        )
    for terms in quote_terms(quote):
        order = open_side(market, terms)
        market.book.add(order)
        market.quote_orders.append(order)
    market.watch.see_quote(quote.bid, quote.ask)


def _check_sizes(market: Market, quote: Quote) -> None:
    """In shares it covers what was indicated (§ 77 (4)), unless it only notes a price without turnover."""
    shown = market.indicative
    if shown is None or market.instrument.kind not in market.rules.quoted_sizes_bind:
        return
    is_mere_notation = not (quote.bid_qty or quote.ask_qty or can_trade(market, shown))
    for qty, promised in ((quote.bid_qty, shown.bid_qty), (quote.ask_qty, shown.ask_qty)):
        if qty < promised and not is_mere_notation:
            raise Refusal(Reason.LESS_THAN_INDICATED, Facts(qty=qty, right_qty=promised))


def fix_price(market: Market) -> None:
    """A quote is good for one auction. Where nothing trades, its bid is the price."""
    assert market.binding is not None
    auction = market.auction()
    while unfilled := [
        i.order for i in auction.interests if i.order.options.fok and auction.fills.get(i.order.id) != i.qty
    ]:
        _kill(market, unfilled[-1])
        auction = market.auction()
    price = auction.price or market.binding.bid
    market.latest = auction
    publish(market, PriceKind.AUCTION, price, auction.volume, market.corridors.reference, auction)
    execute(market, auction, price)
    market.corridors.set_both(price)
    market.is_indication_old = True
    market.drop_quote()
    for order in [interest.order for interest in auction.interests if interest.order.options.ioc]:
        _kill(market, order)
    balance(market, auction)


def can_trade(market: Market, quote: TwoSided) -> bool:
    """Whether orders are executable against each other or against this quote."""
    books = market.book.visible, market.book.for_auctions
    if any(book[side].unlimited for book in books for side in Side):
        return True
    bids, asks = ([limit for book in books if (limit := book[side].best_limit)] for side in Side)
    return any(bid >= min([*asks, quote.ask]) for bid in bids) or any(ask <= quote.bid for ask in asks)


def ask_for_quote(market: Market) -> None:
    """In the pre-call the system tells the quoter when there is something to do."""
    shown = market.indicative
    is_wanted = market.is_quote_requested or (
        shown is not None and (can_trade(market, shown) or market.watch.is_reached(shown.bid, shown.ask))
    )
    if market.phase is not Phase.PRE_CALL or market.binding or not is_wanted:
        market.wanted_since = None
    elif market.wanted_since is None:
        market.wanted_since = market.now
        market.emit(QuoteWanted(market.now, market.symbol))


def guard_quote(market: Market, command: Command) -> None:
    if isinstance(command, AboutOrder) and any(order.id == command.id for order in market.quote_orders):
        raise Refusal(Reason.QUOTE_STANDS)
