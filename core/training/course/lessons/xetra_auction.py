"""Xetra's auction: most turnover, the smallest surplus, its side, the reference price."""

from collections.abc import Sequence
from random import Random

from msgspec.structs import replace

from ....electronic.auction_price import Auction, Decider
from ....electronic.single_price import auction_of
from ....files.rulebooks import load_rulebook
from ....files.spelling import spell
from ....market.commands import Cancel, Command, Enter
from ....market.events import Traded
from ....market.options import Options
from ....market.price import Price
from ....market.terms import Seat, Side
from ...drills.exercise import AnswerForm
from ..props import BANKS, Share
from ..scene import Ask, Do, Lesson, Say, Scene
from ..screen_props import (
    RHEINWERK,
    SIZES,
    XETRA_2007,
    draw_screen_share,
    instrument_of,
    order,
    order_values,
    rheinwerk,
    screen_day,
)

BEGINS, JOINED, ENDS = "08:50", "08:58", "09:00"
DECIDERS = ((Decider.SURPLUS,), (Decider.BUY_SURPLUS, Decider.SELL_SURPLUS), (Decider.REFERENCE,))
AT_ONCE = (Options(ioc=True), Options(fok=True))


def shown(_: Random) -> Scene:
    *buys, withdrawn = rheinwerk(Side.BUY, (200, 4090), (200, 4090), (100, 4080))
    script: dict[str, list[Command]] = {
        BEGINS: [*buys, replace(withdrawn, id="w"), *rheinwerk(Side.SELL, (200, 4070), (100, 4080))],
        "08:59": [Cancel(0, "", "w")],
    }
    steps = (
        Say("call"),
        Say("turnover"),
        Say("surplus", shows=("price",)),
        Say("side", at="08:59"),
        Say("reference"),
        Say("allocation", at=ENDS, shows=("tape",)),
        Say("balancing", lines=("sell 100 40.90 ioc",)),
    )
    return Scene(screen_day(RHEINWERK, script, JOINED), steps, ("book",), seat=Seat.SPECTATOR)


def task(chance: Random, case: int) -> Scene:
    share, orders, found = _draw(chance, DECIDERS[case])
    price, (last, gets) = found.price or 0, _last_served(orders, found)
    steps: list[Ask | Do] = [Ask(f"by-{found.decider}", AnswerForm.PRICE, price)]
    if gets:
        # Two orders in its place leave the price as it is, and the later one goes short.
        first = replace(last, qty=chance.randrange(50, gets, 50))
        second = replace(last, qty=last.qty - first.qty)
        orders = [*(each for each in orders if each is not last), first, second]
        steps.append(_allotting(chance, orders, _auction(share, orders)))
    if case:
        steps.append(_taking(order(share, last.side.other, abs(found.surplus), price, AT_ONCE[0]), price))
    values = share.values | _sums(found) | {"price": price, "volume": found.volume}
    day = screen_day(share, {BEGINS: orders}, JOINED)
    return Scene(day, tuple(steps), ("book",), values, Seat.SPECTATOR)


def _allotting(chance: Random, orders: Sequence[Enter], found: Auction) -> Ask:
    """About the last two orders."""
    *_, first, second = orders
    gets, (early, late) = found.fills[str(len(orders) - 1)], chance.sample(BANKS, 2)
    values: dict[str, object] = {"early": early, "late": late, "first": first.qty, "second": second.qty}
    values |= {"side": first.side, "better": found.volume - first.qty - gets, "gets": gets}
    return Ask("allot", AnswerForm.QTY, gets, values=values)


def _taking(wanted: Enter, price: Price) -> Do:
    """Any limit will do that accepts the auction's price, as no other price can come of it."""

    def accepts(command: Command) -> bool:
        return (
            isinstance(command, Enter)
            and (command.side, command.qty) == (wanted.side, wanted.qty)
            and command.options in AT_ONCE
            and ((command.limit or price) - price) * wanted.side.direction >= 0
        )

    values = order_values(wanted) | {"left": wanted.side.other}
    return Do("take", Traded, spell(wanted), accepts, at=ENDS, shows=("tape",), values=values)


def _draw(chance: Random, deciders: Sequence[Decider]) -> tuple[Share, list[Enter], Auction]:
    share = draw_screen_share(chance)
    while True:
        around = chance.randint(-3, 1)
        orders = [
            order(share, side, chance.choice(SIZES), share.at(around + ticks))
            for side in Side
            for ticks in chance.sample(range(4), 3)
        ]
        found = _auction(share, orders)
        # Where the reference price decides, the orders at the price are the surplus, and none is shared.
        if (
            found.decider in deciders
            and _is_clear(found, share)
            and (found.decider is Decider.REFERENCE or _last_served(orders, found)[1])
        ):
            return share, orders, found


def _auction(share: Share, orders: Sequence[Enter]) -> Auction:
    """Its fills go by each order's place, counted from "0"."""
    numbered = (replace(each, id=str(place)) for place, each in enumerate(orders))
    return auction_of(numbered, instrument_of(share), load_rulebook(XETRA_2007))


def _is_clear(found: Auction, share: Share) -> bool:
    """Two neighbouring prices tie. The Bedingungen ignore the surplus's side, so it must not matter there."""
    low, high = found.most_volume[0], found.most_volume[-1]
    nearest = min(found.least_surplus, key=lambda price: abs(price - share.last))
    return high - low == share.tick and found.price == nearest and found.surplus != 0


def _last_served(orders: Sequence[Enter], found: Auction) -> tuple[Enter, int]:
    """The order at the price on the surplus's side, or else that side's first, and what it gets there."""
    larger = [(place, each) for place, each in enumerate(orders) if each.side.direction * found.surplus > 0]
    at_price = ((each, found.fills.get(str(place), 0)) for place, each in larger if each.limit == found.price)
    return next(at_price, (larger[0][1], 0))


def _sums(found: Auction) -> dict[str, object]:
    values: dict[str, object] = {}
    for name, price in zip(("low", "high"), found.most_volume, strict=True):
        rung = found.ladder.at(price)
        values |= {name: price, f"{name}_demand": rung.demand, f"{name}_supply": rung.supply}
        values[f"{name}_surplus"] = rung.surplus
    return values


LESSON = Lesson(shown, task, cases=3, tried=3, goal=3)
