"""Ten times the orders in the same hours: how much longer it takes, and how much more memory."""

import re
import resource
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from random import Random
from statistics import mean
from time import process_time

from figure import Figure, in_own_process, median_ratio
from workload import BEGINS, MIDDLE, clock, script, steps, write_day

FEW, ROUNDS, BAR = 10_000, 3, 12
MODELS = (
    *(("floor-1994", "variable"), ("floor-2007", "variable"), ("floor-1994", "single-price")),
    *(
        ("xetra-2016", name)
        for name in ("continuous", "auction", "mini-auction", "market-maker", "specialist")
    ),
    ("quotrix-2007", "quotrix"),
)


def measure(arguments: list[str]) -> tuple[float, int]:
    """Processor seconds, and kilobytes beyond those of a command that does next to nothing."""
    from skontro.tui.cli import program
    from skontro.tui.collector import settle_collector

    settle_collector()
    with Path(arguments[1] + ".out").open("w") as output, redirect_stdout(output), redirect_stderr(output):
        program.main(["run", "first-kassakurs", "--json"], standalone_mode=False)
        before, start = _peak(), process_time()
        program.main([*arguments, "--json"], standalone_mode=False)
    return process_time() - start, _peak() - before


def _peak() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _orders(count: int) -> str:
    """No bank is on both sides, or in a call it would soon be refused for crossing."""
    return re.sub(r" (buy|sell) (.*) by=", r" \1 \2 by=\1", script(count))


def _requests(count: int) -> str:
    """Quotrix has no book: a request, its quote and a trade stand for three orders."""
    lines = "request X by=A", f"quote X {MIDDLE - 1} 100 {MIDDLE + 1} 100", "von-dir 10 X by=A"
    return "".join(f"{clock(BEGINS + n * 7_200_000 // count)} {lines[n % 3]}\n" for n in range(count))


def _among_the_workload(count: int, special: Callable[[Random, str, int], str]) -> str:
    """After every fourth line comes a special order, made from a side and its direction."""
    chance, lines = Random(1), []
    for place, line in enumerate(_orders(count * 4 // 5).splitlines()):
        lines.append(line)
        if not place % 4:
            lines.append(f"{line.split()[0]} {special(chance, *chance.choice((('buy', 1), ('sell', -1))))}")
    return "\n".join(lines)


def _midpoint_order(chance: Random, side: str, direction: int) -> str:
    """Most wait behind their limit, and more buy than sell, so both kinds pile up."""
    limit = MIDDLE - direction * chance.randint(-40 if side == "buy" else -10, 60)
    return f"{side} {10 * chance.randint(1, 50)} X {limit} midpoint by={side}er{chance.randrange(20)}"


def _trailing_stop(chance: Random, side: str, _: int) -> str:
    return f"{side} 10 X trail={chance.choice((chance.randint(5, 200), f'{chance.randint(1, 3)}%'))}"


def _table(path: Path, count: int) -> Path:
    orders = [step for step in steps(2 * count) if step.qty][:count]
    path.write_text(
        "side,qty,limit\n" + "".join(f"{'buy' if s.is_buy else 'sell'},{s.qty},{s.price}\n" for s in orders)
    )
    return path


def _compared(name: str, few: list[str], many: list[str]) -> Figure:
    """The machine's speed drifts, so each long run is set against the short ones before and after it."""
    runs = [in_own_process(measure, each) for each in (*(few, few, many) * ROUNDS, few, few)]
    longs, (_, small) = runs[2::3], runs[0]
    shorts = [
        mean(seconds for seconds, _ in (*runs[n - 2 : n], *runs[n + 1 : n + 3]))
        for n in range(2, len(runs), 3)
    ]
    ratio, (long, large) = median_ratio((seconds for seconds, _ in longs), shorts), min(longs)
    measured = f"{ratio:.1f} × ({long:.1f} s), memory {large / small:.1f} ×"
    return Figure(f"10 × the orders: {name}", measured, f"{BAR} ×", ratio <= BAR)


def tenfold(folder: Path) -> Iterator[Figure]:
    counts = FEW, 10 * FEW
    for rulebook, model in MODELS:
        lines = _requests if model == "quotrix" else _orders
        days = (write_day(folder / f"{rulebook}-{model}-{n}", lines(n), rulebook, model) for n in counts)
        yield _compared(f"{model}, {rulebook}", *(["run", str(day)] for day in days))
    for name, special in (("midpoint orders", _midpoint_order), ("trailing stops", _trailing_stop)):
        days = (write_day(folder / f"{name}-{n}", _among_the_workload(n, special)) for n in counts)
        yield _compared(name, *(["run", str(day)] for day in days))
    tables = (_table(folder / f"{count}.csv", count) for count in counts)
    yield _compared("one floor price", *(["price", str(table), "--tick", "1"] for table in tables))
