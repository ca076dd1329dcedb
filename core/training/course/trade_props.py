"""For the lessons on trading between the prices, and on what a trade is worth."""

from collections.abc import Callable, Sequence
from random import Random

from msgspec.structs import replace

from ...day import Day
from ...floor.price.calculation import Calculation
from ...floor.price.single_price import price_orders
from ...market.commands import Command, Enter, Spanne
from ...market.instrument import Model
from ...market.price import UNIT, Price, decimal_text
from ...market.terms import Side
from .props import BANKS, Book, Share, book_of, day_of, draw_orders, draw_share, script_of
from .scene import DUE

LOT = 50
CRIES = {Side.BUY: "von-dir", Side.SELL: "an-dich"}
CRY_NAMES = {Side.BUY: "Von Dir", Side.SELL: "An Dich"}
ASKED_AT = "10:45"
NOMINAL_A_PIECE = 200
"""Turns the sizes of a book of shares into those of a bond."""


def draw_variable_share(chance: Random) -> Share:
    """Its usual Spanne is three marks wide, and a move of fifteen needs no sign."""
    return draw_share(chance, 330, 490)


def variable_day(share: Share, orders: Sequence[Enter], later: str, **keys: object) -> Day:
    """It has opened at its last price, and the orders have come since."""
    opening = (Enter(0, share.symbol, side, 2 * LOT, share.last, by=BANKS[side.direction]) for side in Side)
    script = script_of(opening, "09:") + "".join(
        f"10:40{line[5:]}\n" for line in script_of(orders).splitlines()
    )
    return day_of(share, script + later, "10:44", {"model": str(Model.VARIABLE)}, **keys)


def spanne_line(bid: Price, ask: Price) -> str:
    return f"spanne {decimal_text(bid)} {decimal_text(ask)}"


def is_two_sided(command: Command) -> bool:
    return isinstance(command, Spanne) and None not in (command.bid, command.ask)


def is_plain(book: Book) -> bool:
    return book.has_one_best_price and book.found.suffix in ("b", "bG", "bB")


def orders_that_give(
    chance: Random, share: Share, price: Price, times: int = 1, wanted: Callable[[Book], bool] = is_plain
) -> list[Enter]:
    """A book is drawn near the last price and then moved, which is quicker than waiting for this price."""
    while not wanted(book := book_of(share, draw_orders(chance, share))):
        pass
    move = price - book.price
    return [
        replace(each, qty=each.qty * times, limit=each.limit and each.limit + move) for each in book.orders
    ]


def book_on(day: Day, share: Share, orders: Sequence[Enter]) -> Book:
    """By the day's own rules and kind of instrument."""
    numbered = [replace(order, id=str(place)) for place, order in enumerate(orders, 1)]
    return Book(share, tuple(orders), price_orders(numbered, day.instruments[0], day.rules))


def up_to_the_spanne(found: Calculation) -> tuple[str, ...]:
    """Aufruf and Taxe. An announcement opens the book again, so a second Aufruf follows it."""
    return (DUE,) * (3 if found.sign else 2)


def draw_bond(chance: Random) -> Share:
    """A tick to either side of a price is as wide as its Spanne may be."""
    return Share("LAN", "Landesanleihe", chance.randrange(960, 1040, 5) * UNIT // 10, UNIT // 20)
