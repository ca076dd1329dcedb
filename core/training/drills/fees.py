"""Exercises on the Skontroführer's fee, and on the day of settlement."""

from datetime import date
from random import Random

from ...market.instrument import Kind
from ...market.price import UNIT, round_nearest
from ...market.reasons import Reason
from ...rules.calendar import is_trading_day, settlement_date, trading_day
from ...rules.fees import CENT, fee_for, value_of
from ...rules.rulebook import Rulebook
from .books import Rulebooks
from .day_count import count_days, holidays_after
from .exercise import AnswerForm, Exercise, line
from .grades import Grade

FEE_CASES = (
    ("share", "dax-share", "settlement"),
    ("share", "warrant", "bond", "holiday"),
    ("dax-share", "warrant", "public-bond", "year-end"),
)
TRADE_DAYS = {
    "settlement": [trading_day(date(2007, 6, 1), count) for count in range(80)],
    "holiday": [date(2007, *day) for day in ((4, 4), (4, 5), (4, 27), (4, 30), (5, 15), (5, 25), (10, 2))],
    "year-end": [date(2007, 12, day) for day in (20, 21, 27, 28)],
}
NOMINALS = (10, 20, 30, 40, 60, 100, 120)
"""In thousands. They reach the table's first three bands, which a question can list."""


def fees(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    rules = rulebooks["floor-2007"]
    if case in TRADE_DAYS:
        return _settlement(case, chance.choice(TRADE_DAYS[case]), rules, grade)
    kind = Kind(case)
    is_nominal = rules.kinds[kind].nominal
    qty, price = _draw_trade(kind, is_nominal, chance, grade)
    value = value_of(qty, price, kind, rules)
    amount = qty * UNIT if is_nominal else value
    bands = [band for band in rules.fees[kind].bands if band.above < max(NOMINALS) * 1000 * UNIT]
    given = [line("given.fee.free", above=bands[0].above)] if bands[0].above else []
    for band in bands:
        key = "band-least" if band.least else "band" if band.above else "rate"
        given.append(line(f"given.fee.{key}", above=band.above, rate=band.per_mille, least=band.least))
    given.append(line("given.fee.whole", least=rules.least_fee))

    steps = [line("step.fee.nominal" if is_nominal else "step.fee.value")]
    if applying := next((band for band in reversed(bands) if amount > band.above), None):
        exact = amount * applying.per_mille // (1000 * UNIT)
        rounded, least = round_nearest(exact, CENT), max(applying.least or 0, rules.least_fee)
        if applying.above:
            steps.append(line("step.fee.band", above=applying.above, rate=applying.per_mille))
        steps.append(line("step.fee.rate", rate=applying.per_mille, exact=exact))
        if rounded < least:
            steps.append(line("step.fee.least", least=least))
        elif rounded != exact:
            steps.append(line("step.fee.rounded"))
    else:
        steps.append(line("step.fee.free", above=bands[0].above))
    return Exercise(
        topic="fees",
        case=case,
        grade=grade,
        question="fee.nominal" if is_nominal else "fee.pieces",
        values={"kind": f"kind.{kind}", "qty": qty, "price": price, "value": value, "amount": amount},
        given=tuple(given),
        rulebook=rules.name,
        form=AnswerForm.MONEY,
        answer=fee_for(qty, price, kind, rules),
        steps=tuple(steps),
        rule=f"EntgeltO 2007 § {4 if is_nominal else 3 if kind is Kind.WARRANT else 2}",
    )


def _draw_trade(kind: Kind, is_nominal: bool, chance: Random, grade: Grade) -> tuple[int, int]:
    if is_nominal:
        return chance.choice(NOMINALS) * 1000, chance.randrange(9500, 10500, 25) * CENT
    if grade is Grade.EASY:
        return chance.choice((200, 500, 1000)), chance.randrange(30, 100, 10) * UNIT
    price = chance.randrange(1, 8 if kind is Kind.WARRANT else 90) * UNIT
    if grade is Grade.MIDDLE:
        return chance.choice((50, 100, 200, 500)), price
    return chance.randrange(110, 900, 10), price + chance.randrange(5, 100, 5) * CENT


def _settlement(case: str, day: date, rules: Rulebook, grade: Grade) -> Exercise:
    assert is_trading_day(day)
    answer = settlement_date(day, rules)
    year_end = (line("given.year-end"),) if case == "year-end" else ()
    return Exercise(
        topic="fees",
        case=case,
        grade=grade,
        question="settlement",
        values={"day": day, "days": rules.settlement_days},
        given=(line("given.settlement"), *year_end, *holidays_after(day)),
        rulebook=rules.name,
        form=AnswerForm.DATE,
        answer=answer,
        steps=tuple(count_days(day, answer, "step.day.settles")),
        rule=Reason.NOT_YET,
    )
