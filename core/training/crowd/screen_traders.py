"""Traders at the screens of the electronic market."""

from msgspec.structs import replace

from ...electronic.view import ElectronicView
from ...market.commands import Accept, Command, Enter, Request
from ...market.instrument import Model
from ...market.options import Options
from ...market.terms import Phase, Side
from .traders import Traders

STOP_DISTANCE = 0.01
ASKER = "Kessler"


class ScreenTraders(Traders[ElectronicView]):
    def order(self, order_id: str) -> Enter:
        """Nobody sends a market order into a side that they see to be empty."""
        order, view = super().order(order_id), self._view
        if order.limit is None and not (view.quote or view.depth(order.side.other, 1)):
            return replace(order, limit=self._on_tick(self._worth))
        return order

    def something_else(self, order_id: str) -> Command | None:
        if self._view.instrument.model is Model.QUOTRIX:
            return Request(*self._here, ASKER) if self._view.phase is Phase.ON_REQUEST else None
        order, draw = self.order(order_id), self._chance.random()
        draw = 0 if self._view.quote else draw  # A continuous auction has stops, and nothing else.
        if draw < 0.4:
            stop = self._on_tick(self._worth * (1 + order.side.direction * STOP_DISTANCE * self._calm))
            return replace(order, limit=None, options=Options(stop=stop))
        if draw < 0.7 and order.limit:
            return replace(order, qty=5 * order.qty, options=Options(peak=order.qty))
        return replace(order, options=Options(ioc=True)) if self._view.trades_freely else order

    def answer_quote(self, order_id: str) -> Command | None:
        view, side = self._view, self._side_of_gap(self._view.last)
        if view.phase is not Phase.ON_REQUEST or not view.is_for(ASKER) or self._chance.random() < 0.5:
            return None
        return Accept(*self._here, ASKER, side, self._lots(), order_id)

    def answer_call(self, order_id: str) -> Command | None:
        """An indicative price away from the worth draws the other side."""
        indication = self._view.indication
        if self._view.phase is not Phase.CALL:
            return None
        side = self._side_of_gap(self._view.last)
        if indication and self._chance.random() < 0.8:
            side = Side.BUY if indication.price < self._worth else Side.SELL
        return self._for_customer(side, 2 * self._lots(), self._on_tick(self._worth), order_id)

    def answer_surplus(self, order_id: str) -> Command | None:
        left = self._view.indication
        if self._view.phase is not Phase.BALANCING or not (left and left.surplus):
            return None
        side = Side.SELL if left.surplus > 0 else Side.BUY
        order = self._for_customer(side, min(abs(left.surplus), self._lots()), left.price, order_id)
        return replace(order, options=Options(ioc=True, accept_surplus=self._view.knows("accept-surplus")))
