"""Exercises on Xetra. Each book is played on the exchange itself, which gives the answer."""

from collections.abc import Callable
from datetime import date
from random import Random
from typing import Any

from msgspec.structs import replace

from ...electronic.auction_price import Decider
from ...electronic.corridors import Corridors
from ...electronic.matching import Basis, Match
from ...electronic.single_price import auction_of
from ...exchange import Exchange
from ...market.commands import Enter
from ...market.instrument import Instrument, Kind, Model
from ...market.moment import HOUR, midnight
from ...market.options import Options
from ...market.order import Interest, Order
from ...market.price import UNIT, Distance, round_nearest
from ...market.reasons import Reason
from ...market.terms import Side
from .books import Rulebooks
from .exercise import AnswerForm, Exercise

RULEBOOK = "xetra-2007"
DAY = date(2007, 12, 10)
AT = midnight(DAY) + 10 * HOUR
TICK = UNIT // 10
SIZES = (100, 100, 200, 200, 300, 400, 500)

AUCTION_CASES = (
    Decider.VOLUME,
    Decider.SURPLUS,
    Decider.BUY_SURPLUS,
    Decider.SELL_SURPLUS,
    Decider.REFERENCE,
)
MATCHING_CASES = (Basis.RESTING_LIMIT, Basis.REFERENCE, Basis.BEST_LIMIT, Basis.INCOMING_LIMIT)
ORDER_TYPE_CASES = ("ioc", "fok", "fok-killed", "mtl")
INTERRUPTION_CASES = ("within", "dynamic", "static", "ends", "extended")


def auction(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    while True:
        share = _share(chance)
        sides = [*Side, *Side, *chance.sample(list(Side), chance.randint(0, 2))]
        orders = [_order(chance, share, place, side, -2, 3) for place, side in enumerate(sides)]
        found = auction_of(orders, share, rulebooks[RULEBOOK])
        if found.decider == case and found.price:
            book = sorted(found.interests, key=lambda interest: interest.order.arrival)
            return Exercise(
                topic="auction",
                case=case,
                question="auction",
                values={"last": share.last},
                rulebook=RULEBOOK,
                book=tuple(book),
                explanation=found,
                form=AnswerForm.PRICE,
                answer=found.price,
                rule=Reason.AUCTION_PRICE,
            )


def matching(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    def wanted(orders: list[Enter], match: Match | None) -> bool:
        return orders[-1].limit is not None and match is not None and match.meetings[0].basis == case

    exercise, match = _meeting(chance, rulebooks, {}, wanted)
    assert match is not None
    return replace(
        exercise, topic="matching", case=case, question="matching", form=AnswerForm.PRICE, answer=match.price
    )


def order_types(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    def wanted(orders: list[Enter], match: Match | None) -> bool:
        *resting, incoming = orders
        if any(order.limit is None for order in resting) or (incoming.limit is None) != (case == "mtl"):
            return False
        if case == "fok-killed":
            return match is None and any(_as_order(incoming).accepts(order.limit or 0) for order in resting)
        return match is not None and (
            len(match.meetings) > 1 if case == "fok" else _traded(match) < incoming.qty
        )

    word = case.removesuffix("-killed")
    exercise, match = _meeting(chance, rulebooks, {word: True}, wanted)
    return replace(
        exercise, case=case, question=word, answer=_traded(match) if match else 0, rule=Reason.IOC_REST
    )


def interruptions(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    rules = rulebooks[RULEBOOK].electronic
    assert rules is not None
    is_at_end = case in ("ends", "extended")
    while True:
        width = Distance(chance.choice((2, 3)) * UNIT, relative=True)
        share = replace(_share(chance), corridor=width)
        corridors, static = Corridors(share, rules), share.last or 0
        corridors.reference = last = round_nearest(static + static * chance.randint(-35, 35) // 1000, TICK)
        price = round_nearest(last + last * chance.randint(-80, 80) // 1000, TICK)
        left = corridors.left_by(price)
        if is_at_end:
            found = "" if left is None else "ends" if price in corridors.middle else "extended"
        else:
            found = "within" if left is None else "dynamic" if left == corridors.dynamic else "static"
        if found == case and price != last:
            break
    values: dict[str, object] = {"price": price, "last": last, "static": static, "width": width.amount}
    values |= {
        "static_width": width.amount * rules.static_times,
        "middle_width": width.amount * rules.middle_times,
    }
    for name, band in (
        ("dynamic", corridors.dynamic),
        ("static", corridors.static),
        ("middle", corridors.middle),
    ):
        values |= {f"{name}_low": band.low, f"{name}_high": band.high}
    return Exercise(
        topic="interruptions",
        case=case,
        question="middle-corridor" if is_at_end else "corridor",
        values=values,
        rulebook=RULEBOOK,
        form=AnswerForm.CHOICE,
        choices=("trades", "volatility", "extended"),
        answer={"within": 0, "ends": 0, "extended": 2}.get(case, 1),
        rule=Reason.CALL_EXTENDED if is_at_end else Reason.LEFT_CORRIDOR,
    )


def _meeting(
    chance: Random,
    rulebooks: Rulebooks,
    terms: dict[str, Any],
    wanted: Callable[[list[Enter], Match | None], bool],
) -> tuple[Exercise, Match | None]:
    """Three orders on one side of the book, and one that comes in against them."""
    while True:
        share, side = _share(chance), chance.choice(list(Side))
        orders = [_order(chance, share, place, side, -4, 2) for place in range(3)]
        incoming = replace(
            _order(chance, share, 3, side.other, -3, 4),
            qty=2 * chance.choice(SIZES),
            options=Options(**terms),
        )
        exchange = Exchange(rulebooks[RULEBOOK], [share], DAY)
        for order in orders:
            exchange.apply(order)
        match = next(
            (found for _, found in exchange.apply_and_explain(incoming)[1] if isinstance(found, Match)), None
        )
        if wanted([*orders, incoming], match):
            break
    exercise = Exercise(
        topic="order-types",
        case="",
        question="",
        values={"last": share.last, "side": incoming.side, "qty": incoming.qty, "limit": incoming.limit},
        rulebook=RULEBOOK,
        book=tuple(Interest(_as_order(order), order.qty, order.limit) for order in orders),
        explanation=match,
        form=AnswerForm.QTY,
        answer=0,
        rule=Reason.PRICE_AND_TIME,
    )
    return exercise, match


def _traded(match: Match) -> int:
    return sum(meeting.qty for meeting in match.meetings)


def _as_order(terms: Enter) -> Order:
    return Order(terms.id or "", terms.side, terms.qty, terms.limit, 0, terms)


def _share(chance: Random) -> Instrument:
    last = chance.randint(400, 900) * TICK
    return Instrument(
        symbol="X", name="", kind=Kind.SHARE, model=Model.CONTINUOUS, tick=TICK, lot=1, last=last
    )


def _order(chance: Random, share: Instrument, place: int, side: Side, worst: int, best: int) -> Enter:
    limit = (share.last or 0) + side.direction * chance.randint(worst, best) * TICK
    is_unlimited = chance.random() < 0.2
    return Enter(AT, "X", side, chance.choice(SIZES), None if is_unlimited else limit, chr(ord("a") + place))
