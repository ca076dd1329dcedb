"""What a trader does, given what he thinks an instrument is worth and what he can see."""

from random import Random

from ...floor.view import FloorView
from ...market.commands import Accept, Command, Enter, Request
from ...market.instrument import Model
from ...market.moment import Moment
from ...market.price import Price
from ...market.terms import PriceKind, Side
from .moods import Temper

BANKS = ("Nordbank", "Ruhrkredit", "Lippebank", "Rheinkasse", "Emsbank", "Wupperbank")
FREIMAKLER = ("Kessler", "Vogt", "Brandt", "Sander")
CARELESS = 0.005
"""A Spanne that is this far from the worth is money on the floor."""


class Traders:
    """The traders around one instrument, at one moment."""

    def __init__(
        self, chance: Random, view: FloorView, now: Moment, worth: float, calm: float, temper: Temper
    ) -> None:
        self._chance = chance
        self._view = view
        self._here = now, view.instrument.symbol
        self._worth = worth
        self._calm = calm
        self._temper = temper

    def order(self, order_id: str) -> Command:
        """A bank's order: eager to trade, or patient a few ticks away."""
        chance = self._chance
        side = self._side_of_gap(self._view.last)
        is_eager = chance.random() < (0.3 if self._view.trades_freely else 0.5)
        spread = max(
            self._view.instrument.tick, self._worth * self._calm * max(0.001, self._temper.swing_an_hour / 4)
        )
        distance = chance.uniform(0, 1.5) if is_eager else -chance.uniform(0.5, 4)
        limit = self._on_tick(self._worth + side.direction * distance * spread)
        is_unlimited = is_eager and chance.random() < self._temper.unlimited
        return Enter(
            *self._here, side, self._qty(), None if is_unlimited else limit, order_id, chance.choice(BANKS)
        )

    def answer_taxe(self, order_id: str) -> Command | None:
        taxe = self._view.taxe
        if (
            taxe is None
            or taxe.low is None
            or taxe.high is None
            or not (self._view.locked and self._view.takes_zurufe)
        ):
            return None
        side = self._side_of_gap((taxe.low + taxe.high) // 2)
        limit = taxe.clamp(self._on_tick(self._worth))
        return Enter(
            *self._here, side, self._lots(), limit, order_id, self._chance.choice(FREIMAKLER), zuruf=True
        )

    def answer_spanne(self, order_id: str) -> Command | None:
        """A careless Spanne is hit; a fair one is taken now and then."""
        view = self._view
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

    def answer_announcement(self, order_id: str) -> Command | None:
        """The announced move draws the other side, at what the instrument is worth."""
        announcement = self._view.announcement
        if announcement is None:
            return None
        side = Side.SELL if announcement.sign.direction > 0 else Side.BUY
        limit = self._on_tick(
            self._worth * (1 - side.direction * self._chance.uniform(0, 0.005) * self._calm)
        )
        return Enter(*self._here, side, 2 * self._lots(), limit, order_id, self._chance.choice(BANKS))

    def ask_for_spanne(self, _: str) -> Command | None:
        view = self._view
        return Request(*self._here, None) if view.trades_freely and not view.spanne else None

    def regrets(self, side: Side, limit: Price | None) -> bool:
        """Whether an order now pays too much, or has been left far behind."""
        gap = 0 if limit is None else (limit - self._worth) * side.direction / self._worth / self._calm
        return gap > CARELESS or gap < -4 * CARELESS or self._chance.random() < 0.15

    def _side_of_gap(self, price: Price | None) -> Side:
        """The cheaper the price looks, the more buyers there are."""
        gap = (self._worth - price) / self._worth / self._calm if price else 0
        return Side.BUY if self._chance.random() < 0.5 + max(-0.22, min(0.22, 20 * gap)) else Side.SELL

    def _on_tick(self, value: float) -> Price:
        tick = self._view.instrument.tick
        return max(1, round(value / tick)) * tick

    def _lots(self) -> int:
        instrument = self._view.instrument
        usual = instrument.lot if instrument.lot > 1 else 50
        return usual * self._chance.choice((1, 1, 1, 2, 2, 3, 4))

    def _qty(self) -> int:
        view, chance = self._view, self._chance
        instrument, upcoming = view.instrument, view.upcoming
        before_kassa = upcoming is not None and upcoming[0] is not PriceKind.CLOSING
        if not before_kassa or chance.random() > (0.6 if instrument.model is Model.SINGLE_PRICE else 0.25):
            return self._lots()
        qty = self._lots() * chance.choice((1, 2, 3, 4, 5, 7, 9, 13)) // 10
        return max(instrument.unit, qty - qty % instrument.unit)
