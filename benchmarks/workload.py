"""The orders for all throughput benchmarks: 60 % rest near a drifting middle, 30 % cancel, 10 % trade.

The order of the random draws is that of the peers' benchmark, so that 200,000 in one instrument make its
59,939 trades. Each order comes from one of forty banks, and never from one whose own order it would meet.
"""

import itertools
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from sortedcontainers import SortedDict

ORDERS, PEERS_TRADES = 200_000, 59_939
SYMBOLS = ("X", *(f"X{number}" for number in range(2, 11)))
BANKS = tuple(f"Bank{number}" for number in range(1, 41))
MIDDLE = 10_000
BEGINS = 10 * 3_600_000 + 35 * 60_000


class Step(NamedTuple):
    """A cancellation has no quantity."""

    symbol: str
    number: int
    is_buy: bool = False
    price: int = 0
    qty: int = 0
    by: str = ""


class PlainBook:
    """Price and time and nothing else. It tells which orders still rest, and so can be cancelled."""

    def __init__(self) -> None:
        self.levels: dict[bool, SortedDict[int, dict[int, int]]] = {True: SortedDict(), False: SortedDict()}
        self.resting: dict[int, Step] = {}
        self.trades = 0

    def best_against(self, is_buy: bool) -> int | None:
        levels = self.levels[not is_buy]
        return levels.peekitem(0 if is_buy else -1)[0] if levels else None

    def enter(self, order: Step) -> list[int]:
        """Returns the orders that it met."""
        left, met = order.qty, []
        while left and (best := self.best_against(order.is_buy)):
            if best > order.price if order.is_buy else best < order.price:
                break
            level = self.levels[not order.is_buy][best]
            first = next(iter(level))
            part = min(left, level[first])
            left, level[first], self.trades = left - part, level[first] - part, self.trades + 1
            met.append(first)
            if not level[first]:
                self.remove(first)
        if left:
            self.levels[order.is_buy].setdefault(order.price, {})[order.number] = left
            self.resting[order.number] = order
        return met

    def remove(self, number: int) -> None:
        order = self.resting.pop(number)
        levels = self.levels[order.is_buy]
        del levels[order.price][number]
        if not levels[order.price]:
            del levels[order.price]


def steps(count: int = ORDERS, instruments: int = 1) -> list[Step]:
    """The instruments take turns."""
    numbers = itertools.count(1)
    streams = [_stream(SYMBOLS[place], 1997 + place, numbers) for place in range(instruments)]
    return [next(streams[place % instruments]) for place in range(count)]


def trades_of(work: list[Step]) -> int:
    books = {symbol: PlainBook() for symbol in SYMBOLS}
    for step in work:
        books[step.symbol].enter(step) if step.qty else books[step.symbol].remove(step.number)
    return sum(book.trades for book in books.values())


def _stream(symbol: str, seed: int, numbers: Iterator[int]) -> Iterator[Step]:
    chance, book, middle = Random(seed), PlainBook(), float(MIDDLE)
    candidates: list[int] = []
    owners, whose = dict[int, str](), Random(seed)
    while True:
        middle += chance.gauss(0, 0.05)
        kind, is_buy = chance.random(), chance.random() < 0.5
        if kind < 0.3 and book.resting:
            number = next(n for n in _drawn(candidates, chance) if n in book.resting)
            book.remove(number)
            yield Step(symbol, number)
            continue
        toward, best = 1 if is_buy else -1, book.best_against(is_buy)
        if kind >= 0.9 and best:
            price, lots = best + toward * chance.randint(0, 3), chance.randint(1, 50)
        else:
            price, lots = round(middle) - toward * (1 + int(chance.expovariate(1 / 8))), chance.randint(1, 20)
            price = best - toward if best and (price - best) * toward >= 0 else price
        order = Step(symbol, next(numbers), is_buy, price, 10 * lots)
        candidates.append(order.number)
        met = {owners[number] for number in book.enter(order)}
        owners[order.number] = whose.choice([bank for bank in BANKS if bank not in met] if met else BANKS)
        yield order._replace(by=owners[order.number])


def _drawn(pool: list[int], chance: Random) -> Iterator[int]:
    while True:
        place = chance.randrange(len(pool))
        pool[place], pool[-1] = pool[-1], pool[place]
        yield pool.pop()


def clock(millis: int) -> str:
    return f"{millis // 3_600_000:02}:{millis // 60_000 % 60:02}:{millis // 1000 % 60:02}.{millis % 1000:03}"


def script(count: int, minutes: int = 120, instruments: int = 1) -> str:
    return "".join(
        f"{clock(BEGINS + place * minutes * 60_000 // count)} "
        + (
            f"{'buy' if s.is_buy else 'sell'} {s.qty} {s.symbol} {s.price} id={s.number} by={s.by}\n"
            if s.qty
            else f"cancel {s.number}\n"
        )
        for place, s in enumerate(steps(count, instruments))
    )


def write_day(
    folder: Path, lines: str, rulebook: str = "xetra-2016", model: str = "continuous", instruments: int = 1
) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "orders.txt").write_text(lines)
    (folder / "day.toml").write_text(
        f"date = 2016-03-21\nrulebook = '{rulebook}'\norders = 'orders.txt'\n"
        + "".join(
            f"[[instrument]]\nsymbol = '{symbol}'\nmodel = '{model}'\nlast = {MIDDLE}\ntick = 1\nlot = 10\n"
            for symbol in SYMBOLS[:instruments]
        )
    )
    return folder
