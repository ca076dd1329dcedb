"""The model "market-maker": a binding quote stands in the book until an auction has used it."""

from functools import partial

from ...market.commands import Cancel, Command, Enter, Quote
from ...market.order import Order
from ...market.reasons import Reason, Refusal
from ...market.terms import Phase
from ..market import Market
from .continuous_auction import ContinuousAuction


class MarketMaker(ContinuousAuction):
    def __init__(self) -> None:
        super().__init__()
        self.handlers[Quote] = self._quote
        self.slack = 0
        """By how much the book may change before the quote can fill everybody."""

    def holds(self, market: Market, command: Command) -> bool:
        self._guard_quote(command)
        if isinstance(command, Cancel):
            self._use_slack(market, market.book.orders.get(command.id))
        elif not isinstance(command, Enter):
            self.slack = -1
        return False

    def arrive(self, market: Market, order: Order) -> None:
        super().arrive(market, order)
        self._use_slack(market, order)

    def review(self, market: Market) -> None:
        """A price is made at once if it leaves no customer's order over. Otherwise a call looks for more."""
        super().review(market)
        quote = self.binding
        if quote is None or self.slack >= 0:
            return
        auction, self.slack = market.auction(), 0
        if not auction.price:
            return
        rungs = (
            r
            for r in auction.ladder.rungs
            if (r.low or 0) <= quote.ask and (r.high or quote.bid) >= quote.bid
        )
        self.slack = max(0, min(rung.surplus for rung in rungs) - max(quote.bid_qty, quote.ask_qty) - 1)
        customers = (
            i for i in auction.interests if i.accepts(auction.price) and i.order not in self.quote_orders
        )
        if all(auction.fills.get(interest.order.id) == interest.qty for interest in customers):
            market.venue.timers.set(market.now, partial(self._finish, market, quote))
        elif market.phase is Phase.PRE_CALL:
            self._begin_call(market, quote)

    def _quote(self, market: Market, quote: Quote) -> None:
        if market.phase is Phase.QUOTE_CALL:
            raise Refusal(Reason.QUOTE_STANDS)
        was_requested = self.is_quote_requested
        self._bind(market, quote)
        if not (quote.bid_qty or quote.ask_qty):
            market.venue.timers.set(market.now, partial(self._finish, market, quote))
        elif was_requested:
            self._begin_call(market, quote)

    def _begin_call(self, market: Market, quote: Quote) -> None:
        until = market.now + market.rules.quote_call
        market.turn_to(Phase.QUOTE_CALL, until)
        market.venue.timers.set(until, partial(self._finish, market, quote))

    def _finish(self, market: Market, quote: Quote) -> None:
        if self.binding is quote:
            self._fix_price(market)

    def _kill(self, market: Market, order: Order) -> None:
        if order.id in market.book.orders:
            self.slack = -1
        super()._kill(market, order)

    def _use_slack(self, market: Market, order: Order | None) -> None:
        quote = self.binding
        if quote and order and (order.accepts(quote.bid) or order.accepts(quote.ask)):
            # An order that meets nobody changes no price yet, so it calls for no new look.
            least = -1 if self.slack < 0 or market.book.is_executable(order) else 0
            self.slack = max(least, self.slack - order.qty)
