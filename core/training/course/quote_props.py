"""A day on a screen, quotes as they are typed, and what the exchange makes of them."""

from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any

from msgspec.structs import replace

from ...day import Day
from ...exchange import Exchange
from ...files.values import parse_time
from ...market.commands import Command, TwoSided, Wait
from ...market.events import Traded
from ...market.moment import Moment, midnight
from ...market.price import UNIT, Price
from .props import Share, day_of

TICK = UNIT // 10
CENT = UNIT // 100


def screen_day(share: Share, lines: Iterable[str], start: str, rulebook: str, **instrument: Any) -> Day:
    script = "".join(f"{line}\n" for line in sorted(lines, key=lambda line: parse_time(line.split()[0])))
    return day_of(share, script, start, instrument, date="2008-06-02", rulebook=rulebook)


def moment_of(day: Day, time: str) -> Moment:
    return midnight(day.date) + parse_time(time)


def exchange_after(
    day: Day, said: Iterable[tuple[str, Command]], until: str
) -> tuple[Exchange, list[Traded]]:
    """The script and the trainee's right lines, played up to a time. With the trades so far."""
    exchange, end = (
        Exchange(day.rules, day.instruments, day.date, frozenset(), day.seed),
        moment_of(day, until),
    )
    own = (replace(command, at=moment_of(day, time)) for time, command in said)
    commands = sorted((*day.script, *own, Wait(end, "")), key=attrgetter("at"))
    events = (event for command in commands if command.at <= end for event in exchange.apply(command))
    return exchange, [event for event in events if isinstance(event, Traded)]


def fills_of(bank: str, trades: Iterable[Traded]) -> list[Traded]:
    return [trade for trade in trades if bank in (trade.buyer, trade.seller)]


def average(fills: list[Traded]) -> Price:
    return sum(fill.qty * fill.price for fill in fills) // sum(fill.qty for fill in fills)


def quote_values(quote: TwoSided) -> dict[str, object]:
    return {"bid": quote.bid, "ask": quote.ask, "size": quote.bid_qty, "width": quote.ask - quote.bid}


def same_as(quote: TwoSided) -> Callable[[Command], bool]:
    return lambda command: replace(command, at=quote.at) == quote
