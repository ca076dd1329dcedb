"""Between the calculated prices: a request, Von Dir and An Dich, lots, and the short call."""

from random import Random
from typing import Any

from msgspec.structs import replace

from ....files.spelling import spell
from ....market.commands import Command, Enter, Spanne, Unlock
from ....market.events import Priced, SpanneGiven, Unlocked
from ....market.price import UNIT, Price, round_down
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..props import BANKS, Share, book_of
from ..scene import DUE, ORDERS, Ask, Do, Lesson, Say, Scene
from ..trade_props import (
    ASKED_AT,
    CRIES,
    CRY_NAMES,
    LOT,
    draw_variable_share,
    is_two_sided,
    spanne_line,
    variable_day,
)

TRADER = "Kessler"
CRIES_AT, ORDER_AT = "10:45:05", "10:46"
TAKEN = 2 * LOT
"""By a cry, which takes a best limit whole. Part of one would bring a suffix that is not taught here."""
COVERED, MEETS, MISSES = range(3)


def shown(chance: Random) -> Scene:
    share = draw_variable_share(chance)
    best = {Side.BUY: share.at(-1), Side.SELL: share.at(1)}
    order = Enter(0, share.symbol, Side.SELL, 130, best[Side.BUY], by="Vogt")
    later = f"{CRIES_AT} von-dir {share.symbol} {TAKEN} by={TRADER}\n{ORDER_AT} {spell(order)}"
    steps = (
        Say("between"),
        Say("request", at=ASKED_AT, lines=(spanne_line(*best.values()),), shows=("talk",)),
        Say("taken", at=CRIES_AT),
        Say("width"),
        Say("lots", at=ORDER_AT),
        Say("short-call", lines=(DUE, DUE, DUE), shows=("steps",)),
        Say("besides"),
    )
    return _scene(share, best, _orders(chance, share, best, TAKEN), later, steps, ORDERS, {})


def task(chance: Random, case: int) -> Scene:
    share, side = draw_variable_share(chance), chance.choice(list(Side))
    if case == COVERED:
        return _covered(chance, share, side)
    middle = chance.randint(-3, 3)  # So that a Spanne around the last price is not always right.
    best = {each: share.at(middle - each.direction * chance.randint(3, 4)) for each in Side}
    orders = _orders(chance, share, best)
    lots, limit = chance.randint(1, 4), best[side.other]
    if case == MISSES:
        lots, limit = chance.choice(((0, limit), (0, limit), (lots, limit - side.direction * share.tick)))
    order = Enter(0, share.symbol, side, lots * LOT + chance.choice((10, 20, 30, 40)), limit, by="Vogt")
    whole = round_down(order.qty, LOT)
    volume = book_of(share, [*orders, replace(order, qty=whole)]).found.volume if whole else 0
    in_a_call: dict[str, Any] = {"at": ORDER_AT, "lines": ("call",), "shows": ("steps",)}
    quote = spanne_line(share.at(middle - 1), share.at(middle + 1))
    finish = (
        Do("fix", Priced, **in_a_call)
        if volume
        else Do("unlock", Unlocked, "unlock", _is_unlock, **in_a_call)
    )
    steps = (
        Do("quote", SpanneGiven, quote, is_two_sided, at=ASKED_AT),
        Ask("volume", AnswerForm.QTY, volume),
        finish,
    )
    waiting = sum(each.qty for each in orders if each.limit == limit)
    values = {"side": side, "qty": order.qty, "limit": limit, "whole": whole, "waiting": waiting}
    return _scene(
        share,
        best,
        orders,
        f"{ORDER_AT} {spell(order)}",
        steps,
        (*ORDERS, "talk"),
        values | {"volume": volume},
    )


def _covered(chance: Random, share: Share, side: Side) -> Scene:
    """The best limits are so close that they are the Spanne, and the book serves whoever takes it."""
    bid = share.at(-chance.randint(0, 2))
    ask = bid + chance.randint(2, 3) * share.tick
    best = {Side.BUY: bid, Side.SELL: ask}
    price, qty = best[side.other], TAKEN
    amount = qty * price // UNIT

    def is_the_books(command: Command) -> bool:
        return isinstance(command, Spanne) and (command.bid, command.ask) == (bid, ask)

    steps = (
        Do("cover", SpanneGiven, spanne_line(bid, ask), is_the_books, at=ASKED_AT),
        Ask("amount", AnswerForm.QTY, amount),
        Say(CRIES[side], at=CRIES_AT),
    )
    later = f"{CRIES_AT} {CRIES[side]} {share.symbol} {qty} by={TRADER}"
    values = {"cry": CRY_NAMES[side], "qty": qty, "price": price, "amount": amount}
    return _scene(share, best, _orders(chance, share, best, TAKEN), later, steps, (*ORDERS, "talk"), values)


def _is_unlock(command: Command) -> bool:
    return isinstance(command, Unlock)


def _orders(chance: Random, share: Share, best: dict[Side, Price], at_best: int = 0) -> list[Enter]:
    limits = [(side, best[side] - side.direction * ticks * share.tick) for side in Side for ticks in (0, 2)]
    return [
        Enter(
            0,
            share.symbol,
            side,
            (limit == best[side] and at_best) or chance.randint(2, 4) * LOT,
            limit,
            by=bank,
        )
        for (side, limit), bank in zip(limits, BANKS, strict=False)
    ]


def _scene(
    share: Share,
    best: dict[Side, Price],
    orders: list[Enter],
    later: str,
    steps: tuple[Say | Ask | Do, ...],
    shows: tuple[str, ...],
    values: dict[str, object],
) -> Scene:
    day = variable_day(share, orders, f"{ASKED_AT} request {share.symbol} by={TRADER}\n{later}")
    quote = {"bid": best[Side.BUY], "ask": best[Side.SELL], "by": TRADER}
    return Scene(day, steps, shows, share.values | quote | values)


LESSON = Lesson(shown, task, cases=3, tried=3, goal=3)
