"""Seeded random days from the whole command language."""

from random import Random

from . import floor_scenes, xetra_scenes
from .pen import TRADE, Pen
from .plan import Line, clock, seconds
from .player import play
from .setups import random_setup

LAST_SECOND = 23 * 3600
HOURS = {"floor-1994": (10.3, 13.6), "floor-2007": (8.7, 19.7), "quotrix-2007": (7.9, 22.1)}


def random_day(seed, rulebook=None, by_hand=None):
    """`by_hand` says whether the script takes the steps of the Skontroführer or the quoter."""
    return _with_trade_numbers(draft(seed, rulebook, by_hand), Random(seed))


def draft(seed, rulebook=None, by_hand=None):
    """The lines that name a trade still lack its number."""
    chance = Random(f"day/{seed}")
    plan, dates, starts = random_setup(chance, rulebook)
    pens = [
        Pen(
            chance,
            plan,
            terms,
            starts[terms["symbol"]],
            chance.random() < 0.4 if by_hand is None else by_hand,
        )
        for terms in plan.instruments
    ]
    for date in dates:
        for pen in pens:
            _write_day(pen, date, max(4, 14 // (len(pens) * len(dates))))
    return plan.but(lines=_in_order(pens))


def _write_day(pen, date, count):
    market = floor_scenes if pen.is_floor else xetra_scenes
    first, last = (int(hours * 3600) for hours in HOURS.get(pen.rulebook, (8.5, 17.8)))
    times = [seconds(time) - 60 for time in market.timetable(pen)]
    if len(times) == 1 and "multiple" not in pen.terms:
        last = times[0] + 600
    starts = [
        (time, market.at_a_price) for time in times if (pen.is_floor and pen.is_by_hand) or pen.maybe(0.6)
    ]
    # Scenes come in bunches, so that one begins while another's call or wait is still running.
    bunches = [pen.one_of(*times) - 200, *(pen.chance.randint(first, last) for _ in range(3))]
    weights = market.scenes(pen)
    starts += [(pen.one_of(*bunches) + pen.chance.randint(0, 500), pen.pick(weights)) for _ in range(count)]
    pen.date, pen.now = date, 0
    for start, scene in sorted(starts, key=lambda pair: pair[0]):
        pen.now = max(start, pen.now) if pen.is_by_hand else start
        scene(pen)


def _in_order(pens):
    """No two lines have the same second, so that the time of an event tells its line."""
    lines, before = [], ("", 0)
    for date, at, text in sorted((line for pen in pens for line in pen.lines), key=lambda line: line[:2]):
        before = date, max(at, before[1] + 1) if date == before[0] else at
        if before[1] < LAST_SECOND:
            lines.append(Line(date, clock(before[1]), text))
    return lines


def _with_trade_numbers(plan, chance):
    """A rehearsal without the lines that name a trade shows which trades there are to name."""
    ready = [line for line in plan.lines if TRADE not in line.text]
    if len(ready) == len(plan.lines):
        return plan
    end = max(line[:2] for line in plan.lines if TRADE in line.text)
    trades = [event for event in play(plan.but(lines=ready), end).events if event["event"] == "trade"]
    lines = []
    for line in plan.lines:
        if TRADE not in line.text:
            lines.append(line)
            continue
        symbol = line.text.split()[1]
        earlier = [t["number"] for t in trades if t["symbol"] == symbol and (t["date"], t["time"]) < line[:2]]
        count = chance.choice((1, 1, 2, 3)) if line.text.startswith("annul") else 1
        for number in earlier[-count:][:: chance.choice((1, -1))]:
            lines.append(line._replace(text=line.text.replace(TRADE, str(number))))
    return plan.but(lines=lines)
