"""Runs the benchmarks and prints their table. docs/benchmarks.md gives the method."""

import platform
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import long_day
import long_queue
import scaling
import terminal
import throughput
import whole_class

import craft

BESIDE_THE_CHECKOUT = Path(__file__).resolve().parents[2] / "shared/bench/peers.py"
VERDICTS = {True: "holds", False: "MISSED", None: ""}


@click.command()
@click.argument("parts", nargs=-1)
@click.option("--peers-file", type=click.Path(exists=True, resolve_path=True), help="For its bare loop.")
def main(parts: tuple[str, ...], peers_file: str | None) -> None:
    """PARTS are python, script, tenfold, start, keys, frame, seek, queue, class, players, crowd, length."""
    peers_file = peers_file or (str(BESIDE_THE_CHECKOUT) if BESIDE_THE_CHECKOUT.exists() else "")
    benchmarks = {
        "python": throughput.through_python,
        "script": partial(throughput.from_a_script, peers_file=peers_file),
        "tenfold": scaling.tenfold,
        "start": terminal.starting,
        "keys": terminal.typing_and_pausing,
        "frame": long_day.one_frame,
        "seek": long_day.seeking,
        "queue": long_queue.short_and_long,
        "class": whole_class.a_class,
        "players": craft.three_players,
        "crowd": craft.a_living_floor,
        "length": craft.length_of_a_day,
    }
    if unknown := set(parts) - set(benchmarks):
        raise click.UsageError(f"No such part: {', '.join(sorted(unknown))}")
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    print(f"{'Work':60}{'Measured':44}Bar")
    all_hold = True
    with TemporaryDirectory() as folder:
        for figure in (figure for part in parts or benchmarks for figure in benchmarks[part](Path(folder))):
            print(
                f"{figure.work:60}{figure.measured:44}{figure.bar:8}{VERDICTS[figure.holds]}".rstrip(),
                flush=True,
            )
            all_hold &= figure.holds is not False
    sys.exit(not all_hold)


if __name__ == "__main__":
    main()
