"""Traders who stand at the Skontroführer's barrier and answer what he calls."""

from ...market.commands import Accept, Command, Enter, Request
from ...market.instrument import Model
from ...market.options import Options
from ...market.price import Price
from ...market.terms import PriceKind, Side
from .plans import Intent
from .traders import CARELESS, Traders

FREIMAKLER = ("Kessler", "Vogt", "Brandt", "Sander")


class FloorTraders(Traders):
    def answer(self, intent: Intent, order_id: str) -> Command | None:
        answers = {
            Intent.TAXE: self._answer_taxe,
            Intent.SPANNE: self._answer_spanne,
            Intent.ANNOUNCEMENT: self._answer_announcement,
        }
        return answers[intent](order_id) if intent in answers else None

    def _answer_taxe(self, order_id: str) -> Command | None:
        taxe = self.view.taxe
        if (
            taxe is None
            or taxe.low is None
            or taxe.high is None
            or not (self.view.locked and self.view.takes_zurufe)
        ):
            return None
        side = self._side_of_gap((taxe.low + taxe.high) // 2)
        limit = taxe.clamp(self._on_tick(self._worth))
        return Enter(
            *self._here,
            side,
            self._lots(),
            limit,
            order_id,
            self._chance.choice(FREIMAKLER),
            options=Options(zuruf=True),
        )

    def _answer_spanne(self, order_id: str) -> Command | None:
        """A careless Spanne is hit; a fair one is taken now and then."""
        view = self.view
        if view.spanne is None or not view.takes_zurufe:
            return None
        edges = {
            side: (self._worth - price) * side.direction / self._worth / self._calm
            for side in Side
            if (price := view.spanne.price_for(side))
        }
        side = max(edges, key=edges.__getitem__)
        appetite = 1 if edges[side] > CARELESS else 0.5 if view.trades_freely else 0.06
        if edges[side] < -CARELESS or self._chance.random() >= appetite:
            return None
        return Accept(*self._here, self._chance.choice(FREIMAKLER), side, self._lots(), order_id)

    def _answer_announcement(self, order_id: str) -> Command | None:
        """The announced move draws the other side, at what the instrument is worth."""
        announcement = self.view.announcement
        if announcement is None:
            return None
        side = Side.SELL if announcement.sign.direction > 0 else Side.BUY
        limit = self._on_tick(
            self._worth * (1 - side.direction * self._chance.uniform(0, 0.005) * self._calm)
        )
        return self._for_customer(side, 2 * self._lots(), limit, order_id)

    def something_else(self, order_id: str) -> Command | None:
        """Asks for a Spanne."""
        view = self.view
        return Request(*self._here, None) if view.trades_freely and not view.spanne else None

    def regrets(self, side: Side, limit: Price | None) -> bool:
        return not self.view.locked and super().regrets(side, limit)

    def _qty(self) -> int:
        view, chance = self.view, self._chance
        instrument, upcoming = self.instrument, view.upcoming
        before_kassa = upcoming is not None and upcoming[0] is not PriceKind.CLOSING
        if not before_kassa or chance.random() > (0.6 if instrument.model is Model.SINGLE_PRICE else 0.25):
            return self._lots()
        qty = self._lots() * chance.choice((1, 2, 3, 4, 5, 7, 9, 13)) // 10
        return max(instrument.unit, qty - qty % instrument.unit)
