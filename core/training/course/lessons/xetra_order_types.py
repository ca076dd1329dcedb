"""What becomes of the rest: immediate-or-cancel, fill-or-kill, market-to-limit, and the iceberg."""

from random import Random

from msgspec.structs import replace

from ....market.options import Options
from ....market.terms import Seat, Side
from ...drills.exercise import AnswerForm
from ..props import Share
from ..scene import Ask, Lesson, Say, Scene
from ..screen_props import (
    EARLIER,
    RHEINWERK,
    SCREEN,
    SIZES,
    Rehearsal,
    amounts,
    draw_screen_share,
    draw_side,
    entering,
    order,
    order_values,
    rheinwerk,
    screen_day,
)

JOINS, ARRIVES = "10:31", "10:32"
KINDS = {"ioc": Options(ioc=True), "fok": Options(fok=True), "mtl": Options(mtl=True)}


def shown(_: Random) -> Scene:
    script = {
        EARLIER: [
            *rheinwerk(Side.BUY, (200, 4090), (300, 4080)),
            *rheinwerk(Side.SELL, (100, 4110), (200, 4120), (200, 4130), (400, 4150)),
        ],
        JOINS: rheinwerk(Side.SELL, (200, 4140)),
        ARRIVES: rheinwerk(Side.BUY, (400, 4140)),
    }
    steps = (
        Say("plain"),
        Say("killed", lines=("buy 500 41.20 fok",)),
        Say("cancelled", lines=("buy 500 41.20 ioc",)),
        Say("limited", lines=("buy 500 mtl",)),
        Say("peak", lines=("sell 1000 41.40 peak=100",)),
        Say("behind", at=JOINS),
        Say("new-peak", at=ARRIVES),
        Say("later-kinds"),
    )
    return Scene(screen_day(RHEINWERK, script), steps, SCREEN, seat=Seat.TRADER)


def task(chance: Random, case: int) -> Scene:
    share, side = draw_screen_share(chance), chance.choice(list(Side))
    if case == len(KINDS):
        return _iceberg(chance, share, side)
    kind = list(KINDS)[case]
    own, other = draw_side(chance, share, side), draw_side(chance, share, side.other)
    reached = other[: chance.randint(2, 3)]
    reach = [each.qty for each in reached]
    beyond = chance.choice((-50, 100) if kind == "fok" else (100, 200))
    wish = order(share, side, sum(reach) + beyond, None if kind == "mtl" else reached[-1].limit, KINDS[kind])
    gets = sum(amounts(Rehearsal(share, [*own, *other]).enter(wish)))
    steps = (Ask(f"{kind}-gets", AnswerForm.QTY, gets), entering(kind, wish))
    values = order_values(wish) | {"reach": reach, "best": other[0].limit}
    values |= {"gets": gets, "rest": wish.qty - gets}
    return Scene(screen_day(share, {EARLIER: [*own, *other]}), steps, SCREEN, values, Seat.TRADER)


def _iceberg(chance: Random, share: Share, side: Side) -> Scene:
    """It has the best limit. A plain order joins it there, and goes before its second peak."""
    book = [*draw_side(chance, share, side, nearest=2), *draw_side(chance, share, side.other)]
    peak, limit = chance.choice((200, 300)), share.at(-side.direction)
    wish = order(share, side, chance.choice((2000, 3000)), limit, Options(peak=peak))
    later = order(share, side, chance.choice(SIZES), limit)
    incoming = order(share, side.other, peak + later.qty + chance.randrange(50, peak, 50), limit)
    gets = amounts(Rehearsal(share, [*book, replace(wish, id="client"), later]).enter(incoming), of="client")
    steps = (
        entering("iceberg", wish),
        Ask("iceberg-gets", AnswerForm.QTY, sum(gets), at=JOINS),
        Say("traded", at=ARRIVES),
    )
    day = screen_day(share, {EARLIER: book, JOINS: [later], ARRIVES: [incoming]})
    values = order_values(incoming) | {"peak": peak, "later": later.qty, "terms": gets}
    return Scene(day, steps, SCREEN, values, Seat.TRADER)


LESSON = Lesson(shown, task, cases=4, tried=4, goal=4)
