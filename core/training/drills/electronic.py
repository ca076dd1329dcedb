"""Exercises on Xetra. Each book is played on the exchange itself, which gives the answer."""

from collections.abc import Callable, Iterator
from datetime import date
from random import Random
from typing import Any

from msgspec.structs import replace

from ...electronic.auction_price import Auction, Decider
from ...electronic.corridors import Corridors
from ...electronic.meetings import Basis, Match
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
from .exercise import AnswerForm, Exercise, Line, line, one_of
from .grades import Grade, fitting
from .sums import sums_at

RULEBOOK = "xetra-2007"
DAY = date(2007, 12, 10)
AT = midnight(DAY) + 10 * HOUR
TICK = UNIT // 10
SIZES = (100, 100, 200, 200, 300, 400, 500)

AUCTION_CASES = (
    (Decider.VOLUME,),
    (Decider.VOLUME, Decider.SURPLUS),
    (Decider.BUY_SURPLUS, Decider.SELL_SURPLUS, Decider.REFERENCE),
)
MATCHING_CASES = (
    (Basis.RESTING_LIMIT,),
    (Basis.RESTING_LIMIT, Basis.REFERENCE),
    (Basis.BEST_LIMIT, Basis.INCOMING_LIMIT),
)
ORDER_TYPE_CASES = (("ioc",), ("fok", "fok-killed"), ("mtl", "fok", "fok-killed"))
INTERRUPTION_CASES = (
    ("within", "dynamic"),
    ("within", "dynamic", "static"),
    ("within", "dynamic", "static", "ends", "extended"),
)


def auction(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    grade = fitting(grade, case, AUCTION_CASES)
    while True:
        share = draw_share(chance)
        sides = [*Side, *Side, *chance.sample(list(Side), chance.randint(0, 2) if grade else 0)]
        orders = [draw_order(chance, share, place, side, -2, 3, grade) for place, side in enumerate(sides)]
        found = auction_of(orders, share, rulebooks[RULEBOOK])
        if found.decider == case and found.price and len(found.least_surplus) <= 2:
            break
    steps = [sums_at(price, found.interests, "step.sums-surplus") for price in reversed(found.most_volume)]
    others = _also_lawful(found)
    return Exercise(
        topic="auction",
        case=case,
        grade=grade,
        question="auction",
        values={"last": share.last, "tick": TICK},
        given=(line("given.reference"), line("given.no-corridor")),
        rulebook=RULEBOOK,
        book=tuple(sorted(found.interests, key=lambda interest: interest.order.arrival)),
        explanation=found,
        form=AnswerForm.PRICE,
        answer=found.price,
        also_right=others,
        steps=(*steps, *(line("step.also-auction", other=other) for other in others)),
        rule=Reason.AUCTION_PRICE,
    )


def _also_lawful(found: Auction) -> tuple[int, ...]:
    """Bedingungen 2007 § 35 (4) takes no heed of the surplus's side, and goes by the reference price."""
    reference, tied = found.reference or 0, found.least_surplus
    nearest = min(abs(price - reference) for price in tied)
    lawful = {price for price in tied if abs(price - reference) == nearest}
    lawful |= {reference} if tied[0] < reference < tied[-1] else set()
    return tuple(sorted(lawful - {found.price}))


def matching(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    def wanted(orders: list[Enter], match: Match | None) -> bool:
        return orders[-1].limit is not None and match is not None and match.meetings[0].basis == case

    grade = fitting(grade, case, MATCHING_CASES)
    exercise, match = _meeting(chance, rulebooks, {}, wanted, grade)
    assert match is not None
    first = match.meetings[0]
    side, limits = first.resting.side, [i.limit for i in exercise.book if i.limit]
    best = max(limits, key=lambda limit: limit * side.direction, default=None)
    if first.limit:
        steps = [line(f"step.match.best-{side}", id=first.resting.id, best=best)]
    else:
        steps = [line("step.match.unlimited", id=first.resting.id)]
        steps.append(line(f"step.match.{'three' if best else 'two'}-{side}", best=best))
    return replace(
        exercise,
        topic="matching",
        case=case,
        grade=grade,
        question="matching",
        form=AnswerForm.PRICE,
        answer=first.price,
        steps=tuple(steps),
    )


def order_types(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    def wanted(orders: list[Enter], match: Match | None) -> bool:
        *resting, incoming = orders
        if any(order.limit is None for order in resting) or (incoming.limit is None) != (case == "mtl"):
            return False
        if case == "fok-killed":
            return match is None and any(_as_order(incoming).accepts(order.limit or 0) for order in resting)
        return match is not None and (
            len(match.meetings) > 1 if case == "fok" else _traded(match) < incoming.qty
        )

    word, grade = case.removesuffix("-killed"), fitting(grade, case, ORDER_TYPE_CASES)
    exercise, match = _meeting(chance, rulebooks, {word: True}, wanted, grade)
    traded, side, qty = _traded(match) if match else 0, exercise.book[0].order.side, exercise.values["qty"]
    limit = match.meetings[0].price if match and case == "mtl" else exercise.values["limit"]
    assert isinstance(limit, int)
    assert isinstance(qty, int)
    reach = tuple(interest.qty for interest in exercise.book if interest.accepts(limit))
    steps = (
        line("step.reach.best" if case == "mtl" else f"step.reach.{side}", limit=limit, reach=reach),
        line(f"step.{case}", limit=limit, total=sum(reach), rest=qty - traded),
    )
    return replace(
        exercise, case=case, grade=grade, question=word, answer=traded, steps=steps, rule=Reason.IOC_REST
    )


def interruptions(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    rules, grade = rulebooks[RULEBOOK].electronic, fitting(grade, case, INTERRUPTION_CASES)
    assert rules is not None
    is_at_end = case in ("ends", "extended")
    while True:
        width = Distance(chance.choice((2, 3)) * UNIT, relative=True)
        share = replace(draw_share(chance, 10 * UNIT if grade is Grade.EASY else TICK), corridor=width)
        corridors, static = Corridors(share, rules), share.last or 0
        drift = 0 if grade is Grade.EASY else chance.randint(-35, 35)
        corridors.reference = last = round_nearest(static + static * drift // 1000, TICK)
        price = round_nearest(last + last * chance.randint(-80, 80) // 1000, TICK)
        bounds = {"dynamic": (last, width), "static": (static, width.times(rules.static_times))}
        if is_at_end:
            bounds = {"middle": (last, width.times(rules.middle_times))}
        is_close = any(abs(abs(price - base) - each.of(base)) <= 2 * TICK for base, each in bounds.values())
        if (
            _outcome(price, corridors, is_at_end) == case
            and price != last
            and is_close == (grade is Grade.HARD)
        ):
            break
    values: dict[str, object] = {"price": price, "last": last, "static": static, "width": width.amount}
    values |= {
        "static_width": width.amount * rules.static_times,
        "middle_width": width.amount * rules.middle_times,
    }
    outcomes = ("ends", "extended") if is_at_end else INTERRUPTION_CASES[min(grade, Grade.MIDDLE)]
    return Exercise(
        topic="interruptions",
        case=case,
        grade=grade,
        question="middle-corridor" if is_at_end else "corridor",
        values=values,
        rulebook=RULEBOOK,
        steps=(*_corridor_steps(price, bounds), line(f"step.outcome.{case}")),
        rule=Reason.CALL_EXTENDED if is_at_end else Reason.LEFT_CORRIDOR,
        **one_of([f"outcome.{each}" for each in outcomes], f"outcome.{case}", chance),
    )


def _outcome(price: int, corridors: Corridors, is_at_end: bool) -> str:
    """Empty where no one choice would be right."""
    if corridors.left_by(price) is None:
        return "" if is_at_end else "within"
    if is_at_end:
        return "ends" if price in corridors.middle else "extended"
    return "static" if price in corridors.dynamic else "dynamic" if price in corridors.static else ""


def _corridor_steps(price: int, bounds: dict[str, tuple[int, Distance]]) -> Iterator[Line]:
    for name, (base, width) in bounds.items():
        reach = width.of(base)
        figures = {"base": base, "width": width.amount, "reach": reach}
        yield line(f"step.corridor.{name}", low=base - reach, high=base + reach, **figures)
        yield line("step.corridor.inside" if abs(price - base) <= reach else "step.corridor.outside")


def _meeting(
    chance: Random,
    rulebooks: Rulebooks,
    terms: dict[str, Any],
    wanted: Callable[[list[Enter], Match | None], bool],
    grade: Grade,
) -> tuple[Exercise, Match | None]:
    """Three orders on one side of the book, and one that comes in against them."""
    while True:
        share, side = draw_share(chance), chance.choice(list(Side))
        orders = [draw_order(chance, share, place, side, -4, 2, grade) for place in range(3)]
        incoming = replace(
            draw_order(chance, share, 3, side.other, -3, 4, grade),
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
        book=tuple(map(as_interest, orders)),
        given=(line("given.arrival"), line("given.no-corridor")),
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


def as_interest(terms: Enter) -> Interest:
    return Interest(_as_order(terms), terms.qty, terms.limit)


def draw_share(chance: Random, step: int = TICK) -> Instrument:
    last = chance.randrange(40 * UNIT, 90 * UNIT + 1, step)
    return Instrument(
        symbol="X", name="", kind=Kind.SHARE, model=Model.CONTINUOUS, tick=TICK, lot=1, last=last
    )


def draw_order(
    chance: Random, share: Instrument, place: int, side: Side, worst: int, best: int, grade: Grade
) -> Enter:
    limit = (share.last or 0) + side.direction * chance.randint(worst, best) * TICK
    is_unlimited = grade is not Grade.EASY and chance.random() < 0.2
    return Enter(AT, "X", side, chance.choice(SIZES), None if is_unlimited else limit, chr(ord("a") + place))
