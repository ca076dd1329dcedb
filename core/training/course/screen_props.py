"""Small books on Xetra, what the exchange makes of them, and the day around them."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from random import Random

from msgspec.structs import replace

from ...day import Day
from ...exchange import Exchange
from ...files.rulebooks import load_rulebook
from ...files.spelling import spell
from ...files.values import parse_distance, parse_time
from ...market.commands import Command, Enter, Wait
from ...market.events import Accepted, Event, Traded
from ...market.instrument import Instrument, Kind, Model
from ...market.moment import midnight
from ...market.options import PLAIN, Options
from ...market.price import UNIT, Price
from ...market.terms import Side
from .props import Share, day_of, draw_share
from .scene import Do

XETRA_2007 = "xetra-2007"
TODAY = date(2007, 12, 10)
CENT, TICK = UNIT // 100, UNIT // 10
CORRIDOR = "2%"
SIZES = (100, 200, 300, 400)
RHEINWERK = Share("RWA", "Rheinwerk", 41 * UNIT, TICK)
SCREEN = ("book", "tape")
EARLIER, NOW = "10:00", "10:30"
"""When the book was filled, and when the trainee joins."""

Script = Mapping[str, Sequence[Command]]
"""By the time of day, the earliest first."""


def draw_screen_share(chance: Random) -> Share:
    """So dear that the orders of `draw_side` stay within the corridors."""
    return draw_share(chance, 50, 90, TICK)


def order(share: Share, side: Side, qty: int, limit: Price | None, options: Options = PLAIN) -> Enter:
    return Enter(0, share.symbol, side, qty, limit, options=options)


def rheinwerk(side: Side, *rows: tuple[int, int]) -> list[Enter]:
    """Each row is an amount and a limit in cents."""
    return [order(RHEINWERK, side, qty, cents * CENT) for qty, cents in rows]


def draw_side(chance: Random, share: Share, side: Side, nearest: int = 1) -> list[Enter]:
    """Four limits, the best first, at least so many ticks from the last price."""
    away = sorted(chance.sample(range(nearest, nearest + 5), 4))
    return [order(share, side, chance.choice(SIZES), share.at(-side.direction * ticks)) for ticks in away]


def order_values(terms: Enter) -> dict[str, object]:
    return {"side": terms.side, "qty": terms.qty, "limit": terms.limit}


def entering(key: str, wanted: Enter, **values: object) -> Do:
    """The task of entering this very order. How long it is to be valid is up to the trainee."""

    def accepts(command: Command) -> bool:
        return (
            isinstance(command, Enter)
            and order_values(command) == order_values(wanted)
            and replace(command.options, until=None) == wanted.options
        )

    return Do(key, Accepted, spell(wanted), accepts, values=order_values(wanted) | values)


def instrument_of(share: Share) -> Instrument:
    return Instrument(
        symbol=share.symbol,
        name=share.name,
        kind=Kind.SHARE,
        model=Model.CONTINUOUS,
        tick=share.tick,
        lot=1,
        last=share.last,
        corridor=parse_distance(CORRIDOR),
    )


class Rehearsal:
    """An exchange on which a scene's orders are tried, so that it gives the answers."""

    def __init__(self, share: Share, orders: Iterable[Enter]) -> None:
        self._exchange = Exchange(load_rulebook(XETRA_2007), [instrument_of(share)], TODAY)
        self.run_to(NOW)
        for each in orders:
            self.enter(each)

    def run_to(self, time: str) -> list[Event]:
        return self._exchange.apply(Wait(midnight(TODAY) + parse_time(time), ""))

    def enter(self, terms: Enter) -> list[Traded]:
        events = self._exchange.apply(replace(terms, at=self._exchange.now))
        return [event for event in events if isinstance(event, Traded)]


def amounts(trades: Iterable[Traded], of: str | None = None) -> list[int]:
    """Of all these trades, or of those of one order."""
    return [trade.qty for trade in trades if of in (None, trade.buy, trade.sell)]


def screen_day(share: Share, script: Script, start: str = NOW) -> Day:
    """Its calls end on the second, so that a step can name the time."""
    return day_of(
        share,
        "".join(f"{time} {spell(command)}\n" for time, commands in script.items() for command in commands),
        start,
        {"model": str(Model.CONTINUOUS), "corridor": CORRIDOR},
        date=TODAY.isoformat(),
        rulebook=XETRA_2007,
        rules={"electronic": {"random_end": "0s"}},
    )
