"""The suffix: which side is left over at the price, and how much of it."""

from random import Random

from ....market.events import Priced
from ....market.price import UNIT
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..call_props import PLAIN, RHEINWERK, is_usual_step, orders_of, up_to_the_spanne
from ..props import Book, book_of, day_of, draw_book, kassa_day, script_of
from ..scene import ANSWER, DUE, FLOOR, ORDERS, Ask, Do, Lesson, Say, Scene

CASES = (("bG", "bB"), ("ebG", "ebB"), PLAIN)
ROWS = (
    (Side.BUY, 200, 403, "Nordbank"),
    (Side.BUY, 200, 402, "Lippebank"),
    (Side.SELL, 100, 401, "Ruhrkredit"),
    (Side.SELL, 300, 402, "Emsbank"),
    (Side.BUY, 200, 402, "Vogt"),
    (Side.BUY, 600, 402, "Brandt"),
    (Side.SELL, 1000, 402, "Wupperbank"),
)


def shown(_: Random) -> Scene:
    orders = orders_of(ROWS)
    lines = up_to_the_spanne(book_of(RHEINWERK, orders))
    steps = (
        Say("even", at="11:03", pick=402 * UNIT),
        Say("geld", at="11:04", pick=402 * UNIT),
        Say("who-waits", pick=402 * UNIT),
        Say("little", at="11:05", pick=402 * UNIT),
        Say("brief", at="11:06", pick=402 * UNIT),
        Say("fixed", lines=(*lines, DUE), shows=("spotlight",)),
        Say("tie"),
    )
    return Scene(day_of(RHEINWERK, script_of(orders), start="11:02"), steps, (*ORDERS, *ANSWER))


def task(chance: Random, case: int) -> Scene:
    suffix = chance.choice(CASES[case])
    book = draw_book(chance, lambda book: book.has_one_best_price and book.found.suffix == suffix)
    call, *quotes = up_to_the_spanne(book)
    # Each has its own reason, under the same question.
    kind = "fix-even" if suffix == "b" else "fix-little" if suffix.startswith("e") else "fix-left"
    steps = (
        Ask("price", AnswerForm.PRICE, book.price, lines=(call,)),
        Ask("left", AnswerForm.QTY, book.found.ladder.at(book.price).surplus, pick=book.price),
        Do(kind, Priced, accepts=is_usual_step, lines=tuple(quotes), then=("spotlight",)),
    )
    return Scene(kassa_day(book), steps, FLOOR, book.values | _at_the_limit(book))


def _at_the_limit(book: Book) -> dict[str, object]:
    sharing = book.found.sharing
    if sharing is None:
        return {}
    long = "Geld" if sharing.side is Side.BUY else "Brief"
    first = book.found.volume - sharing.available
    return {"long": long, "first": first, "wanted": sharing.wanted, "available": sharing.available}


LESSON = Lesson(shown, task, cases=len(CASES), tried=2, goal=3)
