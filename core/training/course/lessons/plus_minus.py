"""A large move is announced, the book opens for ten minutes, and the price is found anew."""

from random import Random

from ....files.spelling import spell
from ....market.commands import Announce, Enter, Taxe
from ....market.events import Priced, TaxeGiven
from ....market.price import UNIT
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..call_props import RHEINWERK, is_plain, is_usual_step, orders_of
from ..props import BANKS, Book, Share, book_of, draw_orders, draw_share, kassa_day
from ..scene import DUE, FLOOR, ORDERS, SUMS, Ask, Do, Lesson, Say, Scene

MOVES = ((6, 7, 8, 10), (3, 4, 5), (11, 12, 15, 20, 21, 22))
"""In per cent, for each case: one sign, none, and several."""
ARRIVES_AT = "12:05"
ROWS = (
    (Side.BUY, 300, 429, "Nordbank"),
    (Side.BUY, 200, 428, "Lippebank"),
    (Side.BUY, 100, 426, "Brandt"),
    (Side.SELL, 100, 426, "Emsbank"),
    (Side.SELL, 400, 428, "Ruhrkredit"),
    (Side.SELL, 500, 425, "Vogt"),
)


def shown(_: Random) -> Scene:
    orders = orders_of(ROWS)
    before, after = book_of(RHEINWERK, orders[:-1]), book_of(RHEINWERK, orders)
    steps = (
        Say("jump", lines=(DUE,), pick=before.price),
        Say("signs", pick=before.price),
        Say("announced", lines=(DUE,), shows=("talk", "spotlight")),
        Say("drawn", at=ARRIVES_AT, pick=after.price),
        Say("fixed", lines=(DUE, DUE, DUE)),
        Say("other-papers"),
        Say("management"),
    )
    return Scene(kassa_day(before, _arrival(after)), steps, (*ORDERS, *SUMS, "steps"))


def task(chance: Random, case: int) -> Scene:
    per_cent = chance.choice(MOVES[case])
    before, after = _books(chance, per_cent * chance.choice((1, -1)))
    sign = before.found.sign
    values: dict[str, object] = {
        "move": abs(before.price - before.share.last),
        "per_cent": per_cent,
        "sign": sign,
    }
    move = Ask("move", AnswerForm.QTY, per_cent, lines=(DUE,))
    if sign is None:
        taxe = Do("no-sign", TaxeGiven, accepts=lambda command: isinstance(command, Taxe))
        return Scene(kassa_day(before), (move, taxe), FLOOR, before.values | values)
    drawn = after.orders[-1]
    values |= {"by": drawn.by, "side": drawn.side, "qty": drawn.qty, "limit": drawn.limit}
    steps = (
        move,
        Do(f"signs-{sign.strength}", TaxeGiven, accepts=lambda command: isinstance(command, Announce)),
        Say("wait", at=ARRIVES_AT),
        Do(
            "finish",
            Priced,
            accepts=is_usual_step,
            lines=(DUE,),
            values=after.values,
            then=("spotlight",),
        ),
    )
    return Scene(kassa_day(before, _arrival(after)), steps, FLOOR, before.values | values)


def _arrival(after: Book) -> str:
    return f"{ARRIVES_AT} {spell(after.orders[-1])}"


def _books(chance: Random, per_cent: int) -> tuple[Book, Book]:
    """Before and after the order that an announcement draws, which takes a little of the move back."""
    drawn, hundreds = draw_share(chance), chance.randint(3, 6)
    share, ticks = Share(drawn.symbol, drawn.name, 100 * hundreds * UNIT, UNIT), hundreds * per_cent
    side = Side.SELL if per_cent > 0 else Side.BUY
    while True:
        orders = draw_orders(chance, share, ticks + chance.randint(-1, 1), unlimited=0)
        before = book_of(share, orders)
        if not is_plain(before) or before.price != share.at(ticks):
            continue
        limit = share.at(ticks + side.direction * chance.randint(1, 2))
        for qty in chance.sample(range(100, 600, 100), 5):
            order = Enter(0, share.symbol, side, qty, limit, by=chance.choice(BANKS))
            after = book_of(share, [*orders, order])
            if is_plain(after) and after.price != before.price:
                return before, after


LESSON = Lesson(shown, task, cases=len(MOVES), tried=2, goal=3)
