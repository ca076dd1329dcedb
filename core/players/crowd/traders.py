"""What one trader does, given his character, what he thinks an instrument is worth and what he can see."""

from random import Random

from msgspec import Struct

from ...market.band import Band
from ...market.commands import Command, Enter
from ...market.model import MarketModel
from ...market.moment import Moment
from ...market.options import PLAIN, Options
from ...market.price import Price, round_up
from ...market.terms import Side
from ...market.views import Access
from ...moods import Temper
from ...rules.rulebook import Rulebook
from .cast import CHARACTER_OF, Character
from .memory import Memory
from .plans import Intent, Plan
from .worth import on_tick

CARELESS = 0.005
"""A price that is this far from the worth is money on the floor."""
STOP_DISTANCE = 0.012
ERROR = {Character.BANK: 0.003, Character.CUSTOMER: 0.004, Character.WORKER: 0.002}
"""The standard deviation of an opinion. The other characters have none."""
PAYS = {Character.BANK: 0.003, Character.CUSTOMER: 0.007, Character.WORKER: 0.005}
"""How much beyond his opinion each goes to be done at once. The others want to be paid."""


class Scene(Struct, frozen=True, kw_only=True):
    """One instrument at one moment."""

    model: MarketModel
    rules: Rulebook
    now: Moment
    temper: Temper
    memory: Memory
    worth: float
    foreseen: float
    calm: float
    large_order: Side


class Trader:
    TAKES: Intent
    """What a trader of this market deals against."""
    WAITS_FOR_A_KEEPER: bool
    """Whether an order or a request lies there until somebody heeds it."""

    def __init__(self, name: str, scene: Scene, chance: Random, order_id: str) -> None:
        self.name = name
        self.character = CHARACTER_OF[name]
        self._scene = scene
        self._chance = chance
        self._order_id = order_id
        self._instrument = scene.model.instrument
        self.view = scene.model.view(Access(bank=name))
        self._here = scene.now, self._instrument.symbol
        self._opinion = self._form_opinion()

    def come_by(self) -> Command | None:
        """With whatever he has."""
        raise NotImplementedError

    def answer(self, plan: Plan) -> Command | None:
        """None also for what this market never says."""
        raise NotImplementedError

    def regrets(self, side: Side, limit: Price | None) -> bool:
        """Whether an order now pays too much, or has been left far behind."""
        gap = 0 if limit is None else -self._edge(side, limit)
        return gap > CARELESS or gap < -4 * CARELESS or self._chance.random() < 0.15

    def order(self) -> Enter:
        """Eager to trade, or patient a few ticks away."""
        chance, scene, side = self._chance, self._scene, self._side(self.view.last)
        is_eager = self.character is Character.INSIDER or chance.random() < (
            0.3 if self.view.trades_freely else 0.5
        )
        spread = max(
            self._instrument.tick, scene.worth * scene.calm * max(0.001, scene.temper.swing_an_hour / 4)
        )
        distance = chance.uniform(0, 1.5) if is_eager else -chance.uniform(0.5, 4)
        # The insider does not bid what he knows, or the others would know it too.
        around = scene.worth if self.character is Character.INSIDER else self._opinion
        is_unlimited = (
            is_eager and self.character is Character.CUSTOMER and chance.random() < 2 * scene.temper.unlimited
        )
        return self._enter(
            side,
            self._qty(),
            None if is_unlimited else self._on_tick(around + side.direction * distance * spread),
        )

    def _form_opinion(self) -> float:
        scene = self._scene
        if self.character is Character.INSIDER:
            return scene.foreseen
        if self.character is Character.FADER:
            return (2 * (scene.memory.usual_price or self.view.last or scene.worth) + scene.worth) / 3
        return scene.worth * (1 + self._chance.gauss(0, ERROR.get(self.character, 0) * scene.calm))

    def _side(self, price: Price | None) -> Side:
        """The cheaper the price looks, the more buyers there are."""
        if self.character is Character.WORKER:
            return self._scene.large_order
        cheapness = self._edge(Side.BUY, price) if price else 0
        leaning = {Character.CUSTOMER: 0.1, Character.BANK: 0.25}.get(self.character, 0.5)
        lean = leaning * max(-1, min(1, cheapness / CARELESS * (1 if self.character in PAYS else 5)))
        return Side.BUY if self._chance.random() < 0.5 + lean else Side.SELL

    def _edge(self, side: Side, price: Price) -> float:
        """What he thinks he gains, as a fraction."""
        return (self._opinion - price) * side.direction / self._scene.worth / self._scene.calm

    def _side_worth_taking(self, quote: Band) -> Side | None:
        """Who knows something takes the side that pays. The others take their own, if it is not too dear."""
        edges = {side: self._edge(side, price) for side in Side if (price := quote.price_for(side))}
        best = max(edges, key=edges.__getitem__)
        if self.character not in PAYS or (edges[best] > CARELESS and self.character is Character.BANK):
            return best if edges[best] > CARELESS / 5 else None
        side = self._side(None)
        tick = self._instrument.tick / self._scene.worth / self._scene.calm
        pays = max(PAYS[self.character], 1.5 * tick) * self._chance.uniform(0.3, 1.7)
        return side if edges.get(side, -1) > -pays else None

    def _enter(self, side: Side, qty: int, limit: Price | None, options: Options = PLAIN) -> Enter:
        client = None if options.zuruf else self._order_id
        return Enter(*self._here, side, qty, limit, self._order_id, self.name, client, options)

    def _stop_order(self) -> Enter:
        side = self._side(None)
        stop = self._on_tick(
            (self.view.last or self._opinion) * (1 + side.direction * STOP_DISTANCE * self._scene.calm)
        )
        return self._enter(side, self._lots(), None, Options(stop=stop))

    def _on_tick(self, value: float) -> Price:
        return on_tick(value, self._instrument.tick)

    def _lots(self) -> int:
        instrument = self._instrument
        usual = self._scene.rules.kinds[instrument.kind].usual_size or (
            instrument.lot if instrument.lot > 1 else 50
        )
        sizes = (1, 1, 2) if self.character is Character.CUSTOMER else (1, 2, 2, 3, 4)
        return round_up(usual, instrument.lot) * self._chance.choice(sizes)

    def _qty(self) -> int:
        return self._lots()
