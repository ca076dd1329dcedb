"""Things that are to happen at a simulated time."""

import heapq
from collections.abc import Callable

from .moment import Moment


class Timers:
    """Earliest first; those for the same moment in the order in which they were set."""

    def __init__(self) -> None:
        self._queue: list[tuple[Moment, int, Callable[[], None]]] = []
        self._count = 0

    def set(self, at: Moment, action: Callable[[], None]) -> None:
        self._count += 1
        heapq.heappush(self._queue, (at, self._count, action))

    @property
    def next_at(self) -> Moment | None:
        return self._queue[0][0] if self._queue else None

    def pop(self) -> Callable[[], None]:
        return heapq.heappop(self._queue)[2]
