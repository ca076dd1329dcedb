"""Small books that lead to a wanted case. They are drawn until the core says that one does."""

from collections.abc import Callable, Mapping
from random import Random

from ...floor.price.calculation import Calculation
from ...floor.price.single_price import price_orders
from ...market.commands import Enter
from ...market.instrument import Instrument, Kind, Model
from ...market.price import UNIT
from ...market.terms import Side
from ...rules.rulebook import Rulebook

Rulebooks = Mapping[str, Rulebook]
FLOORS = ("floor-1994", "floor-1994", "floor-2007")
LEVELS = ((50, UNIT // 10), (120, UNIT // 2), (260, UNIT // 2), (410, UNIT))


def draw_book(
    chance: Random, rulebooks: Rulebooks, wanted: Callable[[Calculation], bool], rulebook: str | None = None
) -> Calculation:
    rules = rulebooks[rulebook or chance.choice(FLOORS)]
    while True:
        level, tick = chance.choice(LEVELS)
        last = level * UNIT + chance.randint(-9, 9) * tick
        instrument = Instrument(
            symbol="", name="", kind=Kind.SHARE, model=Model.SINGLE_PRICE, tick=tick, lot=1, last=last
        )
        calculation = price_orders(
            _orders(chance, last + chance.randint(-3, 3) * tick, tick), instrument, rules
        )
        if wanted(calculation):
            return calculation


def suffix_case(calculation: Calculation) -> str:
    return "b" if calculation.suffix == "bz" else calculation.suffix


def _orders(chance: Random, middle: int, tick: int) -> list[Enter]:
    sides = [*Side, *Side, *(chance.choice(list(Side)) for _ in range(chance.randint(1, 4)))]
    chance.shuffle(sides)
    orders = []
    for place, side in enumerate(sides):
        qty = chance.choice((10, 20, 20, 30, 40, 50, 50, 80, 100, 150, 200)) + (
            chance.random() < 0.12
        ) * chance.randint(2, 8)
        limit = None if chance.random() < 0.2 else middle + chance.randint(-3, 3) * tick
        orders.append(Enter(0, "", side, qty, limit, id=chr(ord("a") + place)))
    return orders
