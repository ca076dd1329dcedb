"""The corridors, how far an order gets within them, and the call that follows."""

from random import Random

from msgspec.structs import replace

from ....electronic.corridors import Corridors
from ....files.rulebooks import load_rulebook
from ....market.band import Band
from ....market.commands import Enter
from ....market.events import Priced
from ....market.price import UNIT, Price, round_nearest
from ....market.terms import Seat, Side
from ...drills.exercise import AnswerForm
from ..props import Share, draw_share
from ..scene import Ask, Lesson, Say, Scene
from ..screen_props import (
    CENT,
    EARLIER,
    RHEINWERK,
    SCREEN,
    SIZES,
    TICK,
    XETRA_2007,
    Rehearsal,
    amounts,
    entering,
    instrument_of,
    order,
    order_values,
    rheinwerk,
    screen_day,
)

OPENS, LAST_SECOND, TIME_IS_UP = "08:55", "10:31:59", "10:32:30"
HALF = UNIT // 2
"""Per cents of a multiple of this are whole cents."""
ENDINGS = ("price", "extended", "deleted")
CASES = ((False, 3), (True, 5), (True, 3), (False, 5))
"""Whether the price has crept so far that the static corridor ends first, and the per cent by which the
auction's price lies beyond the last trade."""


def shown(_: Random) -> Scene:
    share = replace(RHEINWERK, last=50 * UNIT, tick=CENT)
    book = [
        *rheinwerk(Side.BUY, (200, 5030), (300, 5010)),
        *rheinwerk(Side.SELL, (100, 5080), (200, 5140), (300, 5180)),
    ]
    script = {OPENS: _trade_at(share, share.last), EARLIER: [*_trade_at(share, share.last + HALF), *book]}
    steps = (
        Say("dynamic"),
        Say("static", shows=("corridors",)),
        Say("stopped", lines=("buy 600 52",), shows=("price",)),
        Say("middle"),
        Say("goes-on", at=TIME_IS_UP),
        Say("market-orders"),
        Say("mistrade"),
    )
    return Scene(screen_day(share, script), steps, SCREEN, seat=Seat.TRADER)


def task(chance: Random, case: int) -> Scene:
    has_crept, overshoot = CASES[case]
    share, side = draw_share(chance, 50, 90, CENT), chance.choice(list(Side))
    way = side.direction
    drift = round_nearest(share.last * 3 // 100, HALF) * way if has_crept else chance.choice((-HALF, HALF))
    last = share.last + drift
    corridors = _corridors(share, last)
    dynamic, static = _end(corridors.dynamic, side), _end(corridors.static, side)
    bound = min(dynamic, static, key=lambda price: price * way)

    book = _against(chance, share, side, last, bound, overshoot)
    far = book[-1].limit or 0
    wish = order(share, side, sum(each.qty for each in book), far)
    book += [order(share, side, chance.choice(SIZES), last - way * ticks * TICK) for ticks in (1, 3)]
    earlier = [*_trade_at(share, share.last + drift // 2), *_trade_at(share, last), *book]
    rehearsal = Rehearsal(share, earlier)
    trades = rehearsal.enter(wish)
    ending = "price" if any(isinstance(each, Priced) for each in rehearsal.run_to(TIME_IS_UP)) else "extended"

    choices = tuple(chance.sample(ENDINGS, len(ENDINGS)))
    paid = trades[-1].price
    middle = _corridors(share, paid).middle
    steps = (
        Ask(f"bound-{side}", AnswerForm.PRICE, bound, then=("corridors",)),
        Ask("gets", AnswerForm.QTY, sum(amounts(trades)), values={"terms": amounts(trades)}),
        entering("enter", wish),
        Ask("ending", AnswerForm.CHOICE, choices.index(ending), choices, at=LAST_SECOND, shows=("price",)),
        Say(f"ends-{ending}", at=TIME_IS_UP),
    )
    values = order_values(wish) | {"opening": share.last, "last": last, "paid": paid, "bound": bound}
    values |= {"dynamic": dynamic, "dynamic_reach": abs(dynamic - last), "static": static}
    values |= {"static_reach": abs(static - share.last), "low": middle.low, "high": middle.high}
    day = screen_day(share, {OPENS: _trade_at(share, share.last), EARLIER: earlier})
    return Scene(day, steps, SCREEN, values, Seat.TRADER)


def _against(
    chance: Random, share: Share, side: Side, last: Price, bound: Price, overshoot: int
) -> list[Enter]:
    """Two or three limits up to the bound, one just beyond, and one so many per cent past the last trade."""
    way, room = side.direction, abs(bound - last) // TICK
    within = sorted(chance.sample(range(1, room + 1), min(room, chance.randint(2, 3))))
    limits = [last + way * ticks * TICK for ticks in (*within, room + chance.randint(1, 2))]
    paid = limits[-2]
    limits.append(round_nearest(paid + way * paid * overshoot // 100, TICK))
    return [order(share, side.other, chance.choice(SIZES), limit) for limit in limits]


def _corridors(share: Share, last: Price) -> Corridors:
    rules = load_rulebook(XETRA_2007).electronic
    assert rules is not None
    corridors = Corridors(instrument_of(share), rules)
    corridors.reference = last
    return corridors


def _end(corridor: Band, side: Side) -> Price:
    return corridor.price_for(side) or 0


def _trade_at(share: Share, price: Price) -> list[Enter]:
    return [order(share, side, 100, price) for side in Side]


LESSON = Lesson(shown, task, cases=len(CASES), tried=2)
