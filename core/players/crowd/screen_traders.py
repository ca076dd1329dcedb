"""Traders at the screens of the electronic market."""

from msgspec.structs import replace

from ...market.commands import Accept, Command, Enter, Request
from ...market.instrument import Model
from ...market.options import Options
from ...market.terms import Phase, Side
from ...market.views import PUBLIC
from ...moods import AT_A_SCREEN
from .plans import Intent
from .traders import ASKER, Traders

STOP_DISTANCE = 0.01


class ScreenTraders(Traders):
    ORDERS_FOR_ONE = AT_A_SCREEN

    def answer(self, intent: Intent, order_id: str) -> Command | None:
        answers = {
            Intent.QUOTE: self._answer_quote,
            Intent.CALL: self._answer_call,
            Intent.SURPLUS: self._answer_surplus,
        }
        return answers[intent](order_id) if intent in answers else None

    def order(self, order_id: str) -> Enter:
        """Nobody sends a market order into a side that they see to be empty."""
        order, view = super().order(order_id), self.view
        if order.limit is None and not (view.quote or self._model.book(PUBLIC, 1).depth(order.side.other)):
            return replace(order, limit=self._on_tick(self._worth))
        return order

    def something_else(self, order_id: str) -> Command | None:
        if self.instrument.model is Model.QUOTRIX:
            return Request(*self._here, ASKER) if self.view.phase is Phase.ON_REQUEST else None
        order, draw = self.order(order_id), self._chance.random()
        draw = 0 if self.view.quote else draw  # A continuous auction has stops, and nothing else.
        if draw < 0.4:
            stop = self._on_tick(self._worth * (1 + order.side.direction * STOP_DISTANCE * self._calm))
            return replace(order, limit=None, options=Options(stop=stop))
        if draw < 0.7 and order.limit:
            return replace(order, qty=5 * order.qty, options=Options(peak=order.qty))
        return replace(order, options=Options(ioc=True)) if self.view.trades_freely else order

    def _answer_quote(self, order_id: str) -> Command | None:
        view, side = self.view, self._side_of_gap(self.view.last)
        if view.phase is not Phase.ON_REQUEST or not view.is_quote_mine or self._chance.random() < 0.5:
            return None
        return Accept(*self._here, ASKER, side, self._lots(), order_id)

    def _answer_call(self, order_id: str) -> Command | None:
        """An indicative price away from the worth draws the other side."""
        indication = self._model.book(PUBLIC, 0).indication
        if self.view.phase is not Phase.CALL:
            return None
        side = self._side_of_gap(self.view.last)
        if indication and indication.price and self._chance.random() < 0.8:
            side = Side.BUY if indication.price < self._worth else Side.SELL
        return self._for_customer(side, 2 * self._lots(), self._on_tick(self._worth), order_id)

    def _answer_surplus(self, order_id: str) -> Command | None:
        left = self._model.book(PUBLIC, 0).indication
        if self.view.phase is not Phase.BALANCING or not (left and left.surplus):
            return None
        side = Side.SELL if left.surplus > 0 else Side.BUY
        order = self._for_customer(side, min(abs(left.surplus), self._lots()), left.price, order_id)
        return replace(
            order, options=Options(ioc=True, accept_surplus="accept-surplus" in self._rules.options)
        )
