"""The model "specialist": he alone sees the book, freezes it, and fixes the price with his binding quote."""

from functools import partial

from ...market.commands import AboutOrder, Command, Freeze, Quote, Unlock
from ...market.events import Held
from ...market.order import Order
from ...market.reasons import Reason, Refusal
from ...market.terms import Phase
from ..auction.auctions import go_on
from ..market import Market
from .continuous_auction import ContinuousAuction, check_trading


class Specialist(ContinuousAuction):
    def __init__(self) -> None:
        super().__init__()
        self.handlers |= {Freeze: self._freeze, Unlock: self._unlock, Quote: self._quote}

    def holds(self, market: Market, command: Command) -> bool:
        self._guard_quote(command)
        if market.phase is Phase.FREEZE and isinstance(command, AboutOrder) and command.id not in market.held:
            market.emit(Held(market.now, market.symbol, command.id))
            return True
        return False

    def arrive(self, market: Market, order: Order) -> None:
        if market.phase is Phase.FREEZE and self.binding is None:
            market.held.add(order)
            market.emit(Held(market.now, market.symbol, order.id))
        else:
            super().arrive(market, order)

    def _freeze(self, market: Market, _: Freeze) -> None:
        check_trading(market)
        if market.phase is Phase.FREEZE:
            raise Refusal(Reason.FROZEN_ALREADY)
        until = market.now + market.rules.freeze
        market.turn_to(Phase.FREEZE, until)
        market.venue.timers.set(until, partial(self._time_out, market))

    def _unlock(self, market: Market, _: Unlock) -> None:
        if market.phase is not Phase.FREEZE:
            raise Refusal(Reason.NOT_FROZEN)
        go_on(market)

    def _quote(self, market: Market, quote: Quote) -> None:
        self._bind(market, quote)
        # By a timer, so that the stops that it has set off come first.
        market.venue.timers.set(market.now, partial(self._fix_price, market))

    def _time_out(self, market: Market) -> None:
        if market.phase is Phase.FREEZE and market.until == market.now:
            market.notice(Reason.FREEZE_TIMED_OUT)
            go_on(market)
