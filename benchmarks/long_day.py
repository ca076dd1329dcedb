"""The floor screen on a very long day: one frame, and opening its recording, and a seek with its frame."""

import asyncio
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter, process_time
from typing import Any

from terminal import Terminal

from figure import SKONTRO, Figure, at_most, in_own_process
from workload import BEGINS, MIDDLE, ORDERS, clock, script, write_day

TAPE_LINES, TRIES, OPENINGS = 100_000, 200, 5


def _on_screen(
    connection: Any, change: Callable[[Any], object], timer: Callable[[], float], home: str, tries: int
) -> tuple[float, list[float]]:
    """In the real app, without a terminal: what would be sent to it is made, and thrown away.

    Returns the seconds until the screen has read all of its recording, and then the time of each change.
    """
    from skontro.tui.app import SkontroApp
    from skontro.tui.collector import settle_collector
    from skontro.tui.screens.floor import FloorScreen

    class Unseen(SkontroApp):
        painted = asyncio.Event()

        def _display(self, screen: Any, update: Any) -> None:
            if update is not None:
                update.render_segments(self.console)
                self.painted.set()

    async def run() -> tuple[float, list[float]]:
        async with Unseen("en", lambda: FloorScreen(connection)).run_test(size=(120, 36)) as pilot:
            screen, start = pilot.app.screen, perf_counter()
            while screen.control.display.view.share_read is not None:
                await asyncio.sleep(0.1)
            reading = perf_counter() - start
            await pilot.pause()
            return reading, [await _until_painted(screen, change, timer) for _ in range(tries)]

    os.environ["SKONTRO_HOME"] = home
    settle_collector()
    connection.clock.is_paused = True
    return asyncio.run(run())


async def _until_painted(screen: Any, change: Callable[[Any], object], timer: Callable[[], float]) -> float:
    await asyncio.sleep(0.03)
    screen.app.painted.clear()
    start = timer()
    change(screen.control)
    screen.draw()
    await asyncio.wait_for(screen.app.painted.wait(), 60)
    return 1000 * (timer() - start)


def frames(folder: str) -> list[float]:
    """Processor time, in which Textual's wait for its next frame does not count."""
    from skontro.core.connection.alone import watching
    from skontro.core.files.samples import load_day

    connection = watching(load_day(folder))
    connection.go_to(connection.day.script[2 * TAPE_LINES].at)
    return _on_screen(connection, lambda control: control.skip(), process_time, folder, TRIES)[1]


def record(folder: str) -> str:
    from skontro.core.files.recording import Label, Writer
    from skontro.core.files.samples import load_day
    from skontro.core.room.timeline import Timeline
    from skontro.tui.collector import settle_collector

    settle_collector()
    day, path = load_day(folder), Path(folder, "day.skontro")
    timeline = Timeline(day)
    while len(timeline.entries) < ORDERS:
        timeline.advance(timeline.room.next_moment + 60_000)
    Writer.create(path, day, Label(title=day.title, rulebook=day.rules.name)).write(timeline.entries)
    return str(path)


def seeks(path: str) -> tuple[float, list[float]]:
    from skontro.core.connection.recorded import replaying
    from skontro.core.files.recording import open_recording

    recording, chance = open_recording(Path(path)), Random(1)
    return _on_screen(
        replaying(recording),
        lambda control: control.seek(chance.randrange(recording.length)),
        perf_counter,
        str(Path(path).parent),
        TRIES // 2,
    )


def _opening(path: str, home: Path) -> float:
    start = perf_counter()
    with Terminal([SKONTRO, "replay", path], home) as terminal:
        terminal.wait_for("% read")
        return perf_counter() - start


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
        path = in_own_process(record, str(day))
        opening = median(_opening(path, folder / "home") for _ in range(OPENINGS))
        reading, times = in_own_process(seeks, path)
        yield at_most(f"opening 200,000 commands, {name}", opening, 2, "s", f"all read {reading:.0f} s later")
        detail = f"median {median(times):.0f} ms"
        yield at_most(f"slowest seek in 200,000 commands, {name}", max(times), 150, "ms", detail)
