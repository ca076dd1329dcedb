"""The floor screen on a very long day: one frame, and a seek with the frame that follows it."""

import asyncio
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter
from typing import Any

from figure import Figure, at_most, in_own_process
from workload import BEGINS, MIDDLE, ORDERS, clock, script, write_day

TAPE_LINES, TRIES = 100_000, 200


def _on_screen(desk: Any, change: Callable[[], list[Any]], home: str) -> list[float]:
    """Milliseconds from each change until the whole screen is ready for the terminal, as text."""
    from skontro.tui.app import SkontroApp
    from skontro.tui.cli import settle_collector
    from skontro.tui.screens.floor import FloorScreen

    async def measure() -> list[float]:
        screen, times = FloorScreen(desk), []
        app = SkontroApp("en", lambda: screen)
        async with app.run_test(size=(120, 36)) as pilot:
            for _ in range(TRIES):
                await pilot.pause()
                start = perf_counter()
                screen.show(change())
                screen._compositor.render_full_update().render_segments(app.console)
                times.append(1000 * (perf_counter() - start))
        return times

    os.environ["SKONTRO_HOME"] = home
    settle_collector()
    desk.playback.paused = True
    return asyncio.run(measure())


def frames(folder: str) -> list[float]:
    from skontro.core.files.samples import load_day
    from skontro.tui.desk import Desk

    desk = Desk.watching(load_day(folder))
    desk.take.seek_time(desk.day.script[2 * TAPE_LINES].at)
    desk.take_in([], follow=False)
    assert len(desk.tape) >= TAPE_LINES
    return _on_screen(desk, lambda: desk.take.advance(desk.take.next_moment), folder)


def seeks(folder: str) -> list[float]:
    from skontro.core.files.recording import Label, Writer, read_recording
    from skontro.core.files.samples import load_day
    from skontro.core.training.take import Take
    from skontro.tui.desk import Desk

    take, path, chance = Take(load_day(folder)), Path(folder, "day.skontro"), Random(1)
    while len(take.entries) < ORDERS:
        take.advance(take.next_moment + 60_000)
    Writer.create(path, take.day, Label(title=take.day.title, rulebook=take.day.rules.name)).write(
        take.entries
    )
    del take
    recording = read_recording(path)
    desk = Desk.watching(recording.day, recorded=recording.entries)
    return _on_screen(desk, lambda: desk.take.seek(chance.randrange(ORDERS)) or [], folder)


def one_frame(folder: Path) -> Iterator[Figure]:
    pairs = (
        f"{clock(BEGINS + 50 * n)} {side} 10 X {MIDDLE + n % 7}\n"
        for n in range(TAPE_LINES + TRIES + 9)
        for side in ("buy", "sell")
    )
    times = in_own_process(frames, str(write_day(folder / "tape", "".join(pairs))))
    yield at_most(
        "one frame with 100,000 lines on the tape", median(times), 16, "ms", f"slowest {max(times):.0f} ms"
    )


def seeking(folder: Path) -> Iterator[Figure]:
    floor = folder / "floor"
    floor.mkdir()
    shares = "".join(
        f"[[instrument]]\nsymbol = 'S{n}'\nlast = {100 + 10 * n}\ntick = 0.1\n" for n in range(30)
    )
    days = "\n".join(f"1994-03-{day:02}" for week in (1, 8, 15, 22) for day in range(week, week + 4))
    (floor / "day.toml").write_text(
        f"date = 1994-03-01\nrulebook = 'floor-1994'\nscript = '''\n{days}\n'''\n"
        f"[crowd]\nmood = 'lively'\nactivity = 500\n{shares}"
    )
    for name, day in (("the workload", write_day(folder / "seek", script(ORDERS))), ("a floor of 30", floor)):
        times = in_own_process(seeks, str(day))
        yield at_most(
            f"slowest seek in 200,000 commands, {name}",
            max(times),
            200,
            "ms",
            f"median {median(times):.0f} ms",
        )
