"""The workload through the Python interface against the peers, and from a script against a bare loop."""

import gc
import runpy
import subprocess
from collections.abc import Iterator
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path
from statistics import mean, median
from time import perf_counter

from msgspec import msgpack

from figure import SKONTRO, Figure, at_most, in_own_process, median_ratio
from workload import ORDERS, PEERS_TRADES, SYMBOLS, Step, script, steps, trades_of, write_day

ROUNDS = 15
PEERS = ("pyorderbook", "lightmatchingengine", "liquibook")
INSTRUMENTS = (1, len(SYMBOLS))

Timed = tuple[float, int]
"""Seconds and trades."""


def skontro(work: list[Step], folder: str) -> Timed:
    from skontro.core import Simulation

    market, kept = Simulation(folder), []
    list(market.play("10:00"))
    named = [(symbol, str(number), *rest) for symbol, number, *rest in work]
    buy, sell, cancel = market.buy, market.sell, market.cancel
    start = _start()
    for symbol, order_id, is_buy, price, qty, by in named:
        if not qty:
            cancel(order_id)
        elif len(events := (buy if is_buy else sell)(qty, symbol, price, order_id=order_id, by=by)) > 1:
            kept += events
    return perf_counter() - start, sum(event.name == "trade" for event in kept)


def pyorderbook(work: list[Step], _: str) -> Timed:
    from pyorderbook import Book, ask, bid

    book, orders, kept = Book(), {}, []
    start = _start()
    for symbol, number, is_buy, price, qty, _ in work:
        if qty:
            orders[number] = order = (bid if is_buy else ask)(symbol, price, qty)
            kept += book.match(order).trades
        else:
            book.cancel(orders[number])
    return perf_counter() - start, len(kept)


def lightmatchingengine(work: list[Step], _: str) -> Timed:
    from lightmatchingengine.lightmatchingengine import LightMatchingEngine, Side

    engine, sides, kept = LightMatchingEngine(), (Side.SELL, Side.BUY), []
    start = _start()
    for symbol, number, is_buy, price, qty, _ in work:
        if not qty:
            engine.cancel_order(number, symbol)
        elif fills := engine.add_order(symbol, price, qty, sides[is_buy])[1]:
            kept.append((number, fills))
    return perf_counter() - start, sum(fill.order_id != own for own, fills in kept for fill in fills)


def liquibook(work: list[Step], _: str) -> Timed:
    from liquibook import DepthOrderBook, OrderListener, SimpleOrder

    books, orders, kept = {symbol: DepthOrderBook() for symbol in SYMBOLS}, {}, []

    class Tape(OrderListener):
        def on_accept(self, _order: object) -> None: ...

        def on_cancel(self, _order: object) -> None: ...

        def on_fill(self, _incoming: object, resting: SimpleOrder, qty: int, price: int) -> None:
            kept.append((resting.order_id_, qty, price))

    tape = Tape()  # A book does not keep it alive.
    for book in books.values():
        book.set_order_listener(tape)
    start = _start()
    for symbol, number, is_buy, price, qty, _ in work:
        if qty:
            orders[number] = order = SimpleOrder(is_buy, price, qty)
            books[symbol].add(order)
        else:
            books[symbol].cancel(orders[number])
    return perf_counter() - start, len(kept)


def bare_loop(work: list[Step], peers_file: str) -> Timed:
    """That of the peers' benchmark where its file is given, and else the workload's own plain book."""
    if not peers_file:
        start = _start()
        trades = trades_of(work)
        return perf_counter() - start, trades
    new_book = runpy.run_path(peers_file)["Book"]
    books = {symbol: new_book() for symbol in SYMBOLS}
    # As in their loop, looking up a book's methods is not timed.
    calls = [(books[s.symbol].add if s.qty else books[s.symbol].cancel, *s[1:5]) for s in work]
    start = _start()
    for call, number, is_buy, price, qty in calls:
        if qty:
            call(number, is_buy, price, qty)
        else:
            call(number)
    return perf_counter() - start, sum(event[0] == "T" for book in books.values() for event in book.events)


def _start() -> float:
    """The collector stays on, but need not look at the workload."""
    gc.collect()
    gc.freeze()
    return perf_counter()


def timed(engine: str, work: str, argument: str) -> Timed:
    return globals()[engine](msgpack.decode(Path(work).read_bytes(), type=list[Step]), argument)


class _Workload:
    """Made once and kept in a file, so that rivals run close after each other."""

    def __init__(self, folder: Path, instruments: int) -> None:
        work, self._file = steps(ORDERS, instruments), folder / "workload.msgpack"
        self._file.write_bytes(msgpack.encode(work))
        self.trades = PEERS_TRADES if instruments == 1 else trades_of(work)

    def seconds(self, engine: str, argument: str) -> float:
        seconds, trades = in_own_process(timed, engine, str(self._file), argument)
        assert trades == self.trades, f"{engine} made {trades} trades"
        return seconds


def through_python(folder: Path) -> Iterator[Figure]:
    """The engines take turns, so that a busy moment of the machine hits them alike."""
    engines = ["skontro", *filter(find_spec, PEERS)]
    for count in INSTRUMENTS:
        day, workload = (
            str(write_day(folder / f"empty-{count}", "", instruments=count)),
            _Workload(folder, count),
        )
        rounds = [[workload.seconds(engine, day) for engine in engines] for _ in range(ROUNDS)]
        ours, *theirs = zip(*rounds, strict=True)
        measured = f"{ORDERS / median(ours):,.0f} a second, {workload.trades:,} trades"
        yield Figure(f"200,000 orders and cancels by Python, instruments: {count}", measured)
        for name, times in zip(engines[1:], theirs, strict=True):
            ratio = median_ratio(times, ours)
            bar = ("1 ×", ratio >= 1) if name == "pyorderbook" else ()
            yield Figure(f"  against {name}", f"{ratio:.2f} × its {ORDERS / median(times):,.0f}", *bar)


def from_a_script(folder: Path, peers_file: str) -> Iterator[Figure]:
    for count in INSTRUMENTS:
        day = write_day(folder / f"script-{count}", script(ORDERS, instruments=count), instruments=count)
        lines, workload = folder / "events.jsonl", _Workload(folder, count)
        ours, bare = [], [workload.seconds("bare_loop", peers_file)]
        for _ in range(ROUNDS):
            with lines.open("wb") as output:
                start = perf_counter()
                subprocess.run([SKONTRO, "run", str(day), "--json"], stdout=output, check=True)
                ours.append(perf_counter() - start)
            bare.append(workload.seconds("bare_loop", peers_file))
        assert lines.read_bytes().count(b'"event":"trade"') == workload.trades
        work = f"run --json against {'the bare loop' if peers_file else 'a plain book'}, instruments: {count}"
        # The machine's speed drifts, so each run is set against the short loops before and after it.
        ratio = median_ratio(ours, map(mean, pairwise(bare)))
        yield at_most(work, ratio, 10, "×", f"{median(ours):.2f} s to {median(bare):.2f} s")
