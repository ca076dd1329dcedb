"""The orders for all throughput benchmarks: 60 % rest near a drifting middle, 30 % cancel, 10 % trade.

The order of the random draws is that of the peers' benchmark, so that 200,000 make its 59,939 trades.
"""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from sortedcontainers import SortedDict

ORDERS, TRADES = 200_000, 59_939
MIDDLE = 10_000
BEGINS = 10 * 3_600_000 + 35 * 60_000


class Step(NamedTuple):
    """A cancellation has no quantity."""

    number: int
    is_buy: bool = False
    price: int = 0
    qty: int = 0


class PlainBook:
    """Price and time and nothing else. It tells which orders still rest, and so can be cancelled."""

    def __init__(self) -> None:
        self.levels: dict[bool, SortedDict[int, dict[int, int]]] = {True: SortedDict(), False: SortedDict()}
        self.resting: dict[int, Step] = {}
        self.trades = 0

    def best_against(self, is_buy: bool) -> int | None:
        levels = self.levels[not is_buy]
        return levels.peekitem(0 if is_buy else -1)[0] if levels else None

    def enter(self, order: Step) -> None:
        left = order.qty
        while left and (best := self.best_against(order.is_buy)):
            if best > order.price if order.is_buy else best < order.price:
                break
            level = self.levels[not order.is_buy][best]
            first = next(iter(level))
            part = min(left, level[first])
            left, level[first], self.trades = left - part, level[first] - part, self.trades + 1
            if not level[first]:
                self.remove(first)
        if left:
            self.levels[order.is_buy].setdefault(order.price, {})[order.number] = left
            self.resting[order.number] = order

    def remove(self, number: int) -> None:
        order = self.resting.pop(number)
        levels = self.levels[order.is_buy]
        del levels[order.price][number]
        if not levels[order.price]:
            del levels[order.price]


def steps(count: int = ORDERS) -> list[Step]:
    chance, book, middle = Random(1997), PlainBook(), float(MIDDLE)
    made: list[Step] = []
    candidates: list[int] = []
    entered = 0
    for _ in range(count):
        middle += chance.gauss(0, 0.05)
        kind, is_buy = chance.random(), chance.random() < 0.5
        if kind < 0.3 and book.resting:
            made.append(Step(next(n for n in _drawn(candidates, chance) if n in book.resting)))
            book.remove(made[-1].number)
            continue
        toward, best = 1 if is_buy else -1, book.best_against(is_buy)
        if kind >= 0.9 and best:
            price, lots = best + toward * chance.randint(0, 3), chance.randint(1, 50)
        else:
            price, lots = round(middle) - toward * (1 + int(chance.expovariate(1 / 8))), chance.randint(1, 20)
            price = best - toward if best and (price - best) * toward >= 0 else price
        entered += 1
        made.append(Step(entered, is_buy, price, 10 * lots))
        candidates.append(entered)
        book.enter(made[-1])
    return made


def _drawn(pool: list[int], chance: Random) -> Iterator[int]:
    while True:
        place = chance.randrange(len(pool))
        pool[place], pool[-1] = pool[-1], pool[place]
        yield pool.pop()


def clock(millis: int) -> str:
    return f"{millis // 3_600_000:02}:{millis // 60_000 % 60:02}:{millis // 1000 % 60:02}.{millis % 1000:03}"


def script(count: int, minutes: int = 120) -> str:
    return "".join(
        f"{clock(BEGINS + place * minutes * 60_000 // count)} "
        + (
            f"{'buy' if s.is_buy else 'sell'} {s.qty} X {s.price} id={s.number}\n"
            if s.qty
            else f"cancel {s.number}\n"
        )
        for place, s in enumerate(steps(count))
    )


def write_day(folder: Path, lines: str, rulebook: str = "xetra-2016", model: str = "continuous") -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "orders.txt").write_text(lines)
    (folder / "day.toml").write_text(
        f"date = 2016-03-21\nrulebook = '{rulebook}'\norders = 'orders.txt'\n"
        f"[[instrument]]\nsymbol = 'X'\nmodel = '{model}'\nlast = {MIDDLE}\ntick = 1\nlot = 10\n"
    )
    return folder
