"""The floor of 2007: a price in euro, and the fee that the Skontroführer charges for it."""

from random import Random

from msgspec.structs import replace

from ....day import Day
from ....market.events import Priced
from ....market.instrument import Kind
from ....market.price import UNIT
from ....rules.fees import CENT, fee_for, value_of
from ...drills.exercise import AnswerForm
from ..props import Book, Share, day_of, draw_share, script_of
from ..scene import DUE, FLOOR, Ask, Do, Lesson, Say, Scene
from ..trade_props import NOMINAL_A_PIECE, book_on, draw_bond, is_plain, orders_that_give

KINDS = ((Kind.SHARE, Kind.DAX_SHARE), (Kind.WARRANT,), (Kind.BOND,))


def shown(chance: Random) -> Scene:
    day, book = _trade(chance, Kind.SHARE)
    large, small = (_fee(day, book, qty) for qty in _fills(book))
    steps = (
        Say("euro", lines=(DUE,) * 4, shows=("spotlight",)),
        Say("fee", values=dict(large)),
        Say("free", values=dict(small), shows=("own",)),
        Say("others"),
        Say("changed"),
        Say("frankfurt"),
    )
    return Scene(day, steps, FLOOR, book.values)


def task(chance: Random, case: int) -> Scene:
    kind = chance.choice(KINDS[case])
    day, book = _trade(chance, kind)
    fees = (
        Ask(str(kind), AnswerForm.MONEY, values["fee"], values=dict(values))
        for values in (_fee(day, book, qty) for qty in _fills(book))
    )
    steps: tuple[Ask | Do, ...] = (Do("finish", Priced, lines=(DUE, DUE), then=("spotlight",)), *fees)
    return Scene(day, steps, FLOOR, book.values)


def _trade(chance: Random, kind: Kind) -> tuple[Day, Book]:
    """At a round price, a tick or two from the last."""
    listed = _draw(chance, kind)
    share = replace(listed, last=listed.at(chance.choice((-2, -1, 1, 2))))
    times = NOMINAL_A_PIECE if kind is Kind.BOND else 1
    orders = orders_that_give(chance, share, listed.last, times, _has_large_and_small)
    day = day_of(
        share, script_of(orders), instrument={"kind": str(kind)}, date="2007-12-10", rulebook="floor-2007"
    )
    return day, book_on(day, share, orders)


def _draw(chance: Random, kind: Kind) -> Share:
    if kind is Kind.BOND:
        return draw_bond(chance)
    if kind is Kind.WARRANT:
        return Share("RWO", "Rheinwerk Call", chance.randint(5, 8) * UNIT, CENT)
    return replace(draw_share(chance), last=chance.choice((30, 40, 50)) * UNIT, tick=10 * CENT)


def _has_large_and_small(book: Book) -> bool:
    """So that one order pays the rate, and the other comes to the free amount or the least fee."""
    if not is_plain(book) or book.found.suffix != "b":
        return False
    large, small = _fills(book)
    return large >= 200 and small <= 100


def _fills(book: Book) -> tuple[int, int]:
    fills = [qty for qty in book.found.fills.values() if qty]
    return max(fills), min(fills)


def _fee(day: Day, book: Book, qty: int) -> dict[str, int]:
    """With its working: the rate of the band, and what it comes to before any least fee."""
    kind, rules = day.instruments[0].kind, day.rules
    amount = qty * UNIT if kind is Kind.BOND else value_of(qty, book.price, kind, rules)
    rate = next((band.per_mille for band in reversed(rules.fees[kind].bands) if amount > band.above), 0)
    working = {"qty": qty, "amount": amount, "rate": rate, "exact": amount * rate // (1000 * UNIT)}
    return working | {"fee": fee_for(qty, book.price, kind, rules)}


LESSON = Lesson(shown, task, cases=3, goal=3)
