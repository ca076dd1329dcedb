"""What a trader does, given what he thinks an instrument is worth and what he can see."""

from random import Random
from typing import ClassVar

from ...market.commands import Command, Enter
from ...market.model import MarketModel
from ...market.moment import Moment
from ...market.price import Price, round_up
from ...market.terms import Side
from ...market.views import Access
from ...moods import Temper
from ...rules.rulebook import Rulebook
from .plans import Intent

BANKS = ("Nordbank", "Ruhrkredit", "Lippebank", "Rheinkasse", "Emsbank", "Wupperbank")
CARELESS = 0.005
"""A Spanne that is this far from the worth is money on the floor."""


ASKER = "Kessler"
"""Who asks for a quote on Quotrix."""


class Traders:
    """The traders around one instrument, at one moment."""

    ORDERS_FOR_ONE: ClassVar[int] = 1
    """How many orders come here for one that is shouted on the floor."""

    def __init__(
        self,
        chance: Random,
        model: MarketModel,
        rules: Rulebook,
        now: Moment,
        worth: float,
        calm: float,
        temper: Temper,
    ) -> None:
        self._chance = chance
        self._model = model
        self._rules = rules
        self.instrument = model.instrument
        self.view = model.view(Access(bank=ASKER))
        self._here = now, self.instrument.symbol
        self._worth = worth
        self._calm = calm
        self._temper = temper

    def order(self, order_id: str) -> Enter:
        """A bank's order: eager to trade, or patient a few ticks away."""
        chance = self._chance
        side = self._side_of_gap(self.view.last)
        is_eager = chance.random() < (0.3 if self.view.trades_freely else 0.5)
        spread = max(
            self.instrument.tick, self._worth * self._calm * max(0.001, self._temper.swing_an_hour / 4)
        )
        distance = chance.uniform(0, 1.5) if is_eager else -chance.uniform(0.5, 4)
        limit = self._on_tick(self._worth + side.direction * distance * spread)
        is_unlimited = is_eager and chance.random() < self._temper.unlimited
        return self._for_customer(side, self._qty(), None if is_unlimited else limit, order_id)

    def answer(self, intent: Intent, order_id: str) -> Command | None:
        """None also for what this market never says."""
        raise NotImplementedError

    def something_else(self, order_id: str) -> Command | None:
        """What is done now and then in place of a plain order."""
        raise NotImplementedError

    def regrets(self, side: Side, limit: Price | None) -> bool:
        """Whether an order now pays too much, or has been left far behind."""
        gap = 0 if limit is None else (limit - self._worth) * side.direction / self._worth / self._calm
        return gap > CARELESS or gap < -4 * CARELESS or self._chance.random() < 0.15

    def _for_customer(self, side: Side, qty: int, limit: Price | None, order_id: str) -> Enter:
        return Enter(*self._here, side, qty, limit, order_id, self._chance.choice(BANKS), client=order_id)

    def _side_of_gap(self, price: Price | None) -> Side:
        """The cheaper the price looks, the more buyers there are."""
        gap = (self._worth - price) / self._worth / self._calm if price else 0
        return Side.BUY if self._chance.random() < 0.5 + max(-0.22, min(0.22, 20 * gap)) else Side.SELL

    def _on_tick(self, value: float) -> Price:
        tick = self.instrument.tick
        return max(1, round(value / tick)) * tick

    def _lots(self) -> int:
        instrument = self.instrument
        usual = self._rules.kinds[instrument.kind].usual_size or (
            instrument.lot if instrument.lot > 1 else 50
        )
        usual = round_up(usual, instrument.lot)
        return usual * self._chance.choice((1, 1, 1, 2, 2, 3, 4))

    def _qty(self) -> int:
        return self._lots()
