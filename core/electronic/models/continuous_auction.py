"""What the two models of the continuous auction share: quotes, and the price within one (BörsO 2007 § 77)."""

from functools import partial

from ...market.commands import AboutOrder, Command, Indicate, Quote, Request, TwoSided
from ...market.events import QuoteWanted, Remark, Requested
from ...market.moment import Moment
from ...market.order import Order
from ...market.quotes import quoted
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import BUY, SELL, Phase, PriceKind
from ..auction.auctions import balance, make_price
from ..auction_price import Auction
from ..book.deciding import deciding_orders
from ..book.quotes import check_quote, open_side, quote_terms, widest_spread
from ..market import Market
from ..quoted_price import calculate_within
from .base import QuotedModel

TRADING = (Phase.PRE_CALL, Phase.QUOTE_CALL, Phase.FREEZE)


class ContinuousAuction(QuotedModel):
    between = Phase.PRE_CALL

    def __init__(self) -> None:
        self.handlers = {Indicate: self._indicate, Request: self._request}
        self.indicative: Indicate | None = None
        self.is_indication_old = False
        self.binding: Quote | None = None
        self.quote_orders: list[Order] = []
        self.is_quote_requested = False
        self.wanted_since: Moment | None = None

    @property
    def quote(self) -> TwoSided | None:
        return self.binding or self.indicative

    def start_day(self, market: Market) -> None:
        self.indicative, self.wanted_since, self.is_quote_requested = None, None, False

    def note_new_reference(self) -> None:
        self.is_indication_old = True

    def drop_quote(self, market: Market) -> None:
        for order in self.quote_orders:
            if order.id in market.book.orders:
                market.expire(order, Reason.QUOTE_SPENT)
        self.binding, self.quote_orders = None, []

    def calculate(self, market: Market, abridged: bool) -> Auction:
        if (quote := self.quote) is None:
            return super().calculate(market, abridged)
        orders = deciding_orders(market.book, quote.bid, quote.ask) if abridged else market.book.standing()
        given = market.corridors.reference, market.instrument, market.venue.rules
        return calculate_within(quote.bid, quote.ask, orders, *given)

    def arrive(self, market: Market, order: Order) -> None:
        """An immediate order waits for the auction that it sets off, and for no other."""
        if market.phase is Phase.BALANCING:
            market.held.add(order)
            return
        if order.options.ioc or order.options.fok:
            if not self._can_trade_at_once(market, order):
                self._kill(market, order)
                return
            until = market.now + market.rules.freeze + market.rules.quote_call
            market.venue.timers.set(until, partial(self._kill, market, order))
        market.book.add(order)

    def review(self, market: Market) -> None:
        """In the pre-call the system tells the quoter when there is something to do."""
        shown = self.indicative
        is_wanted = self.is_quote_requested or (
            shown is not None and (_can_trade(market, shown) or market.watch.is_reached(shown.bid, shown.ask))
        )
        if market.phase is not Phase.PRE_CALL or self.binding or not is_wanted:
            self.wanted_since = None
        elif self.wanted_since is None:
            self.wanted_since = market.now
            market.emit(QuoteWanted(market.now, market.symbol))

    def _guard_quote(self, command: Command) -> None:
        if isinstance(command, AboutOrder) and any(order.id == command.id for order in self.quote_orders):
            raise Refusal(Reason.QUOTE_STANDS)

    def _indicate(self, market: Market, quote: Indicate) -> None:
        check_quote(quote, market.instrument)
        if market.instrument.kind in market.rules.quoted_sizes_bind and not (quote.bid_qty and quote.ask_qty):
            raise Refusal(Reason.INDICATION_NEEDS_SIZES)
        self.indicative, self.is_indication_old = quote, False
        market.emit(quoted(quote, market.now, binding=False))
        if quote.ask - quote.bid > (widest := widest_spread(market, quote)):
            market.venue.rule(Remark, market.symbol, Reason.SPONSOR_SPREAD, Facts(right_price=widest))

    def _request(self, market: Market, command: Request) -> None:
        """Anybody may ask for a binding quote (§ 77 (3))."""
        if market.phase is not Phase.BALANCING:
            check_trading(market)
        market.mistrades.check_connected(command.by)
        self.is_quote_requested = self.binding is None
        market.emit(Requested(market.now, market.symbol, command.by))

    def _can_trade_at_once(self, market: Market, order: Order) -> bool:
        quote = self.quote
        if quote is None:
            return False
        near, far = (quote.bid, quote.ask)[:: order.side.direction]
        has_customer = any(market.book.accepting(order.side.other, order.limit))
        return order.accepts(far) or (has_customer and order.accepts(near))

    def _kill(self, market: Market, order: Order) -> None:
        if order.id in market.book.orders:
            market.expire(order, Reason.FOK_UNFILLED if order.options.fok else Reason.IOC_REST)

    def _bind(self, market: Market, quote: Quote) -> None:
        """Its two sides enter the book as orders, and it sets off the stops that it reaches."""
        check_trading(market)
        check_quote(quote, market.instrument)
        if quote.bid == quote.ask and quote.bid_qty and quote.ask_qty:
            raise Refusal(Reason.CROSSING)
        self._check_sizes(market, quote)
        self.drop_quote(market)
        self.binding, self.wanted_since, self.is_quote_requested = quote, None, False
        market.emit(quoted(quote, market.now))
        if (shown := self.indicative) and (quote.bid < shown.bid or quote.ask > shown.ask):
            market.venue.rule(
                Remark, market.symbol, Reason.WIDER_THAN_INDICATED, Facts(bid=shown.bid, ask=shown.ask)
            )
        for terms in quote_terms(quote):
            order = open_side(market, terms)
            market.book.add(order)
            self.quote_orders.append(order)
        market.watch.see_quote(quote.bid, quote.ask)

    def _check_sizes(self, market: Market, quote: Quote) -> None:
        """In shares it covers what was indicated (§ 77 (4)), unless it notes a price without turnover."""
        shown = self.indicative
        if shown is None or market.instrument.kind not in market.rules.quoted_sizes_bind:
            return
        is_mere_notation = not (quote.bid_qty or quote.ask_qty or _can_trade(market, shown))
        for qty, promised in ((quote.bid_qty, shown.bid_qty), (quote.ask_qty, shown.ask_qty)):
            if qty < promised and not is_mere_notation:
                raise Refusal(Reason.LESS_THAN_INDICATED, Facts(qty=qty, right_qty=promised))

    def _fix_price(self, market: Market) -> None:
        """A quote is good for one auction. Where nothing trades, its bid is the price."""
        assert self.binding is not None
        auction = market.auction()
        while unfilled := [
            i.order
            for i in auction.interests
            if i.order.options.fok and auction.fills.get(i.order.id) != i.qty
        ]:
            self._kill(market, unfilled[-1])
            auction = market.auction()
        make_price(market, PriceKind.AUCTION, auction, auction.price or self.binding.bid)
        self.is_indication_old = True
        self.drop_quote(market)
        for order in [interest.order for interest in auction.interests if interest.order.options.ioc]:
            self._kill(market, order)
        balance(market, auction)


def check_trading(market: Market) -> None:
    if market.phase not in TRADING:
        raise Refusal(market.halt or Reason.NO_QUOTES_NOW)


def _can_trade(market: Market, quote: TwoSided) -> bool:
    """Whether orders are executable against each other or against this quote."""
    visible, for_auctions = market.book.visible, market.book.for_auctions
    bid = -min(visible[BUY].best_key, for_auctions[BUY].best_key)
    ask = min(visible[SELL].best_key, for_auctions[SELL].best_key)
    return bid >= min(ask, quote.ask) or ask <= quote.bid
