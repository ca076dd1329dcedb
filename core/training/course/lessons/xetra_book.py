"""Continuous trading: the better limit first, then the earlier order, at the limit that was waiting."""

from random import Random

from msgspec.structs import replace

from ....market.commands import Enter
from ....market.terms import Seat, Side
from ...drills.exercise import AnswerForm
from ..props import Share
from ..scene import Ask, Do, Lesson, Say, Scene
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


def shown(_: Random) -> Scene:
    script = {
        EARLIER: [
            *rheinwerk(Side.BUY, (200, 4090), (300, 4080)),
            *rheinwerk(Side.SELL, (300, 4110), (200, 4120), (400, 4140)),
        ],
        "10:31": rheinwerk(Side.SELL, (400, 4090)),
        "10:32": [order(RHEINWERK, Side.BUY, 600, None)],
        "10:33": rheinwerk(Side.SELL, (100, 4100)),
    }
    steps = (
        Say("open-book"),
        Say("resting-limit", lines=("buy 100 41.30",), shows=("tape",)),
        Say("walk", lines=("buy 500 41.30",)),
        Say("time", lines=("buy 200 40.90",)),
        Say("served", at="10:31"),
        Say("unlimited", at="10:32"),
        Say("three-prices", at="10:33"),
        Say("taken-back"),
    )
    return Scene(screen_day(RHEINWERK, script), steps, ("book",), seat=Seat.TRADER)


def task(chance: Random, case: int) -> Scene:
    return (_walk, _queue, _unlimited)[case](chance, draw_screen_share(chance), chance.choice(list(Side)))


def _walk(chance: Random, share: Share, side: Side) -> Scene:
    """The client's order takes from one side of the book, and a stranger's from the other."""
    own, other = draw_side(chance, share, side), draw_side(chance, share, side.other)
    *whole, last = other[: chance.randint(2, 3)]
    wish = order(share, side, sum(each.qty for each in whole) + last.qty // 2, last.limit)
    reached = own[: chance.randint(2, 3)]
    incoming = order(share, side.other, sum(each.qty for each in reached) + 100, reached[-1].limit)
    rehearsal = Rehearsal(share, [*own, *other])
    taken, trades = rehearsal.enter(wish), rehearsal.enter(incoming)
    steps = (
        entering("at-once", wish, terms=amounts(taken), first=taken[0].price),
        Ask("filled", AnswerForm.QTY, sum(amounts(trades)), values={"terms": amounts(trades)}),
    )
    return _scene(share, {EARLIER: [*own, *other]}, incoming, steps)


def _queue(chance: Random, share: Share, side: Side) -> Scene:
    """One limit is better than the client's. At his own, one order is earlier and one later."""
    own, other = draw_side(chance, share, side), draw_side(chance, share, side.other)
    better, earlier = own[:2]
    wish = order(share, side, chance.choice((300, 400, 500)), earlier.limit)
    later = order(share, side, chance.choice(SIZES), wish.limit)
    qty = better.qty + earlier.qty + chance.randrange(50, wish.qty, 50)
    incoming = order(share, side.other, qty, own[2].limit)
    trades = Rehearsal(share, [*own, *other, replace(wish, id="client"), later]).enter(incoming)
    gets = sum(amounts(trades, of="client"))
    values: dict[str, object] = {"better": better.qty, "earlier": earlier.qty, "later": later.qty}
    steps = (
        entering("join", wish, **values),
        Ask("turn", AnswerForm.QTY, gets, at=JOINS, values=values | {"own": wish.qty, "gets": gets}),
    )
    return _scene(share, {EARLIER: [*own, *other], JOINS: [later]}, incoming, steps)


def _unlimited(chance: Random, share: Share, side: Side) -> Scene:
    """An unlimited order waits, which it can only while the other side is empty."""
    ticks = chance.sample(range(-3, 4), 2)
    best, limit = (share.at(side.direction * each) for each in ticks)
    limits = (None, best, best - side.direction * 2 * share.tick)
    book = [order(share, side, chance.choice(SIZES), each) for each in limits]
    incoming = order(share, side.other, sum(each.qty for each in book) + 100, limit)
    trades = Rehearsal(share, book).enter(incoming)
    price = trades[0].price
    steps = (
        Ask(f"first-{side}", AnswerForm.PRICE, price, values={"best": best, "price": price}),
        Ask("filled", AnswerForm.QTY, sum(amounts(trades)), values={"terms": amounts(trades)}),
    )
    return _scene(share, {EARLIER: book}, incoming, steps)


def _scene(
    share: Share, script: dict[str, list[Enter]], incoming: Enter, tasks: tuple[Ask | Do, ...]
) -> Scene:
    day, steps = screen_day(share, script | {ARRIVES: [incoming]}), (*tasks, Say("traded", at=ARRIVES))
    return Scene(day, steps, SCREEN, share.values | order_values(incoming), Seat.TRADER)


LESSON = Lesson(shown, task, cases=3, tried=3, goal=3)
