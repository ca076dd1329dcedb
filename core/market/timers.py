"""Things that are to happen at a simulated time."""

import heapq
from collections.abc import Callable

from .moment import NEVER, Moment


class Timers:
    """Earliest first; those for the same moment in the order in which they were set."""

    def __init__(self) -> None:
        self._queue: list[tuple[Moment, int, Callable[[], None]]] = []
        self._count = 0
        self.next_at = NEVER

    def set(self, at: Moment, action: Callable[[], None]) -> None:
        self._count += 1
        heapq.heappush(self._queue, (at, self._count, action))
        self.next_at = self._queue[0][0]

    def pop(self) -> Callable[[], None]:
        action = heapq.heappop(self._queue)[2]
        self.next_at = self._queue[0][0] if self._queue else NEVER
        return action
