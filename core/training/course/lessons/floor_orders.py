"""Orders with conditions, and how each counts in the book: stops, ca, kT and iw."""

from collections.abc import Sequence
from random import Random

from ....files.spelling import spell
from ....market.commands import Enter
from ....market.events import Priced
from ....market.options import Options
from ....market.price import UNIT
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..call_props import RHEINWERK, is_plain, is_usual_step, orders_of, up_to_the_spanne
from ..props import BANKS, Book, book_of, day_of, draw_book, kassa_day, script_of
from ..scene import DUE, FLOOR, ORDERS, SUMS, Ask, Do, Lesson, Say, Scene

ARRIVES_AT = "11:59:30"
"""After the question: once it is in, the ladder shows how it counts."""
ROWS = (
    (Side.SELL, 200, 401, "Ruhrkredit"),
    (Side.SELL, 300, 402, "Emsbank"),
    (Side.SELL, 200, 403, "Brandt"),
    (Side.BUY, 300, 402, "Lippebank"),
)
WITH_CONDITIONS = """
11:10 buy 100 RWA stop=403 by=Rheinkasse
11:11 buy 200 RWA 400 ca by=Vogt
11:12 buy 900 RWA 403 kt by=Nordbank
11:13 buy 1000 RWA iw by=Wupperbank
"""


def shown(_: Random) -> Scene:
    steps = (
        Say("conditions"),
        Say("stop", at="11:10"),
        Say("circa", at="11:11", pick=402 * UNIT),
        Say("whole", at="11:12", pick=403 * UNIT),
        Say("gently", at="11:13"),
        Say("fixed", lines=(DUE,) * 4, shows=("spotlight",)),
        Say("triggered", at="12:02"),
        Say("validity"),
    )
    day = day_of(RHEINWERK, script_of(orders_of(ROWS)) + WITH_CONDITIONS, start="11:09")
    return Scene(day, steps, (*ORDERS, *SUMS))


def task(chance: Random, case: int) -> Scene:
    if case == 0:
        return _circa(chance)
    if case == 1:
        return _whole(chance, fits=chance.random() < 0.5)
    return _stops(chance) if case == 2 else _gently(chance)


def _circa(chance: Random) -> Scene:
    while True:
        before, side = _book(chance), chance.choice(list(Side))
        limit = before.price - side.direction * chance.randint(1, 2) * UNIT
        order = _order(chance, before, side, chance.choice((100, 200, 300)), limit, Options(ca=True))
        after = book_of(before.share, [*before.orders, order])
        if is_plain(after) and after.found.volume > before.found.volume:
            break
    found = after.found
    counts_at = found.interests[-1].limit
    assert counts_at is not None
    values = {"reach": found.setting.kind_rules.circa.of(limit), "counts_at": counts_at}
    ask = Ask(f"ca-{side}", AnswerForm.PRICE, counts_at, values=_named(order) | values)
    return _scene(chance, before, [order], ask)


def _whole(chance: Random, fits: bool) -> Scene:
    while True:
        before, side = _book(chance), chance.choice(list(Side))
        limit = before.price + side.direction * UNIT
        order = _order(chance, before, side, chance.randrange(200, 900, 100), limit, Options(kt=True))
        after = book_of(before.share, [*before.orders, order])
        rung = before.found.ladder.at(limit)
        there = rung.supply if side is Side.BUY else rung.demand
        # Either way the condition must matter: it adds turnover, or would if a part were enough.
        adds = after.found.volume > before.found.volume
        if is_plain(after) and (adds if fits else order.qty > there > before.found.volume):
            break
    values = _named(order) | {"there": there}
    ask = Ask("kt-fits" if fits else "kt-out", AnswerForm.QTY, after.found.volume, values=values)
    return _scene(chance, before, [order], ask)


def _gently(chance: Random) -> Scene:
    """It is larger than the whole other side, whose last limit then is the price."""
    while True:
        before, side = _book(chance), chance.choice(list(Side))
        order = _order(chance, before, side, chance.choice((1000, 1500, 2000)), None, Options(iw=True))
        after = book_of(before.share, [*before.orders, order])
        others = [each for each in before.orders if each.side is not side]
        sizes = [each.qty for each in others]
        if (
            after.found.suffix == "b"
            and after.found.fills.get(str(len(after.orders))) == sum(sizes)
            and after.price in (each.limit for each in others)
            and (after.price - before.share.last) * side.direction >= 0
        ):
            break
    ask = Ask("iw", AnswerForm.QTY, after.found.volume, values=_named(order) | {"sizes": sizes})
    return _scene(chance, before, [order], ask)


def _stops(chance: Random) -> Scene:
    """All lie beyond the last price, and the Kassakurs reaches one or two of them."""
    book = draw_book(chance, lambda b: is_plain(b) and abs(b.price - b.share.last) > UNIT, unlimited=0)
    side = Side.BUY if book.price > book.share.last else Side.SELL
    nearest = chance.randint(-1, 0)
    marks = [book.price + side.direction * (nearest + step) * UNIT for step in range(3)]
    sizes = chance.sample((50, 100, 200, 400), 3)
    stops = [
        _order(chance, book, side, qty, None, Options(stop=mark))
        for qty, mark in zip(sizes, marks, strict=True)
    ]
    reached = sizes[: marks.index(book.price) + 1]
    values: dict[str, object] = {"side": side, "sizes": reached}
    for place, stop in enumerate(chance.sample(stops, 3), 1):
        values |= {f"qty{place}": stop.qty, f"mark{place}": stop.options.stop}
    return _scene(chance, book, stops, Ask(f"stops-{side}", AnswerForm.QTY, sum(reached), values=values))


def _book(chance: Random) -> Book:
    return draw_book(chance, is_plain, unlimited=0)


def _order(chance: Random, book: Book, side: Side, qty: int, limit: int | None, options: Options) -> Enter:
    return Enter(0, book.share.symbol, side, qty, limit, by=chance.choice(BANKS), options=options)


def _named(order: Enter) -> dict[str, object]:
    return {"by": order.by, "side": order.side, "qty": order.qty, "limit": order.limit}


def _scene(chance: Random, before: Book, arriving: Sequence[Enter], ask: Ask) -> Scene:
    after = book_of(before.share, [*before.orders, *arriving])
    lines = up_to_the_spanne(after, shift=chance.randint(-1, 1))
    fix = Do("fix", Priced, accepts=is_usual_step, lines=lines, then=("spotlight",))
    day = kassa_day(before, "".join(f"{ARRIVES_AT} {spell(order)}\n" for order in arriving))
    return Scene(day, (ask, fix), FLOOR, after.values)


LESSON = Lesson(shown, task, cases=4, tried=4, goal=4)
