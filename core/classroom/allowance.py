"""So many at once, and after that so many a second."""

from collections.abc import Callable


class Allowance:
    def __init__(self, a_second: float, at_once: int, clock: Callable[[], float]) -> None:
        self.a_second = a_second
        self._at_once = at_once
        self._clock = clock
        self._left, self._at = float(at_once), clock()

    def take(self) -> bool:
        now = self._clock()
        self._left, self._at = min(self._at_once, self._left + (now - self._at) * self.a_second), now
        is_allowed = self._left >= 1
        self._left -= is_allowed
        return is_allowed
