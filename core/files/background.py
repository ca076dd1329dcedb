"""A thread for SQLite, so that a busy file never holds up the screen."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, TypeVar

T = TypeVar("T")

PATIENCE_SECONDS = 0.05
"""Enough for a write to an idle file. So as a rule, what the screen confirms is on the disk."""


class Background:
    """Work is done in the order given. The program does not end before all of it is."""

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1)
        self._latest: Future[Any] | None = None

    @property
    def is_busy(self) -> bool:
        return self._latest is not None and not self._latest.done()

    def all_done(self) -> Future[None]:
        """Of the work that has been given so far."""
        return self._thread.submit(lambda: None)

    def run(self, work: Callable[[], T], patience: float | None = PATIENCE_SECONDS) -> T | None:
        """Its result, if that comes within so many seconds."""
        if self._latest and self._latest.done():
            self._latest.result()  # An error of ours must not be lost with the thread.
        self._latest = future = self._thread.submit(work)
        return future.result() if wait([future], patience).done else None
