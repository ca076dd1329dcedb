"""A trader at a screen of the electronic market."""

from msgspec.structs import replace

from ...electronic.market import Market
from ...market.band import Band
from ...market.commands import Accept, Command, Enter, Request
from ...market.instrument import Model
from ...market.moment import MINUTE, SECOND
from ...market.options import Options
from ...market.terms import Phase, Side
from ...market.views import PUBLIC
from .cast import Character
from .plans import Intent, Plan
from .traders import PAYS, Trader

TO_LAY_OFF = 3 * MINUTE
"""So long the arbitrageur needs for the other half of a deal."""
ONE_AT_A_TIME = 30 * SECOND
"""On Quotrix a new request would take the quote from whoever is looking at it."""


class ScreenTrader(Trader):
    TAKES = Intent.QUOTE
    WAITS_FOR_A_KEEPER = False

    def come_by(self) -> Command | None:
        view, draw = self.view, self._chance.random()
        if self._instrument.model is Model.QUOTRIX:
            is_busy = view.quote is not None and self._scene.now < view.quote.at + ONE_AT_A_TIME
            return Request(*self._here, self.name) if view.phase is Phase.ON_REQUEST and not is_busy else None
        if self._instrument.model in (Model.SPECIALIST, Model.MARKET_MAKER):
            if draw < 0.04 and self.character is Character.CUSTOMER:
                return self._stop_order()
            return self._take_quote() if view.quote else self.order()
        if self._instrument.sponsors and view.trades_freely and draw > 0.9 and not (view.bid and view.ask):
            return Request(*self._here, self.name)
        order = self.order()
        if self.character is Character.CUSTOMER and draw < 0.08:
            return self._stop_order()
        if self.character is Character.WORKER and draw < 0.2 and order.limit:
            return replace(order, qty=5 * order.qty, options=Options(peak=order.qty))
        is_in_a_hurry = self.character is Character.ARBITRAGEUR and view.trades_freely
        return (
            replace(order, limit=self._on_tick(self._opinion), options=Options(ioc=True))
            if is_in_a_hurry
            else order
        )

    def answer(self, plan: Plan) -> Command | None:
        if plan.intent is Intent.QUOTE:
            return self._take_quote()
        if plan.intent is Intent.CALL:
            return self._answer_call()
        return self._answer_surplus() if plan.intent is Intent.SURPLUS else None

    def order(self) -> Enter:
        """Nobody sends a market order into a side that they see to be empty."""
        order = super().order()
        if order.limit is None and not self._scene.model.book(PUBLIC, 1).depth(order.side.other):
            return replace(order, limit=self._on_tick(self._opinion))
        return order

    def _take_quote(self) -> Command | None:
        """With a limit at its price, so that a binding quote that is worse than shown gets nothing."""
        view, quote = self.view, self.view.quote
        side = self._side_worth_taking(Band(quote.bid, quote.ask)) if quote else None
        is_busy = (
            self.character is Character.ARBITRAGEUR
            and self._scene.now < self._scene.memory.arbitraged_at + TO_LAY_OFF
        )
        if quote is None or side is None or is_busy:
            return None
        price, shown = (quote.ask, quote.ask_qty) if side is Side.BUY else (quote.bid, quote.bid_qty)
        qty = min(shown, 2 * self._lots()) if self.character in PAYS else shown
        if view.phase is Phase.ON_REQUEST:
            return (
                Accept(*self._here, self.name, side, qty, self._order_id)
                if view.is_quote_mine and qty
                else None
            )
        return self._enter(side, qty or self._lots(), price) if view.phase is Phase.PRE_CALL else None

    def _answer_call(self) -> Command | None:
        """An indicative price away from the worth draws the other side."""
        if self.view.phase is not Phase.CALL:
            return None
        indication, side = self._scene.model.book(PUBLIC, 0).indication, self._side(self.view.last)
        if indication and indication.price and self._chance.random() < 0.8:
            side = Side.BUY if indication.price < self._opinion else Side.SELL
        return self._enter(side, 2 * self._lots(), self._on_tick(self._opinion))

    def _answer_surplus(self) -> Command | None:
        left = self._scene.model.book(PUBLIC, 0).indication
        if self.view.phase is not Phase.BALANCING or not (left and left.surplus):
            return None
        market: Market = self._scene.model.state
        is_quoted = self._instrument.model in (Model.SPECIALIST, Model.MARKET_MAKER)
        known = market.rules.quoted_options if is_quoted else self._scene.rules.options
        options = Options(ioc="ioc" in known, accept_surplus="accept-surplus" in known)
        side = Side.SELL if left.surplus > 0 else Side.BUY
        return self._enter(side, min(abs(left.surplus), self._lots()), left.price, options)
