"""The ladder as a textbook prints it: one row a limit, the highest first."""

from collections.abc import Iterable

from msgspec import Struct

from skontro.core.floor.calculation import Calculation
from skontro.core.market.price import Price
from skontro.core.training.sights import Laddered

from ..text.words import Words

COLUMNS = ("buy", "demand", "limit", "supply", "sell", "volume")


class LadderRow(Struct, frozen=True):
    price: Price | None
    """None for the rows of unlimited orders."""
    buy: int = 0
    demand: int = 0
    supply: int = 0
    sell: int = 0
    volume: int = 0

    def cells(self, words: Words) -> list[str]:
        if self.price is None:
            limit = words.term("unlimited-buy" if self.buy else "unlimited-sell")
        else:
            limit = words.price(self.price)
        amounts = (self.buy, self.demand, self.supply, self.sell, self.volume)
        cells = [words.qty(amount) if amount else "" for amount in amounts]
        return [*cells[:2], limit, *cells[2:]]


def ladder_rows(calculation: Laddered, also: Iterable[Price | None] = ()) -> list[LadderRow]:
    """The price itself and those in `also` get a row even where no order is limited there."""
    ladder = calculation.ladder
    prices = {rung.low for rung in ladder.rungs if rung.is_limit} | {calculation.price, *also}
    rows = [LadderRow(None, buy=ladder.unlimited_buy)] if ladder.unlimited_buy else []
    for price in sorted((price for price in prices if price), reverse=True):
        rung = ladder.at(price)
        rows.append(LadderRow(price, rung.buy, rung.demand, rung.supply, rung.sell, rung.volume))
    return [*rows, LadderRow(None, sell=ladder.unlimited_sell)] if ladder.unlimited_sell else rows


def curve_steps(calculation: Laddered) -> list[tuple[Price, int, int]]:
    """The corners of the two curves, as price, demand and supply, to a tick beyond the limits."""
    if isinstance(calculation, Calculation):
        tick, last = calculation.setting.instrument.tick, calculation.setting.last
    else:
        tick, last = calculation.instrument.tick, calculation.reference
    ladder = calculation.ladder
    prices = sorted(row.price for row in ladder_rows(calculation) if row.price) or [last or tick]
    steps = []
    for price in sorted({max(tick, prices[0] - tick), *prices, prices[-1] + tick}):
        rung = ladder.at(price)
        steps += [(price, rung.demand, rung.supply - rung.sell), (price, rung.demand - rung.buy, rung.supply)]
    return steps
