"""The suffix: which side is left over at the price, and how much of it. And ties between prices."""

from random import Random

from ....market.commands import Command, Fix
from ....market.events import Priced
from ....market.price import UNIT
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..call_props import RHEINWERK, is_usual_step, orders_of, up_to_the_spanne
from ..props import BANKS, Book, book_of, day_of, draw_book, draw_share, kassa_day
from ..scene import ANSWER, DUE, FLOOR, ORDERS, Ask, Do, Lesson, Say, Scene

SCRIPT = """
11:00 buy 200 RWA 403 id=a by=Nordbank
11:01 buy 200 RWA 402 id=b by=Lippebank
11:02 sell 100 RWA 401 id=c by=Ruhrkredit
11:03 sell 300 RWA 402 id=d by=Emsbank
11:04 buy 200 RWA 402 id=e by=Vogt
11:05 buy 600 RWA 402 id=f by=Brandt
11:06 sell 1000 RWA 402 id=g by=Wupperbank
{first_book_goes}
11:10 buy 300 RWA 402 id=h by=Nordbank
11:10 buy 200 RWA 401 id=i by=Vogt
11:10 sell 300 RWA 401 id=j by=Emsbank
11:10 sell 100 RWA 402 id=k by=Brandt
{second_book_goes}
11:11 buy 300 RWA 404 by=Lippebank
11:11 sell 300 RWA 400 by=Ruhrkredit
11:12 sell 200 RWA 400 by=Wupperbank
""".format(
    first_book_goes="\n".join(f"11:10 cancel {name}" for name in "abcdefg"),
    second_book_goes="\n".join(f"11:11 cancel {name}" for name in "hijk"),
)


def shown(_: Random) -> Scene:
    steps = (
        Say("even", at="11:03", pick=402 * UNIT),
        Say("geld", at="11:04", pick=402 * UNIT),
        Say("who-waits", pick=402 * UNIT),
        Say("little", at="11:05", pick=402 * UNIT),
        Say("brief", at="11:06", pick=402 * UNIT),
        Say("tie-surplus", at="11:10", pick=402 * UNIT),
        Say("tie-middle", at="11:11"),
        Say("tie-filled", at="11:12", pick=400 * UNIT),
        Say("fixed", lines=(DUE,) * 4, shows=("spotlight",)),
    )
    return Scene(day_of(RHEINWERK, SCRIPT, start="11:02"), steps, (*ORDERS, *ANSWER))


def task(chance: Random, case: int) -> Scene:
    """One price has most turnover, or the surplus decides between two, or the middle among several."""
    if case:
        book, key = _tied(chance, is_even=case == 2), "price-middle" if case == 2 else "price-surplus"
    else:
        suffix, key = chance.choice(("bG", "bB", "ebG", "ebB", "ebG", "ebB")), "price"
        book = draw_book(chance, lambda book: book.has_one_best_price and book.found.suffix == suffix)
    found, (call, *quotes) = book.found, up_to_the_spanne(book)

    def keeps_to_the_price(command: Command) -> bool:
        """After a tie another may be lawful, but the question names this one."""
        return command.price == book.price if isinstance(command, Fix) else is_usual_step(command)

    left = Ask("left", AnswerForm.QTY, found.ladder.at(book.price).surplus, pick=book.price)
    steps: tuple[Ask | Do, ...] = (
        Ask(key, AnswerForm.PRICE, book.price, lines=(call,)),
        *([left] if left.answer else []),
        Do(_reason(book), Priced, accepts=keeps_to_the_price, lines=tuple(quotes), then=("spotlight",)),
    )
    return Scene(kassa_day(book), steps, FLOOR, book.values | _at_the_limit(book) | _tie(book))


def _reason(book: Book) -> str:
    """Each has its own words, under the same question."""
    if (sharing := book.found.sharing) is None:
        return "fix-even"
    if not sharing.available:
        return "fix-nothing"
    return "fix-little" if book.found.suffix.startswith("e") else "fix-left"


def _tied(chance: Random, is_even: bool) -> Book:
    """The same amount trades from `low` to `high`. Unless it is even, either end has a surplus."""
    share = draw_share(chance)
    low = share.last // UNIT + chance.randint(-4, 1)
    high, outside = (low + chance.choice((2, 4)), 1) if is_even else (low + 1, 0)
    volume, extras = chance.choice((300, 400, 500)), chance.sample((50, 100, 150, 200), 2)
    wishes: list[tuple[Side, int, int]] = []
    for side, near, far, extra in ((Side.BUY, high, low, extras[0]), (Side.SELL, low, high, extras[1])):
        better, way = chance.choice((100, 200)), side.direction
        wishes += [
            (side, better, near + way),
            (side, volume - better, near),
            (side, extra, far - way * outside),
        ]
    banks = chance.sample(BANKS, len(wishes))
    return book_of(share, orders_of([(*wish, by) for wish, by in zip(wishes, banks, strict=True)], share))


def _tie(book: Book) -> dict[str, object]:
    assert book.found.finding is not None
    most, at = book.found.finding.most_turnover, book.found.ladder.at
    low, high = most.low or book.price, most.high or book.price
    return {"low": low, "high": high, "low_surplus": at(low).surplus, "high_surplus": at(high).surplus}


def _at_the_limit(book: Book) -> dict[str, object]:
    sharing = book.found.sharing
    if sharing is None:
        return {}
    long = "Geld" if sharing.side is Side.BUY else "Brief"
    first = book.found.volume - sharing.available
    return {"long": long, "first": first, "wanted": sharing.wanted, "available": sharing.available}


LESSON = Lesson(shown, task, cases=3, tried=3, goal=3)
