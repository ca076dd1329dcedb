"""The four steps of a call: Aufruf, Taxe, Spanne, Kurs."""

from random import Random

from ....market.events import Called, Priced, SpanneGiven, TaxeGiven
from ..props import Book, draw_book, kassa_day
from ..scene import DUE, FLOOR, ORDERS, SUMS, Do, Lesson, Say, Scene


def shown(chance: Random) -> Scene:
    book = _balanced_book(chance)
    steps = (
        Say("noon", at="12:00", shows=(*ORDERS, *SUMS), pick=book.price),
        Say("aufruf", lines=(DUE,), shows=("steps",)),
        Say("estimate", lines=(DUE,), shows=("talk",)),
        Say("commit", lines=(DUE,)),
        Say("kurs", lines=(DUE,), shows=("spotlight",)),
    )
    return Scene(kassa_day(book), steps, values=book.values)


def task(chance: Random, _: int) -> Scene:
    book = _balanced_book(chance)
    steps = (
        Do("call", Called),
        Do("taxe", TaxeGiven),
        Do("spanne", SpanneGiven),
        Do("fix", Priced, then=("spotlight",)),
    )
    return Scene(kassa_day(book), steps, FLOOR, book.values)


def _balanced_book(chance: Random) -> Book:
    """Nothing is left over at its price, as the other suffixes come in the next lesson."""
    return draw_book(chance, lambda book: book.has_one_best_price and book.found.suffix == "b")


LESSON = Lesson(shown, task)
