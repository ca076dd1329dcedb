"""All that decides a price, apart from the orders."""

from msgspec import Struct

from ...market.band import Band
from ...market.instrument import Instrument, Model
from ...market.price import Price
from ...market.terms import PriceKind
from ...rules.rulebook import KindRules, Rulebook


class Setting(Struct, frozen=True):
    rules: Rulebook
    instrument: Instrument
    kind: PriceKind
    last: Price | None
    """The last numeric notation."""
    takes_all: bool = False
    """A crash-Kurs, which takes the orders for other prices too."""
    within: Band | None = None
    """Where the Skontroführer rations rather than let the price run (§ 9 (2))."""
    needs_no_sign: bool = False
    parallel: Band | None = None
    """The quote of a parallel market."""
    accepted: Price | None = None
    """Where a trader has evened out one side of the Spanne (§ 6.2.4.5)."""
    estimate: Price | None = None
    """For a notation without turnover: the figure that was announced, or else the issuer's."""
    is_announced: bool = False

    @property
    def kind_rules(self) -> KindRules:
        return self.rules.kinds[self.instrument.kind]

    @property
    def step(self) -> int:
        """The smallest amount that trades at this kind of price."""
        return self.instrument.unit if self.kind is PriceKind.KASSA else self.instrument.lot

    @property
    def keeps_lots_whole(self) -> bool:
        return self.kind is PriceKind.KASSA and self.instrument.model is Model.VARIABLE and not self.takes_all

    @property
    def has_plain_prices(self) -> bool:
        return self.kind is PriceKind.VARIABLE and self.rules.plain_variable_prices
