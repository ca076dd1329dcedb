"""A bond: its price in per cent, its thresholds, what the buyer pays, and when."""

from datetime import date
from random import Random

from ....day import Day
from ....market.events import Priced
from ....market.instrument import Kind
from ....market.price import UNIT
from ....market.terms import Side, Sign
from ....rules.calendar import settlement_date, trading_day
from ....rules.fees import CENT, value_of
from ...drills.exercise import AnswerForm, one_of
from ..props import Book, day_of, script_of
from ..scene import DUE, FLOOR, ORDERS, SUMS, Ask, Do, Lesson, Say, Scene
from ..trade_props import NOMINAL_A_PIECE, book_on, draw_bond, orders_that_give, up_to_the_spanne

HOLIDAYS = (date(1994, 5, 12), date(1994, 5, 23), date(1994, 10, 3))
"""Each is the only one within a week."""
SHOWN_ON = HOLIDAYS[-1], 1
"""So many trading days before that holiday. No task repeats it."""
MOVES = ((60, 100, 120, 140), (160, 180, 200, 250), (320, 350))
"""In hundredths of a point: for no sign, for one and for two. A share would need none."""


def shown(chance: Random) -> Scene:
    day, book, values = _trade(chance, 50, *SHOWN_ON)
    steps = (
        Say("nominal", at="12:00", pick=book.price),
        Say("thresholds"),
        Say("narrow", lines=(DUE,) * 3, shows=("steps", "talk")),
        Say("pays", lines=(DUE,), shows=("spotlight",)),
        Say("settles"),
        Say("besides"),
    )
    return Scene(day, steps, (*ORDERS, *SUMS), values)


def task(chance: Random, case: int) -> Scene:
    move = chance.choice((-1, 1)) * chance.choice(MOVES[case])
    days = [
        (holiday, before) for holiday in HOLIDAYS for before in (1, 2, 3) if (holiday, before) != SHOWN_ON
    ]
    day, book, values = _trade(chance, move, *chance.choice(days))
    sign = Sign.PLUS if move > 0 else Sign.MINUS
    signs = ("none", sign, sign * 2)
    steps = (
        Ask("sign", **one_of(signs, book.found.sign or "none", chance), at="12:00"),
        Do("finish", Priced, lines=up_to_the_spanne(book.found), shows=FLOOR, then=("spotlight",)),
        Ask("amount", AnswerForm.QTY, _amount(day, book)),
        Ask("date", AnswerForm.DATE, settlement_date(day.date, day.rules)),
    )
    return Scene(day, steps, ORDERS, values)


def _trade(chance: Random, move: int, holiday: date, days_before: int) -> tuple[Day, Book, dict[str, object]]:
    bond, today = draw_bond(chance), trading_day(holiday, -days_before)
    orders = orders_that_give(chance, bond, bond.last + move * CENT, NOMINAL_A_PIECE)
    day = day_of(bond, script_of(orders), instrument={"kind": str(Kind.BOND)}, date=today.isoformat())
    book = book_on(day, bond, orders)
    values = {"today": today, "holiday": holiday, "next": trading_day(today, 1), "move": abs(move) * CENT}
    values |= {"settles": settlement_date(today, day.rules), "qty": _least_fill(book)}
    return day, book, book.values | values | {"amount": _amount(day, book)}


def _least_fill(book: Book) -> int:
    """Of a buyer. The least is the easiest to reckon with."""
    orders = {str(place): order for place, order in enumerate(book.orders, 1)}
    return min(qty for name, qty in book.found.fills.items() if qty and orders[name].side is Side.BUY)


def _amount(day: Day, book: Book) -> int:
    """In whole marks, which these figures always give."""
    return value_of(_least_fill(book), book.price, Kind.BOND, day.rules) // UNIT


LESSON = Lesson(shown, task, cases=3)
