"""The ex day: what an Abschlag does to the open orders, and to the price that plus and minus go by."""

from datetime import date
from random import Random

from msgspec import Struct
from msgspec.structs import replace

from ....day import Day
from ....exchange import Exchange
from ....files.spelling import spell
from ....market.commands import Enter, GeneralMeeting, GoEx
from ....market.events import Accepted, Amended, Priced, WentEx
from ....market.options import Options
from ....market.price import UNIT, Price, round_down
from ....market.terms import ExNote, Side, Sign, Term
from ....rules.calendar import trading_day
from ....rules.ex_days import ex_day
from ...drills.exercise import AnswerForm, one_of
from ..props import Book, Share, book_of, day_of, draw_share, script_of
from ..scene import DUE, FLOOR, ORDERS, Ask, Do, Lesson, Say, Scene
from ..trade_props import is_plain, orders_that_give, up_to_the_spanne

EX_AT = "10:00"
GERMAN, FOREIGN, RIGHT = "german", "foreign", "right"
MEETINGS = [trading_day(date(1994, 6, 3), count) for count in range(60)]
"""In a summer without a national holiday."""


class ExDay(Struct, frozen=True):
    day: Day
    book: Book
    """At noon. Its share has the reduced last price."""
    lowered: dict[Side, Price | None]
    """The limits of the old orders, unless these have lapsed."""
    values: dict[str, object]


def shown(chance: Random) -> Scene:
    ex = _ex_day(chance, GERMAN, MEETINGS[0], falls=False)
    steps = (
        Say("dividend"),
        Say("lowered", at=EX_AT, shows=("talk",)),
        Say("measured", at="12:00", pick=ex.book.price),
        Say("noted", lines=(DUE,) * 4, shows=("spotlight",)),
        Say("lapse"),
    )
    limits = {f"new_{side}": limit for side, limit in ex.lowered.items()}
    return Scene(ex.day, steps, ORDERS, ex.values | limits)


def task(chance: Random, case: int) -> Scene:
    event = chance.choice((FOREIGN, RIGHT)) if case else GERMAN
    meeting, is_holiday = chance.choice(MEETINGS), chance.random() < 0.5
    today = ex_day(GeneralMeeting(0, "", UNIT, local_holiday=is_holiday), meeting)
    ex, side = _ex_day(chance, event, today, falls=chance.random() < 0.5), chance.choice(list(Side))
    found, fate = ex.book.found, "lowered" if ex.lowered else "lapse"
    before: list[Ask | Do] = [Ask(event, **one_of(("lowered", "lapse", "stay"), fate, chance))]
    if limit := ex.lowered.get(side):
        before.insert(0, Ask("holiday" if is_holiday else "day", AnswerForm.DATE, today))
        before.append(Ask(f"limit-{side}", AnswerForm.PRICE, limit, values={"new": limit}))
    else:
        before.append(Ask("reference", AnswerForm.PRICE, ex.book.share.last))
    signs = one_of(("none", Sign.MINUS, Sign.MINUS * 2), found.sign or "none", chance)
    steps = (
        *before,
        Ask("sign", **signs, at="12:00"),
        Do("fix", Priced, lines=(*up_to_the_spanne(found), DUE), shows=FLOOR, then=("spotlight",)),
    )
    return Scene(ex.day, steps, ORDERS, ex.values | {"meeting": meeting, "today": today})


def _ex_day(chance: Random, event: str, today: date, falls: bool) -> ExDay:
    """The Abschlag is over 5 %, so whoever measures from the old price is one sign out."""
    share = replace(draw_share(chance), last=chance.randrange(380, 450, 10) * UNIT)
    value = chance.randint(25, 29) * UNIT + (event == GERMAN) * chance.choice((2, 4, 6, 8)) * UNIT // 10
    old = [
        Enter(0, share.symbol, side, 100, share.at(-side.direction * chance.randint(1, 4)), by="Emsbank")
        for side in Side
    ]
    old = [replace(order, options=Options(until=Term.GTC)) for order in old]
    going_ex = GoEx(0, share.symbol, ExNote.RIGHTS if event == RIGHT else ExNote.DIVIDEND, value)

    def day_with(fresh: list[Enter]) -> Day:
        script = f"{script_of(old, '09:')}{EX_AT} {spell(going_ex)}\n{script_of(fresh)}"
        return day_of(share, script, "09:30", {"foreign": event == FOREIGN}, date=today.isoformat())

    reduced, lowered = _gone_ex(day_with([]), share)
    kept = [replace(order, limit=lowered[order.side]) for order in old if lowered]
    on_tick = replace(reduced, last=round_down(reduced.last, share.tick))
    while True:
        target = on_tick.at(-chance.randint(25, 30) if falls else -chance.randint(3, 9))
        fresh = orders_that_give(chance, on_tick, target)
        # Seen from its own price a book needs no sign, and can be tested for being plain.
        if is_plain(book_of(replace(share, last=target), [*kept, *fresh])):
            break
    book = book_of(reduced, [*kept, *fresh])
    values = {
        "old": share.last,
        "value": value,
        "move": reduced.last - book.price,
        "bound": reduced.last // 20,
    }
    for order in old:
        values |= {f"old_{order.side}": order.limit or 0, f"less_{order.side}": (order.limit or 0) - value}
    return ExDay(day_with(fresh), book, lowered, book.values | values | {"note": going_ex.note})


def _gone_ex(day: Day, share: Share) -> tuple[Share, dict[Side, Price | None]]:
    exchange = Exchange(day.rules, day.instruments, day.date)
    events = [event for command in day.script for event in exchange.apply(command)]
    last = next(event.last for event in events if isinstance(event, WentEx) and event.last)
    sides = {e.id: e.side for e in events if isinstance(e, Accepted)}
    return replace(share, last=last), {sides[e.id]: e.limit for e in events if isinstance(e, Amended)}


LESSON = Lesson(shown, task, cases=2, tried=2)
