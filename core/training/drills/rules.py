"""Exercises without a book: plus and minus, corporate actions, fees and settlement."""

from datetime import date
from random import Random

from ...exchange import Exchange
from ...floor.price.setting import Setting
from ...floor.price.swings import sign_for
from ...market.commands import Enter, GeneralMeeting, GoEx
from ...market.events import Amended, Expired, Notice, WentEx
from ...market.instrument import Instrument, Kind, Model
from ...market.moment import midnight
from ...market.options import Options
from ...market.price import UNIT, percent, round_nearest
from ...market.reasons import Reason
from ...market.terms import ExNote, PriceKind, Side, Sign, Term
from ...rules.calendar import settlement_date, trading_day
from ...rules.fees import fee_for, value_of
from .books import Rulebooks
from .exercise import AnswerForm, Exercise

CENT = UNIT // 100
SIGN_CASES = ("none", *Sign)
CORPORATE_CASES = ("limit", "fate", "reference", "ex-day")
FEE_CASES = ("share", "dax-share", "warrant", "bond", "public-bond", "settlement", "year-end")

_LEVELS = (
    *((Kind.SHARE, level) for level in (4, 40, 80, 200, 400)),
    *((Kind.WARRANT, level) for level in (4, 8, 30)),
    *((Kind.BOND, 98), (Kind.BOND, 104), (Kind.CONVERTIBLE, 120), (Kind.RIGHT, 12)),
)


def _instrument(kind: Kind, last: int, tick: int = CENT, foreign: bool = False) -> Instrument:
    return Instrument(
        symbol="X", name="", kind=kind, model=Model.VARIABLE, tick=tick, lot=1, last=last, foreign=foreign
    )


def announcement(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    rules = rulebooks["floor-1994"]
    while True:
        kind, level = chance.choice(_LEVELS)
        last = level * UNIT
        moves = (
            (1, 1.5, 2, 3, 3.5) if kind is Kind.BOND else (3, 5, 6, 10, 12, 20, 22)
        )  # On the bounds, and beside them.
        move = round(chance.choice(moves) * 10) * (UNIT if kind is Kind.BOND else last // 100) // 10
        expected = round_nearest(last + chance.choice((-1, 1)) * move, CENT)
        sign = sign_for(expected, Setting(rules, _instrument(kind, last), PriceKind.KASSA, last))
        if (sign or "none") == case:
            values = {"kind": f"kind.{kind}", "last": last, "price": expected, "move": abs(expected - last)}
            values |= {"change": abs(percent(expected - last, last))}
            return Exercise(
                topic="announcement",
                case=case,
                question="announcement",
                values=values,
                form=AnswerForm.CHOICE,
                choices=SIGN_CASES,
                answer=SIGN_CASES.index(case),
                rule=Reason.ANNOUNCEMENT_NEEDED,
            )


def corporate(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    day = trading_day(date(1994, 3, 1), chance.randrange(150))
    last, dividend = chance.randrange(200, 500) * UNIT, chance.randrange(40, 160) * UNIT // 10
    note, foreign = ExNote.DIVIDEND, False
    if case == "fate":
        note, foreign = chance.choice(
            ((note, False), (note, True), (ExNote.RIGHTS, False), (ExNote.BONUS_SHARES, False))
        )
    side, holiday = chance.choice(list(Side)), chance.random() < 0.5
    limit = last - side.direction * chance.randint(1, 9) * UNIT

    exchange = Exchange(rulebooks["floor-1994"], [_instrument(Kind.SHARE, last, UNIT // 2, foreign)], day)
    at = midnight(day)
    exchange.apply(Enter(at, "X", side, 100, limit, options=Options(until=Term.GTC)))
    events = exchange.apply(
        GeneralMeeting(at, "X", dividend, local_holiday=holiday)
        if case == "ex-day"
        else GoEx(at, "X", note, dividend)
    )
    values: dict[str, object] = {
        "side": side,
        "limit": limit,
        "dividend": dividend,
        "last": last,
        "day": day,
        "note": note,
    }
    values |= {
        "origin": "foreign" if foreign else "domestic",
        "holiday": "is-holiday" if holiday else "is-no-holiday",
    }

    def asking(
        form: AnswerForm, answer: int | date | None, rule: Reason, choices: tuple[str, ...] = ()
    ) -> Exercise:
        assert answer is not None
        question = f"corporate.{case}"
        return Exercise(
            topic="corporate",
            case=case,
            question=question,
            values=values,
            form=form,
            answer=answer,
            choices=choices,
            rule=rule,
        )

    if case == "ex-day":
        return asking(
            AnswerForm.DATE,
            next(e.facts.day for e in events if isinstance(e, Notice)),
            Reason.DIVIDEND_RESOLVED,
        )
    if case == "reference":
        return asking(
            AnswerForm.PRICE,
            next(e.last for e in events if isinstance(e, WentEx)),
            Reason.ANNOUNCEMENT_NEEDED,
        )
    if case == "limit":
        return asking(
            AnswerForm.PRICE, next(e.limit for e in events if isinstance(e, Amended)), Reason.LIMIT_LOWERED
        )
    lapsed = next((event.reason for event in events if isinstance(event, Expired)), None)
    fates = ("fate.lowered", "fate.lapses", "fate.stays", "fate.unlimited")
    return asking(AnswerForm.CHOICE, int(lapsed is not None), lapsed or Reason.LIMIT_LOWERED, fates)


def fees(case: str, chance: Random, rulebooks: Rulebooks) -> Exercise:
    rules = rulebooks["floor-2007"]
    if case in ("settlement", "year-end"):
        start, days = (date(2007, 12, 18), 6) if case == "year-end" else (date(2007, 6, 1), 80)
        day = trading_day(start, chance.randrange(days))
        return Exercise(
            topic="fees",
            case=case,
            question="settlement",
            values={"day": day},
            rulebook=rules.name,
            form=AnswerForm.DATE,
            answer=settlement_date(day, rules),
            rule=Reason.NOT_YET,
        )
    kind = Kind(case)
    if rules.kinds[kind].nominal:
        qty, price = (
            chance.choice((10, 20, 30, 40, 60, 100, 120)) * 1000,
            chance.randrange(9500, 10500, 25) * CENT,
        )
    else:
        qty, price = (
            chance.choice((50, 100, 200, 500)),
            chance.randrange(1, 8 if kind is Kind.WARRANT else 90) * UNIT,
        )
    values = {"kind": f"kind.{kind}", "qty": qty, "price": price, "value": value_of(qty, price, kind, rules)}
    paragraph = 4 if rules.kinds[kind].nominal else 3 if kind is Kind.WARRANT else 2
    return Exercise(
        topic="fees",
        case=case,
        question="fee.nominal" if rules.kinds[kind].nominal else "fee.pieces",
        values=values,
        rulebook=rules.name,
        form=AnswerForm.MONEY,
        answer=fee_for(qty, price, kind, rules),
        rule=f"EntgeltO 2007 § {paragraph}",
    )
