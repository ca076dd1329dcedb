"""Who is served when one side is too large: pro rata at the limit, or everybody in a rationing."""

from random import Random

from ....market.commands import Command, Fix, Ration, Taxe
from ....market.events import Priced
from ....market.order import Interest
from ....market.price import UNIT
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..call_props import RHEINWERK, Row, is_usual_step, orders_of
from ..props import BANKS, Book, book_of, day_of, draw_share, kassa_day, script_of
from ..scene import DUE, FLOOR, ORDERS, SUMS, Ask, Do, Lesson, Say, Scene

ROWS = (
    (Side.SELL, 100, 401, "Ruhrkredit"),
    (Side.SELL, 200, 402, "Emsbank"),
    (Side.BUY, 200, None, "Lippebank"),
    (Side.BUY, 100, 402, "Nordbank"),
    (Side.BUY, 300, 402, "Vogt"),
    (Side.BUY, 200, 402, "Brandt"),
    (Side.BUY, 700, None, "Wupperbank"),
)
SIZES = (100, 200, 300, 400, 500, 600)


def shown(_: Random) -> Scene:
    steps = (
        Say("first", at="11:04", pick=402 * UNIT),
        Say("pro-rata", pick=402 * UNIT),
        Say("odd-piece", at="11:05", pick=402 * UNIT),
        Say("too-many", at="11:06", pick=402 * UNIT),
        Say("warning", lines=(DUE, DUE), shows=("steps", "talk")),
        Say("consent", lines=(DUE,)),
        Say("fixed", lines=(DUE,), shows=("spotlight",)),
    )
    return Scene(day_of(RHEINWERK, script_of(orders_of(ROWS)), start="11:03"), steps, (*ORDERS, *SUMS))


def task(chance: Random, case: int) -> Scene:
    book = _book(chance, is_rationed=case == 1)
    found, sharing = book.found, book.found.sharing
    assert sharing is not None
    asked = chance.choice(found.sharers)
    gets = found.fills[asked.order.id]

    def keeps_to_the_price(command: Command) -> bool:
        """A rationing may lawfully have another, but the question names this one."""
        if isinstance(command, Taxe):
            return not found.rationed
        if isinstance(command, Ration):
            return command.bid <= book.price <= command.ask
        return command.price == book.price if isinstance(command, Fix) else is_usual_step(command)

    kind = "rationed" if found.rationed else "limit"
    steps = (
        Ask(f"share-{kind}", AnswerForm.QTY, gets, lines=(DUE,), pick=book.price),
        Do(f"finish-{kind}", Priced, accepts=keeps_to_the_price, then=("spotlight",)),
    )
    values = {"wanted": sharing.wanted, "available": sharing.available, "quota": sharing.quota}
    values |= {"first": found.volume - sharing.available, "gets": gets}
    return Scene(kassa_day(book), steps, FLOOR, book.values | values | _named(book, asked))


def _named(book: Book, asked: Interest) -> dict[str, object]:
    order = book.orders[int(asked.order.id) - 1]
    unlimited = "billigst" if order.side is Side.BUY else "bestens"
    row = order.limit // UNIT if order.limit else unlimited
    return {"by": order.by, "side": order.side, "qty": order.qty, "row": row}


def _book(chance: Random, is_rationed: bool) -> Book:
    """Both kinds look alike: only the size of the unlimited order tells them apart."""
    while True:
        share, long = draw_share(chance), chance.choice(list(Side))
        price, up = share.last // UNIT + long.direction * chance.randint(0, 2), long.direction
        wishes = [(long, limit) for limit in (None, price, price, price - up)]
        wishes += [(long.other, limit) for limit in (price, price - up * chance.randint(1, 2))]
        rows: list[Row] = [
            (side, chance.choice(SIZES), limit, bank)
            for (side, limit), bank in zip(wishes, chance.sample(BANKS, len(wishes)), strict=True)
        ]
        book = book_of(share, orders_of(rows, share))
        sharing = book.found.sharing
        if (
            sharing is not None
            and sharing.rationed == is_rationed
            and (is_rationed or book.has_one_best_price)
            and book.price == price * UNIT
            and 20 * sharing.available % sharing.wanted == 0  # A round quota, and no odd piece.
        ):
            return book


LESSON = Lesson(shown, task, cases=2, tried=2)
