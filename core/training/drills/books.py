"""Small books that lead to a wanted case. They are drawn until the core says that one does."""

from collections.abc import Callable, Mapping
from random import Random
from typing import NamedTuple

from ...floor.price.calculation import Calculation
from ...floor.price.single_price import price_orders
from ...market.commands import Enter
from ...market.instrument import Instrument, Kind, Model
from ...market.price import UNIT
from ...market.terms import Side
from ...rules.rulebook import Rulebook
from .grades import Grade

Rulebooks = Mapping[str, Rulebook]
FLOORS = ("floor-1994", "floor-1994", "floor-2007")
LEVELS = ((50, UNIT // 10), (120, UNIT // 2), (260, UNIT // 2), (410, UNIT))


class Shape(NamedTuple):
    """What a grade's books look like."""

    extra_orders: tuple[int, int]
    """The fewest and the most, beyond two on each side."""
    sizes: tuple[int, ...]
    odd: float
    unlimited: float
    """How likely an order has an odd size, or no limit."""
    reach: int
    """In ticks around the middle."""


SHAPES = {
    Grade.EASY: Shape((0, 0), (100, 200, 300, 400, 500), 0, 0, 2),
    Grade.MIDDLE: Shape((1, 2), (20, 20, 50, 50, 100, 200, 250), 0, 0.2, 2),
    Grade.HARD: Shape((1, 4), (10, 20, 20, 30, 40, 50, 50, 80, 100, 150, 200), 0.12, 0.2, 3),
}


def draw_book(
    chance: Random,
    rulebooks: Rulebooks,
    wanted: Callable[[Calculation], bool],
    rulebook: str | None = None,
    grade: Grade = Grade.HARD,
) -> Calculation:
    rules = rulebooks[rulebook or chance.choice(FLOORS)]
    while True:
        level, tick = chance.choice(LEVELS)
        last = level * UNIT + chance.randint(-9, 9) * tick
        instrument = Instrument(
            symbol="", name="", kind=Kind.SHARE, model=Model.SINGLE_PRICE, tick=tick, lot=1, last=last
        )
        calculation = price_orders(
            _orders(chance, last + chance.randint(-3, 3) * tick, tick, grade), instrument, rules
        )
        if wanted(calculation):
            return calculation


def suffix_case(calculation: Calculation) -> str:
    return "b" if calculation.suffix == "bz" else calculation.suffix


def _orders(chance: Random, middle: int, tick: int, grade: Grade) -> list[Enter]:
    shape = SHAPES[grade]
    sides = [*Side, *Side, *(chance.choice(list(Side)) for _ in range(chance.randint(*shape.extra_orders)))]
    chance.shuffle(sides)
    orders = []
    for place, side in enumerate(sides):
        qty = chance.choice(shape.sizes) + (chance.random() < shape.odd) * chance.randint(2, 8)
        is_unlimited = chance.random() < shape.unlimited
        limit = None if is_unlimited else middle + chance.randint(-shape.reach, shape.reach) * tick
        orders.append(Enter(0, "", side, qty, limit, id=chr(ord("a") + place)))
    return orders
