"""The two reference prices, and the corridors around them (BörsO 2007 §§ 65–66)."""

from functools import lru_cache

from ..market.band import Band
from ..market.instrument import Instrument
from ..market.price import Distance, Price, round_down, round_up
from ..rules.rulebook import ElectronicRules

OPEN = Band(None, None)


@lru_cache(4096)
def _inside_both(
    last: Price, static: Price, widths: tuple[int, bool, int, bool, Price]
) -> tuple[Price, Price]:
    """Asked before every trade, and prices come back to the same few."""
    near, far, tick = Distance(*widths[:2]).of(last), Distance(*widths[2:4]).of(static), widths[4]
    return round_up(max(last - near, static - far), tick), round_down(min(last + near, static + far), tick)


class Corridors:
    def __init__(self, instrument: Instrument, rules: ElectronicRules) -> None:
        self._tick = instrument.tick
        self._dynamic = width = instrument.corridor or rules.corridor
        self._static = instrument.static_corridor or width.times(rules.static_times)
        self._middle = instrument.middle_corridor or width.times(rules.middle_times)
        self._outer = instrument.outer_corridor or width.times(rules.outer_times)
        self._widths = width.amount, width.relative, self._static.amount, self._static.relative, self._tick
        self.reference: Price | None = instrument.last
        """The last price."""
        self.static_reference: Price | None = instrument.last
        """The day's last auction price, or else the last price before this day."""

    @property
    def dynamic(self) -> Band:
        return self._around(self.reference, self._dynamic)

    @property
    def static(self) -> Band:
        return self._around(self.static_reference, self._static)

    @property
    def middle(self) -> Band:
        return self._around(self.reference, self._middle)

    @property
    def outer(self) -> Band:
        return self._around(self.reference, self._outer)

    def left_by(self, price: Price) -> Band | None:
        """The inner corridor that this price lies outside of."""
        low, high = _inside_both(self.reference or price, self.static_reference or price, self._widths)
        if low <= price <= high:
            return None
        if price not in (dynamic := self.dynamic):
            return dynamic
        return None if price in (band := self.static) else band

    def set_both(self, price: Price | None) -> None:
        self.reference = self.static_reference = price

    def _around(self, middle: Price | None, width: Distance) -> Band:
        if middle is None:
            return OPEN
        reach, tick = width.of(middle), self._tick
        return Band(max(tick, round_up(middle - reach, tick)), max(tick, round_down(middle + reach, tick)))
