"""The Zuruf that breaks one's Spanne, and the one that does not."""

from random import Random

from msgspec.structs import replace

from ....files.spelling import spell
from ....market.commands import Enter
from ....market.events import Priced
from ....market.options import Options
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..call_props import PLAIN, up_to_the_spanne
from ..props import Book, book_of, draw_book, kassa_day
from ..scene import DUE, FLOOR, SUMS, Ask, Do, Lesson, Say, Scene

CRIES_AT = "12:00:15"


def shown(chance: Random) -> Scene:
    before, after = _books(chance, breaks=True)
    steps = (
        Say("spanne-stands", lines=up_to_the_spanne(before), pick=before.price),
        Say("cry", at=CRIES_AT),
        Say("broken", pick=after.price),
        Say("anew", lines=(DUE,)),
        Say("at-last", lines=(DUE,), shows=("spotlight",)),
    )
    return _scene(before, after, steps, (*FLOOR, *SUMS))


def task(chance: Random, case: int) -> Scene:
    before, after = _books(chance, breaks=case != 1)
    steps = (
        Ask("before", AnswerForm.PRICE, before.price, lines=(DUE,), values=before.values),
        Say("given", lines=up_to_the_spanne(before)[1:]),
        Ask("after", AnswerForm.PRICE, after.price, at=CRIES_AT),
        Do("finish", Priced, then=("spotlight",)),
    )
    return _scene(before, after, steps, FLOOR)


def _scene(before: Book, after: Book, steps: tuple[Say | Ask | Do, ...], shows: tuple[str, ...]) -> Scene:
    cry, tick = after.orders[-1], before.share.tick
    values = {"first": before.price, "bid": before.price - tick, "ask": before.price + tick}
    values |= {"qty": cry.qty, "limit": cry.limit or 0}
    day = kassa_day(before, f"{CRIES_AT} {spell(cry)}")
    return Scene(day, steps, shows, after.values | values | {"side": cry.side, "by": cry.by})


def _books(chance: Random, breaks: bool) -> tuple[Book, Book]:
    """Before and after the Zuruf."""
    while True:
        before = draw_book(chance, _is_plain)
        share, side = before.share, chance.choice(list(Side))
        limit = before.price + side.direction * chance.randint(1, 3) * share.tick
        cry = Enter(0, share.symbol, side, chance.choice((100, 200, 300, 400, 500)), limit, by="Kessler")
        after = book_of(share, [*before.orders, replace(cry, options=Options(zuruf=True))])
        if (
            _is_plain(after)
            and after.price != before.price
            and (abs(after.price - before.price) > share.tick) == breaks
        ):
            return before, after


def _is_plain(book: Book) -> bool:
    return book.has_one_best_price and book.found.suffix in PLAIN


LESSON = Lesson(shown, task, cases=3, tried=2, goal=3)
