"""Ends the program when its terminal is gone. No signal says so under `make`, or in a session of its own."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

KEYBOARD = 0
HUNG_UP = 129
"""The exit code that a shell gives for SIGHUP."""
LOOK_EVERY_SECONDS = 0.5


@contextmanager
def ending_with_terminal() -> Iterator[None]:
    done = Event()
    if os.isatty(KEYBOARD):
        Thread(target=_watch, args=(done,), daemon=True).start()
    try:
        yield
    finally:
        done.set()


def _watch(done: Event) -> None:
    while not done.wait(LOOK_EVERY_SECONDS):
        if not os.isatty(KEYBOARD):
            # An orderly exit would wait for ever on Textual's output. Nothing is lost this way:
            # recording and progress are written before the screen confirms anything.
            os._exit(HUNG_UP)
