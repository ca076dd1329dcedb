"""Invented shares, small books with round figures, and the day around them."""

from collections.abc import Callable, Iterable, Sequence
from random import Random
from typing import Any

import tomli_w
from msgspec import Struct
from msgspec.structs import replace

from ...day import Day
from ...files.day_file import day_from_text
from ...files.rulebooks import load_rulebook
from ...files.spelling import spell
from ...floor.price.calculation import Calculation
from ...floor.price.single_price import price_orders
from ...market.commands import Enter
from ...market.instrument import Instrument, Kind, Model
from ...market.price import UNIT, Price, decimal_text
from ...market.terms import Side
from ..random_day import COMPANIES

FLOOR_1994 = "floor-1994"
BANKS = ("Nordbank", "Ruhrkredit", "Lippebank", "Emsbank", "Wupperbank", "Rheinkasse", "Vogt", "Brandt")
SIZES = (50, 100, 100, 150, 200, 200, 250, 300)


class Share(Struct, frozen=True):
    symbol: str
    name: str
    last: Price
    tick: Price

    def at(self, ticks: int) -> Price:
        return self.last + ticks * self.tick

    @property
    def values(self) -> dict[str, object]:
        return {"symbol": self.symbol, "name": self.name, "last": self.last, "tick": self.tick}


class Book(Struct, frozen=True):
    share: Share
    orders: tuple[Enter, ...]
    found: Calculation

    @property
    def price(self) -> Price:
        assert self.found.price is not None
        return self.found.price

    @property
    def limits_that_trade(self) -> list[Price]:
        return [rung.low for rung in self.found.ladder.rungs if rung.is_limit and rung.volume and rung.low]

    def sums_at(self, price: Price) -> dict[str, object]:
        rung = self.found.ladder.at(price)
        sums = {"demand": rung.demand, "supply": rung.supply, "volume": rung.volume, "surplus": rung.surplus}
        return {"price": price, **sums}

    @property
    def values(self) -> dict[str, object]:
        at_price = self.sums_at(self.price) if self.found.price else {}
        return self.share.values | at_price | {"suffix": self.found.suffix}

    @property
    def has_one_best_price(self) -> bool:
        finding = self.found.finding
        return finding is not None and finding.most_turnover.is_single and self.found.sign is None


def draw_share(chance: Random, least: int = 300, most: int = 700, tick: Price = UNIT) -> Share:
    """By default so dear that a Spanne of whole marks is lawful, and the sums are all there is to do."""
    symbol, name, *_ = chance.choice(COMPANIES)
    return Share(symbol, name, chance.randint(least, most) * UNIT, tick)


def draw_orders(chance: Random, share: Share, around: int = 0, unlimited: float = 0.3) -> list[Enter]:
    """Three limits a side, within two ticks of a middle, and with this chance an unlimited order."""
    wishes: list[tuple[Side, Price | None]] = []
    for side in Side:
        wishes += [(side, share.at(around + ticks)) for ticks in chance.sample(range(-2, 3), 3)]
        wishes += [(side, None)] * (chance.random() < unlimited)
    chance.shuffle(wishes)
    return [
        Enter(0, share.symbol, side, chance.choice(SIZES), limit, by=bank)
        for (side, limit), bank in zip(wishes, chance.sample(BANKS, len(wishes)), strict=True)
    ]


def book_of(share: Share, orders: Sequence[Enter]) -> Book:
    """Its fills go by each order's place, counted from "1", as its ids on the floor do."""
    instrument = Instrument(
        symbol=share.symbol,
        name=share.name,
        kind=Kind.SHARE,
        model=Model.SINGLE_PRICE,
        tick=share.tick,
        lot=1,
        last=share.last,
    )
    numbered = [replace(order, id=str(place)) for place, order in enumerate(orders, 1)]
    return Book(share, tuple(orders), price_orders(numbered, instrument, load_rulebook(FLOOR_1994)))


def draw_book(chance: Random, wanted: Callable[[Book], bool], unlimited: float = 0.3) -> Book:
    """Drawn until the core says that one is as wanted."""
    while True:
        share = draw_share(chance)
        if wanted(book := book_of(share, draw_orders(chance, share, chance.randint(-2, 2), unlimited))):
            return book


def script_of(orders: Iterable[Enter], hour: str = "11:") -> str:
    """One a minute, from the full hour."""
    return "".join(f"{hour}{minute:02} {spell(order)}\n" for minute, order in enumerate(orders))


def day_of(
    share: Share, script: str, start: str = "11:59", instrument: dict[str, Any] | None = None, **keys: Any
) -> Day:
    """On the floor of 1994, with a Kassakurs alone, unless `instrument` and `keys` say otherwise."""
    listed = {"symbol": share.symbol, "name": share.name, "model": str(Model.SINGLE_PRICE)}
    listed |= {"last": decimal_text(share.last), "tick": decimal_text(share.tick)}
    top = {"date": "1994-09-12", "rulebook": FLOOR_1994, "start": start, "script": script}
    return day_from_text(tomli_w.dumps(top | keys | {"instrument": [listed | (instrument or {})]}))


def kassa_day(book: Book, later: str = "") -> Day:
    """Its steps fall due at 12:00:00, 12:00:10, 12:00:30 and 12:01:00."""
    return day_of(book.share, script_of(book.orders) + later)
