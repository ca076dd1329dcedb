"""Shows on a terminal that long work is under way, and how far it has come."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic

from .language import words

QUIET_SECONDS = 0.7
REDRAW_SECONDS = 0.2


class Work:
    def __init__(self, name: str) -> None:
        self._say = words()
        self.begin(name)

    def begin(self, name: str, where: Callable[[], str] = str) -> None:
        """`where` says how far it is, if it will not be told."""
        self._name, self._where = name, where

    def show(self, share: float) -> None:
        self._where = lambda: f"{share:.0%}"

    def show_until(self, done: Event) -> None:
        began, width = monotonic(), 0
        while not done.wait(REDRAW_SECONDS if width else QUIET_SECONDS):
            parts = self._say(f"cli.working.{self._name}"), self._where(), f"({monotonic() - began:.0f} s)"
            line = " ".join(filter(None, parts)).ljust(width)
            width = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if width:
            print(f"\r{'':{width + len('^C')}}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def working(name: str, prints: bool = False) -> Iterator[Work]:
    """Work that `prints` to the terminal shows by itself how far it is."""
    work, done = Work(name), Event()
    shower = Thread(target=work.show_until, args=(done,), daemon=True)
    if sys.stderr.isatty() and not (prints and sys.stdout.isatty()):
        shower.start()
    try:
        yield work
    finally:
        done.set()
        if shower.is_alive():
            shower.join()
