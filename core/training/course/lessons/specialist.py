"""The continuous auction: indicate, freeze, quote, and the price within the quote."""

from random import Random

from msgspec.structs import replace

from ....day import Day
from ....electronic.auction_price import Auction, Decider
from ....electronic.single_price import auction_of
from ....files.spelling import spell
from ....market.commands import Enter, Freeze, Indicate, Quote
from ....market.events import PhaseBegan, Quoted
from ....market.price import decimal_text
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..props import Share, draw_share
from ..quote_props import TICK, quote_values, same_as, screen_day
from ..scene import Ask, Do, Lesson, Say, Scene

SIZE, REACH = 500, 2 * TICK
MARKET_MOVES, ORDERS_COME, LATECOMER = "10:00:10", "10:01:00", "10:01:02"
CASES = {
    "volume": (Decider.VOLUME,),
    "middle": (Decider.MIDDLE,),
    "surplus": (Decider.BUY_SURPLUS, Decider.SELL_SURPLUS),
}


def shown(chance: Random) -> Scene:
    day, indication, quote, _, values = _draw(chance, "volume", has_latecomer=True)
    steps = (
        Say("role", shows=("book",)),
        Say("parallel", at=MARKET_MOVES, shows=("barrier",)),
        Say("indicates", lines=(spell(indication),)),
        Say("executable", at=ORDERS_COME, shows=("steps", "talk"), hides=("barrier",)),
        Say("frozen", lines=("freeze",)),
        Say("within", at=LATECOMER),
        Say("binds", lines=(spell(quote),), shows=("spotlight", "own"), hides=("talk",)),
        Say("ties"),
        Say("others"),
    )
    return Scene(day, steps, values=values)


def task(chance: Random, case: int) -> Scene:
    name = list(CASES)[case]
    day, indication, quote, found, values = _draw(chance, name)
    assert found.price is not None
    key = str(found.decider) if name == "surplus" else name
    steps = (
        Do("indicate", Quoted, spell(indication), same_as(indication), at=MARKET_MOVES),
        Do("freeze", PhaseBegan, "freeze", lambda command: isinstance(command, Freeze), at=ORDERS_COME),
        Ask(key, AnswerForm.PRICE, found.price),
        Do("quote", Quoted, spell(quote), same_as(quote), then=("spotlight", "own")),
    )
    return Scene(day, steps, ("book", "barrier", "steps"), values)


def _draw(
    chance: Random, case: str, has_latecomer: bool = False
) -> tuple[Day, Indicate, Quote, Auction, dict[str, object]]:
    share = draw_share(chance, 40, 70, TICK)
    share = replace(share, name=f"{share.name.split()[0]} Tracker")
    parallel = share.at(chance.choice((-1, 1)) * chance.randint(5, 8))
    terms = 0, share.symbol, parallel - REACH, SIZE, parallel + REACH, SIZE
    quote, quiet = Quote(*terms), _day(share, [])
    while True:
        orders = [
            Enter(0, share.symbol, side, 100 * chance.randint(1, 7), parallel + chance.randint(-4, 4) * TICK)
            for side in (*Side, chance.choice(list(Side)))
        ]
        found = auction_of(orders, quiet.instruments[0], quiet.rules, quote)
        if (
            found.price
            and _is_of_kind(found, case, quote)
            and not (case == "middle" and found.price == parallel)
        ):
            break
    lines = [f"{MARKET_MOVES} parallel {share.symbol} {decimal_text(parallel)}"]
    lines += [f"{ORDERS_COME} {spell(order)}" for order in orders]
    lines += [
        f"{LATECOMER} {spell(Enter(0, share.symbol, Side.BUY, 100, quote.bid - REACH))}"
    ] * has_latecomer
    rung, tied = found.ladder.at(found.price), found.least_surplus
    values = share.values | quote_values(quote) | {"parallel": parallel, "reach": REACH, "price": found.price}
    values |= {"demand": rung.demand, "supply": rung.supply, "volume": rung.volume, "surplus": rung.surplus}
    values |= {"low": tied[0], "high": tied[-1]}
    values["own"] = sum(found.fills.get(f"quote-{side}", 0) for side in Side)
    return _day(share, lines), Indicate(*terms), quote, found, values


def _is_of_kind(found: Auction, case: str, quote: Quote) -> bool:
    """With a surplus on both sides the texts are silent, so a middle has none."""
    if found.decider not in CASES[case]:
        return False
    if case == "volume":
        return found.price in (quote.bid, quote.ask) and any(name.startswith("quote") for name in found.fills)
    return case != "middle" or not found.surplus


def _day(share: Share, lines: list[str]) -> Day:
    return screen_day(share, lines, "10:00", "xetra-2008", model="specialist", kind="certificate")


LESSON = Lesson(shown, task, cases=len(CASES), goal=3)
