"""The Designated Sponsor's bounds, and what a Best Executor's customer gets."""

from random import Random

from msgspec.structs import replace

from ....day import Day
from ....files.spelling import spell
from ....market.commands import Command, Enter, Quote, SetExecutor
from ....market.events import Quoted
from ....market.options import Options
from ....market.price import Price, round_down
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..props import Share, draw_share
from ..quote_props import CENT, TICK, average, exchange_after, fills_of, quote_values, screen_day
from ..scene import Ask, Do, Lesson, Say, Scene

ASKED, ORDER_JOINS, CUSTOMER_COMES = "10:01", "10:02", "10:03"
EXECUTOR, CUSTOMER = "Nordbank", "Emsbank"
SHOWN_BID = 148 * TICK
BIDS = [bid for bid in range(120 * TICK, 200 * TICK, 4 * TICK) if bid != SHOWN_BID]
"""A fortieth of each is whole cents."""
SPLITS = ((100, 400), (200, 300), (300, 200), (400, 100), (200, 200))
"""How much the best limit would fill, and how much the sponsor. Each average is whole cents."""


def shown(chance: Random) -> Scene:
    day, quote, _, values = _draw(chance, SHOWN_BID, is_too_large=False, side=Side.BUY)
    steps = (
        Say("role", shows=("book",)),
        Say("bounds", at=ASKED, shows=("talk",)),
        Say("quotes", lines=(spell(quote),)),
        Say("executor", at=ORDER_JOINS),
        Say("example"),
        Say("no-price", at=CUSTOMER_COMES),
        Say("limits"),
    )
    return Scene(day, steps, values=values)


def task(chance: Random, case: int) -> Scene:
    day, quote, paid, values = _draw(chance, chance.choice(BIDS), case == 1, chance.choice(list(Side)))

    def is_at_the_bound(command: Command) -> bool:
        return isinstance(command, Quote) and (command.bid, command.ask) == (quote.bid, quote.ask)

    steps = (
        Ask("bound", AnswerForm.PRICE, quote.ask, at=ASKED),
        Do("quote", Quoted, spell(quote), is_at_the_bound),
        Ask("too-large" if case == 1 else "improved", AnswerForm.PRICE, paid, at=ORDER_JOINS),
    )
    return Scene(day, steps, ("book", "talk"), values)


def _draw(
    chance: Random, bid: Price, is_too_large: bool, side: Side
) -> tuple[Day, Quote, Price, dict[str, object]]:
    """The share is so cheap that the largest spread is not yet marked as too wide."""
    share = replace(draw_share(chance, tick=TICK), last=bid + chance.randint(1, 2) * TICK)
    rules = _day(share, []).rules.electronic
    assert rules is not None
    spread, size = rules.sponsor_spread.of(bid), rules.quote_size
    quote = Quote(0, share.symbol, bid, size, round_down(bid + spread, TICK), size)

    first, second = chance.choice(SPLITS)
    far = quote.ask if side is Side.BUY else quote.bid
    near, qty = far - side.direction * TICK, first + second
    largest = qty - 100 if is_too_large else qty + chance.choice((0, 100, 300))
    executor = SetExecutor(0, share.symbol, EXECUTOR, chance.randint(1, 3) * CENT, largest, 5000)
    order = Enter(0, share.symbol, side, qty, by=CUSTOMER)
    lines = [
        f"09:55 {spell(executor)}",
        f"{ASKED} request {share.symbol}",
        f"{ORDER_JOINS} {spell(Enter(0, share.symbol, side.other, first, near))}",
    ]
    day = _day(share, [*lines, f"{CUSTOMER_COMES} {spell(replace(order, options=Options(best=EXECUTOR)))}"])
    paid = _paid(day, [(ASKED, quote)])
    in_book = _paid(_day(share, lines), [(ASKED, quote), (CUSTOMER_COMES, order)])

    values = share.values | quote_values(quote) | {"spread": spread, "side": side, "qty": qty, "paid": paid}
    values |= {"near": near, "near_qty": first, "far": far, "far_qty": second, "average": in_book}
    return day, quote, paid, values | {"by": EXECUTOR, "better": executor.improvement, "largest": largest}


def _paid(day: Day, said: list[tuple[str, Command]]) -> Price:
    return average(fills_of(CUSTOMER, exchange_after(day, said, CUSTOMER_COMES)[1]))


def _day(share: Share, lines: list[str]) -> Day:
    return screen_day(share, lines, "10:00", "xetra-2007", model="continuous", sponsors="Lehrbank")


LESSON = Lesson(shown, task, cases=3, tried=2, goal=3)
