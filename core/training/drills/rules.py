"""Floor exercises without a book: plus and minus, and corporate actions."""

from collections.abc import Iterator
from datetime import date
from random import Random
from typing import Any

from ...exchange import Exchange
from ...floor.price.setting import Setting
from ...floor.price.swings import sign_for
from ...market.commands import Enter, GeneralMeeting, GoEx
from ...market.events import Amended, Expired, Notice, WentEx
from ...market.instrument import Instrument, Kind, Model
from ...market.moment import midnight
from ...market.options import Options
from ...market.price import UNIT, Distance, round_nearest
from ...market.reasons import Reason
from ...market.terms import ExNote, PriceKind, Side, Sign, Term
from ...rules.calendar import trading_day
from ...rules.fees import CENT
from ...rules.rulebook import SwingSteps
from .books import Rulebooks
from .day_count import count_days, holidays_after
from .exercise import AnswerForm, Exercise, Line, line, one_of
from .grades import Grade, fitting
from .sums import rounded_percent

SIGN_CASES = (("none", Sign.PLUS, Sign.MINUS), ("none", *Sign), ("none", *Sign))
CORPORATE_CASES = (("reference", "limit"), ("limit", "fate", "ex-day"), ("fate", "ex-day"))

_LEVELS = (
    [(Kind.SHARE, level) for level in (50, 100, 200, 400)],
    [(Kind.SHARE, level) for level in (40, 80, 120, 260, 340)],
    [(Kind.SHARE, 4), (Kind.CONVERTIBLE, 120), (Kind.BOND, 98), (Kind.BOND, 104)]
    + [(Kind.WARRANT, level) for level in (4, 8, 30)],
)
# In tenths of a per cent or point. Only the easy ones keep clear of the bounds.
_EASY_MOVES, _MOVES, _BOND_MOVES = (20, 30, 70, 80), (30, 50, 60, 100, 120, 200, 220), (10, 15, 20, 30, 35)
_TICK = UNIT // 2


def announcement(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    rules, grade = rulebooks["floor-1994"], fitting(grade, case, SIGN_CASES)
    while True:
        kind, level = chance.choice(_LEVELS[grade])
        last = level * UNIT
        tenths = chance.choice(_BOND_MOVES if kind is Kind.BOND else _MOVES if grade else _EASY_MOVES)
        move = tenths * (UNIT if kind is Kind.BOND else last // 100) // 10
        expected = round_nearest(last + chance.choice((-1, 1)) * move, CENT)
        setting = Setting(rules, _instrument(kind, last), PriceKind.KASSA, last)
        if (sign_for(expected, setting) or "none") == case:
            break
    rows, move = rules.kinds[kind].swings, abs(expected - last)
    row = next((row for row in rows if last > row.above), None)
    values: dict[str, object] = {"kind": f"kind.{kind}", "last": last, "price": expected, "move": move}
    values |= {"change": rounded_percent(move, last), "high": max(last, expected), "low": min(last, expected)}
    steps = [line("step.swing.up" if expected > last else "step.swing.down")]
    for signs, bound in _bounds(row) if row else ():
        key = f"step.swing.{_unit(bound)}-{'over' if move > bound.of(last) else 'within'}"
        steps.append(
            line(
                key, bound=bound.amount, reach=bound.of(last), sign=("+" if expected > last else "-") * signs
            )
        )
        if move <= bound.of(last):
            break
    if row is None:
        steps.append(line("step.swing.exempt", above=rows[-1].above))
    return Exercise(
        topic="announcement",
        case=case,
        grade=grade,
        question="announcement",
        values=values,
        given=tuple(_swing_table(rows if grade is Grade.HARD else rows[:1], grade)),
        steps=(*steps, line("step.swing.result")),
        rule=Reason.ANNOUNCEMENT_NEEDED,
        **one_of(SIGN_CASES[grade], case, chance),
    )


def corporate(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    day = trading_day(date(1994, 3, 1), chance.randrange(150))
    last = chance.randrange(200, 500) * UNIT
    dividend = chance.randrange(40, 160, 10 if grade is Grade.EASY else 1) * UNIT // 10
    side, holiday = chance.choice(list(Side)), grade is Grade.HARD and chance.random() < 0.7
    limit = last - side.direction * chance.randint(1, 9) * UNIT
    note, foreign, is_limited = _draw_fate(chance) if case == "fate" else (ExNote.DIVIDEND, False, True)

    exchange = Exchange(rulebooks["floor-1994"], [_instrument(Kind.SHARE, last, _TICK, foreign)], day)
    at = midnight(day)
    exchange.apply(Enter(at, "X", side, 100, limit if is_limited else None, options=Options(until=Term.GTC)))
    events = exchange.apply(
        GeneralMeeting(at, "X", dividend, local_holiday=holiday)
        if case == "ex-day"
        else GoEx(at, "X", note, dividend)
    )
    values: dict[str, object] = {"side": side, "limit": limit, "dividend": dividend, "last": last, "day": day}
    values |= {
        "tick": _TICK,
        "lower": limit - dividend,
        "origin": "foreign" if foreign else "domestic",
        "holiday": "is-holiday" if holiday else "is-no-holiday",
    }

    def asking(rule: Reason, *steps: Line, **rest: Any) -> Exercise:
        rest.setdefault("question", f"corporate.{case}")
        return Exercise(
            topic="corporate", case=case, grade=grade, values=values, steps=steps, rule=rule, **rest
        )

    if case == "ex-day":
        ex_day = next(e.facts.day for e in events if isinstance(e, Notice) and e.facts.day)
        return asking(
            Reason.DIVIDEND_RESOLVED,
            line("step.ex.second-day" if holiday else "step.ex.first-day"),
            *count_days(day, ex_day, "step.day.trades"),
            given=tuple(holidays_after(day)),
            form=AnswerForm.DATE,
            answer=ex_day,
        )
    if case == "reference":
        lowered = next(e.last for e in events if isinstance(e, WentEx))
        step = line("step.ex.reference")
        return asking(Reason.ANNOUNCEMENT_NEEDED, step, form=AnswerForm.PRICE, answer=lowered)
    amended = next((e.limit for e in events if isinstance(e, Amended)), None)
    if case == "limit":
        rounding = [line(f"step.ex.round-{side}")] if dividend % _TICK else []
        return asking(
            Reason.LIMIT_LOWERED, line("step.ex.lowered"), *rounding, form=AnswerForm.PRICE, answer=amended
        )
    lapsed = next((e.reason for e in events if isinstance(e, Expired)), None)
    why = (
        "lowered"
        if amended
        else "stays"
        if not lapsed
        else "foreign"
        if note is ExNote.DIVIDEND
        else "capital"
    )
    right = "fate.lapses" if lapsed else f"fate.{why}"
    return asking(
        lapsed or Reason.LIMIT_LOWERED,
        line(f"step.ex.{why}"),
        question=f"corporate.fate.{note.name.lower()}",
        given=(line("given.limited" if is_limited else "given.unlimited"),),
        **one_of(("fate.lowered", "fate.lapses", "fate.stays"), right, chance),
    )


def _draw_fate(chance: Random) -> tuple[ExNote, bool, bool]:
    """The event, whether the share is foreign, and whether the order has a limit. Each fate is as likely."""
    note, foreign = chance.choice(
        ((ExNote.DIVIDEND, True), (ExNote.RIGHTS, False), (ExNote.BONUS_SHARES, False))
    )
    lapses = note, foreign, chance.random() < 0.5
    return chance.choice((lapses, (ExNote.DIVIDEND, False, True), (ExNote.DIVIDEND, False, False)))


def _instrument(kind: Kind, last: int, tick: int = CENT, foreign: bool = False) -> Instrument:
    return Instrument(
        symbol="X", name="", kind=kind, model=Model.VARIABLE, tick=tick, lot=1, last=last, foreign=foreign
    )


def _bounds(row: SwingSteps) -> list[tuple[int, Distance]]:
    return [(signs, bound) for signs, bound in enumerate((row.single, row.double, row.triple), 1) if bound]


def _unit(bound: Distance) -> str:
    return "percent" if bound.relative else "points"


def _swing_table(rows: tuple[SwingSteps, ...], grade: Grade) -> Iterator[Line]:
    yield line("given.swing.beyond")
    for row in rows:
        if len(rows) > 1:
            yield line("given.swing.above" if row.above else "given.swing.below", above=row.above)
        for signs, bound in _bounds(row):
            yield line(f"given.swing.{_unit(bound)}", bound=bound.amount, plus="+" * signs, minus="-" * signs)
    if grade is Grade.HARD and rows[-1].above:
        yield line("given.swing.exempt")
