"""One row of the table, and what all benchmarks need."""

import json
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

SKONTRO = str(Path(sys.executable).with_name("skontro"))


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    bar: str = ""
    holds: bool | None = None


def at_most(work: str, value: float, bar: float, unit: str, detail: str = "") -> Figure:
    return Figure(
        work, f"{value:.1f} {unit}" + (f" ({detail})" if detail else ""), f"{bar} {unit}", value <= bar
    )


def median_ratio(times: Iterable[float], others: Iterable[float]) -> float:
    """Round by round, so that a slow minute of the machine is on both sides."""
    return median(one / other for one, other in zip(times, others, strict=True))


def in_own_process(function: Any, *arguments: object) -> Any:
    """So that no measurement inherits another's heap."""
    module = function.__module__
    code = f"import json, {module}; print(json.dumps({module}.{function.__name__}(*{arguments!r})))"
    # A child of ours would start with our peak of memory as its own; a child of the shell does not.
    command = ["sh", "-c", '"$@"; exit $?', "sh", sys.executable, "-c", code]
    done = subprocess.run(command, cwd=Path(__file__).parent, stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)
