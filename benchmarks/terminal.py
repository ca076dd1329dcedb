"""The program in a pseudo-terminal, as a user has it: the start, a key, and the pause."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median, quantiles
from time import perf_counter, sleep

import psutil
import tomli
import tomli_w

from skontro.core.files.samples import sample_folders

from figure import SKONTRO, Figure, at_most, median_ratio

STARTS, KEYS, PAUSE_SECONDS = 21, 200, 5
START_BAR, KEY_BAR_MS = 1.8, 25
EMPTY_APP = """
from textual.app import App
from textual.widgets import Static
class Empty(App):
    def compose(self): yield Static("first frame")
Empty().run()
"""
SELDOM_SEEN, BACKSPACE, F8 = "Ж", "\x7f", "\x1b[19~"


class Terminal:
    def __init__(self, command: list[str], home: Path) -> None:
        self._ours, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 36, 120, 0, 0))
        settings = {
            "SKONTRO_HOME": str(home),
            "TERM": "xterm-256color",
            "COLORTERM": "truecolor",
            "LC_ALL": "C.UTF-8",
        }
        self.process = subprocess.Popen(
            command, stdin=theirs, stdout=theirs, stderr=theirs, env=os.environ | settings
        )
        os.close(theirs)

    def __enter__(self) -> "Terminal":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self._ours)

    def type(self, keys: str) -> None:
        os.write(self._ours, keys.encode())

    def wait_for(self, text: str) -> None:
        seen = b""
        while text.encode() not in seen:
            if not select.select([self._ours], [], [], 60)[0]:
                raise TimeoutError(text)
            seen = seen[-100:] + os.read(self._ours, 1 << 16)

    def watch(self, seconds: float) -> int:
        """Returns how many bytes were drawn."""
        end, drawn = perf_counter() + seconds, 0
        while (left := end - perf_counter()) > 0 and select.select([self._ours], [], [], left)[0]:
            drawn += len(os.read(self._ours, 1 << 16))
        return drawn


def _first_frame(command: list[str], text: str, home: Path) -> float:
    start = perf_counter()
    with Terminal(command, home) as terminal:
        terminal.wait_for(text)
        return perf_counter() - start


def starting(folder: Path) -> Iterator[Figure]:
    """Each waits for a text that only the finished screen has."""
    starts = {
        "empty": ([sys.executable, "-c", EMPTY_APP], "first frame"),
        "the lobby": ([SKONTRO], "Start here"),
        "the first lesson": ([SKONTRO, "lesson", "1"], "Rheinwerk shares"),
        "a day on the floor": ([SKONTRO, "play", "first-kassakurs"], "Enter begins"),
        "a day on Xetra": ([SKONTRO, "play", "xetra-day"], "Enter begins"),
    }
    rounds = [
        [_first_frame(*start, folder / f"home-{n}") for start in starts.values()] for n in range(STARTS)
    ]
    empty, *ours = zip(*rounds, strict=True)
    for name, times in zip(list(starts)[1:], ours, strict=True):
        detail = f"{median(times):.2f} s to {median(empty):.2f} s"
        yield at_most(f"start to first frame, {name}", median_ratio(times, empty), START_BAR, "×", detail)


def _panic(folder: Path, rulebook: str) -> Path:
    """The thirty shares and the index of the sample day, without the notes that would stop the clock."""
    full_floor = tomli.loads((sample_folders()["full-floor"] / "day.toml").read_text("utf-8"))
    day = {key: full_floor[key] for key in ("date", "seed", "index", "instrument")}
    if rulebook != full_floor["rulebook"]:
        day["instrument"] = [share | {"model": "continuous"} for share in day["instrument"]]
    day |= {"rulebook": rulebook, "start": "10:40", "crowd": {"mood": "panic"}}
    path = folder / f"panic-{rulebook}.toml"
    path.write_text(tomli_w.dumps(day), "utf-8")
    return path


def typing_and_pausing(folder: Path) -> Iterator[Figure]:
    chance, idle = Random(1), []
    for rulebook in ("floor-1994", "xetra-2016"):
        command = [SKONTRO, "play", str(_panic(folder, rulebook)), "--seat", "spectator"]
        with Terminal(command, folder / "home") as terminal:
            terminal.wait_for("Kurstafel")
            assert terminal.watch(1), "the clock is not running"
            times = []
            for _ in range(KEYS):
                start = perf_counter()
                terminal.type(SELDOM_SEEN)
                terminal.wait_for(SELDOM_SEEN)
                times.append(1000 * (perf_counter() - start))
                terminal.type(BACKSPACE)
                terminal.watch(chance.uniform(0.1, 0.15))
            assert terminal.watch(1), "the clock has stopped"
            work = f"key to repaint, 95th percentile, panic under {rulebook}"
            yield at_most(
                work, quantiles(times, n=20)[-1], KEY_BAR_MS, "ms", f"median {median(times):.0f} ms"
            )

            terminal.type(F8)
            terminal.watch(2)
            process = psutil.Process(terminal.process.pid)
            process.cpu_percent()
            sleep(PAUSE_SECONDS)
            idle.append(process.cpu_percent())
    yield at_most("processor use while paused", max(idle), 2, "%")
