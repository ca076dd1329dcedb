"""What is noted when nothing trades: a limit near the market, a dash, or an estimate."""

from random import Random

from ....floor.price.swings import near_market
from ....market.events import Priced
from ....market.price import UNIT
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..call_props import RHEINWERK, Row, is_usual_step, orders_of
from ..props import BANKS, SIZES, Share, book_of, day_of, draw_share, kassa_day
from ..scene import DUE, FLOOR, ORDERS, Ask, Do, Lesson, Say, Scene

CASES = (("G",), ("-G", "-B", "-G", "-B", "-"), ("-T",), ("B",))
KEYS = {"G": "geld", "B": "brief", "-G": "buyers", "-B": "sellers", "-T": "estimate", "-": "empty"}
WITHOUT_FIGURE = ("-", "-G", "-B")
SCRIPT = """
11:01 buy 100 RWA id=a by=Lippebank
11:02 cancel a
11:02 buy 200 RWA 370 by=Nordbank
11:02 sell 100 RWA 430 by=Emsbank
11:03 buy 300 RWA 396 by=Vogt
"""


def shown(_: Random) -> Scene:
    steps = (
        Say("nobody"),
        Say("one-side", at="11:01"),
        Say("far", at="11:02"),
        Say("near", at="11:03", pick=396 * UNIT),
        Say("noted", lines=(DUE, DUE, DUE), shows=("steps", "talk", "spotlight")),
        Say("others"),
    )
    return Scene(day_of(RHEINWERK, SCRIPT, start="11:00"), steps, (*ORDERS, "price"))


def task(chance: Random, case: int) -> Scene:
    suffix, drawn = chance.choice(CASES[case]), draw_share(chance)
    last = drawn.last // (20 * UNIT) * 20  # So that 5 % are whole marks.
    share = Share(drawn.symbol, drawn.name, last * UNIT, UNIT)
    near = near_market(book_of(share, []).found.setting)
    assert near.low is not None
    assert near.high is not None
    book = book_of(share, orders_of(_rows(chance, suffix, last, near.high // UNIT - last), share))
    key, bound = chance.choice((("lowest", near.low), ("highest", near.high)))
    taxe = f"taxe {last - 1} {last + 1}"
    steps = (
        Ask(key, AnswerForm.PRICE, bound, lines=(DUE,)),
        Do(KEYS[book.found.suffix], Priced, accepts=is_usual_step, lines=(taxe,), then=("spotlight",)),
    )
    values = {"low": near.low, "high": near.high, "reach": near.high - share.last}
    return Scene(kassa_day(book), steps, FLOOR, book.values | values)


def _rows(chance: Random, suffix: str, last: int, reach: int) -> list[Row]:
    """At most one side is near the market, as with two either could be noted."""
    wishes: list[tuple[Side, int | None]] = []
    for side, letter in ((Side.BUY, "G"), (Side.SELL, "B")):
        away = reach + (-chance.randint(1, 9) if suffix == letter else chance.randint(1, 6))
        limits = [last - side.direction * marks for marks in (away, away + chance.randint(1, 4))]
        if suffix == f"-{letter}":
            wishes += [(side, None), (side, limits[0])]
        elif suffix not in WITHOUT_FIGURE:
            wishes += [(side, limit) for limit in limits]
    banks = chance.sample(BANKS, len(wishes))
    return [(side, chance.choice(SIZES), limit, by) for (side, limit), by in zip(wishes, banks, strict=True)]


LESSON = Lesson(shown, task, cases=len(CASES), tried=3, goal=len(CASES))
