"""The workload through the Python interface against the peers, and from a script against a bare loop."""

import gc
import runpy
import subprocess
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from time import perf_counter

from figure import SKONTRO, Figure, at_most, in_own_process, median_ratio
from workload import ORDERS, TRADES, PlainBook, Step, script, steps, write_day

ROUNDS = 7
PYTHON_PEERS = ("pyorderbook", "lightmatchingengine")

Timed = tuple[float, int]
"""Seconds and trades."""


def skontro(work: list[Step], folder: str) -> Timed:
    from skontro.core import Simulation

    market, kept = Simulation(folder), []
    list(market.play("10:00"))
    named = [(str(number), *rest) for number, *rest in work]
    buy, sell, cancel = market.buy, market.sell, market.cancel
    start = _start()
    for order_id, is_buy, price, qty in named:
        if not qty:
            cancel(order_id)
        elif len(events := (buy if is_buy else sell)(qty, "X", price, order_id=order_id)) > 1:
            kept += events
    return perf_counter() - start, sum(event.name == "trade" for event in kept)


def pyorderbook(work: list[Step], _: str) -> Timed:
    from pyorderbook import Book, ask, bid

    book, orders, kept = Book(), {}, []
    start = _start()
    for number, is_buy, price, qty in work:
        if qty:
            orders[number] = order = (bid if is_buy else ask)("X", price, qty)
            kept += book.match(order).trades
        else:
            book.cancel(orders[number])
    return perf_counter() - start, len(kept)


def lightmatchingengine(work: list[Step], _: str) -> Timed:
    from lightmatchingengine.lightmatchingengine import LightMatchingEngine, Side

    engine, sides, kept = LightMatchingEngine(), (Side.SELL, Side.BUY), []
    start = _start()
    for number, is_buy, price, qty in work:
        if not qty:
            engine.cancel_order(number, "X")
        elif fills := engine.add_order("X", price, qty, sides[is_buy])[1]:
            kept.append((number, fills))
    return perf_counter() - start, sum(fill.order_id != own for own, fills in kept for fill in fills)


def liquibook(work: list[Step], _: str) -> Timed:
    from liquibook import DepthOrderBook, OrderListener, SimpleOrder

    book, orders, kept = DepthOrderBook(), {}, []

    class Tape(OrderListener):
        def on_accept(self, _order: object) -> None: ...

        def on_cancel(self, _order: object) -> None: ...

        def on_fill(self, _incoming: object, resting: SimpleOrder, qty: int, price: int) -> None:
            kept.append((resting.order_id_, qty, price))

    book.set_order_listener(tape := Tape())  # noqa: F841 - the book does not keep it alive
    start = _start()
    for number, is_buy, price, qty in work:
        if qty:
            orders[number] = order = SimpleOrder(is_buy, price, qty)
            book.add(order)
        else:
            book.cancel(orders[number])
    return perf_counter() - start, len(kept)


def bare_loop(work: list[Step], peers_file: str) -> Timed:
    """That of the peers' benchmark where its file is given, and else the workload's own plain book."""
    if peers_file:
        theirs = [(int(not qty), number, is_buy, price, qty) for number, is_buy, price, qty in work]
        loop = runpy.run_path(peers_file)["bare_loop"]
        _start()
        seconds, trades = loop(theirs)
        return seconds, len(trades)
    book, start = PlainBook(), _start()
    for step in work:
        book.enter(step) if step.qty else book.remove(step.number)
    return perf_counter() - start, book.trades


def _start() -> float:
    """The collector stays on, but need not look at the workload."""
    gc.collect()
    gc.freeze()
    return perf_counter()


def seconds_of(engine: str, argument: str) -> float:
    seconds, trades = globals()[engine](steps(), argument)
    assert trades == TRADES, f"{engine} made {trades} trades"
    return seconds


def through_python(folder: Path) -> Iterator[Figure]:
    """The engines take turns, so that a busy moment of the machine hits them alike."""
    day = str(write_day(folder / "empty", ""))
    engines = ["skontro", *filter(find_spec, (*PYTHON_PEERS, "liquibook"))]
    rounds = [[in_own_process(seconds_of, engine, day) for engine in engines] for _ in range(ROUNDS)]
    ours, *theirs = zip(*rounds, strict=True)
    measured = f"{ORDERS / median(ours):,.0f} a second, {TRADES:,} trades"
    yield Figure("200,000 orders and cancels, Python interface", measured)
    for name, times in zip(engines[1:], theirs, strict=True):
        ratio = median_ratio(times, ours)
        bar = ("1.5 ×", ratio >= 1.5) if name in PYTHON_PEERS else ()
        yield Figure(f"  against {name}", f"{ratio:.2f} × its {ORDERS / median(times):,.0f}", *bar)


def from_a_script(folder: Path, peers_file: str) -> Iterator[Figure]:
    day, lines = write_day(folder / "script", script(ORDERS)), folder / "events.jsonl"
    ours, bare = [], []
    for _ in range(ROUNDS - 2):
        with lines.open("wb") as output:
            start = perf_counter()
            subprocess.run([SKONTRO, "run", str(day), "--json"], stdout=output, check=True)
            ours.append(perf_counter() - start)
        bare.append(in_own_process(seconds_of, "bare_loop", peers_file))
    assert lines.read_bytes().count(b'"event":"trade"') == TRADES
    work = f"the same by run --json, against {'the bare loop' if peers_file else 'a plain book'}"
    yield at_most(work, median_ratio(ours, bare), 10, "×", f"{median(ours):.2f} s to {median(bare):.2f} s")
