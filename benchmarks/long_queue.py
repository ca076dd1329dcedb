"""What a cancellation and an amendment cost in a short price level and in a very long one."""

import gc
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random

from skontro.core.exchange import Exchange
from skontro.core.files.day_file import day_from_text
from skontro.core.market.commands import Amend, Cancel, Command, Enter
from skontro.core.market.moment import HOUR, midnight
from skontro.core.market.price import UNIT
from skontro.core.market.terms import Side

from figure import Figure, in_own_process

DAY = day_from_text('date = 2016-03-21\nrulebook = "xetra-2016"\n[[instrument]]\nsymbol = "X"\nlast = 100')
AT = midnight(DAY.date) + 10 * HOUR
ROUNDS = 20_000


def measure(length: int) -> dict[str, float]:
    """The median microseconds of each, on orders picked at random. The level keeps its length."""
    exchange, chance = Exchange(DAY.rules, DAY.instruments, DAY.date), Random(1)
    ids = [f"o{number}" for number in range(length)]
    for order_id in ids:
        exchange.apply(Enter(AT, "X", Side.BUY, 100, 99 * UNIT, order_id))
    gc.freeze()
    times: dict[str, list[int]] = {"lower": [], "raise": [], "cancel": []}

    def timed(name: str, command: Command) -> None:
        start = time.perf_counter_ns()
        exchange.apply(command)
        times[name].append(time.perf_counter_ns() - start)

    for number in range(ROUNDS):
        place = chance.randrange(length)
        timed("lower", Amend(AT, "", ids[place], qty=50))
        timed("raise", Amend(AT, "", ids[place], qty=150))
        timed("cancel", Cancel(AT, "", ids[place]))
        ids[place] = f"n{number}"
        exchange.apply(Enter(AT, "X", Side.BUY, 100, 99 * UNIT, ids[place]))
    return {name: sorted(spent)[ROUNDS // 2] / 1000 for name, spent in times.items()}


def short_and_long(_: Path) -> Iterator[Figure]:
    for orders in (10, 100_000):
        figures = ", ".join(
            f"{name} {micros:.1f} µs" for name, micros in in_own_process(measure, orders).items()
        )
        yield Figure(f"changing an order in a level of {orders:,}", figures)
