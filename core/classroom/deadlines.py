"""In a class nobody holds the room up for long: a step that is due has a deadline."""

from collections import Counter
from collections.abc import Collection

from ..room.timeline import Timeline

DEADLINE = 40.0
"""Real seconds."""
SHORT_DEADLINE = 5.0
"""For somebody who is not there, or who has not said a word since their last step was taken for them."""
MOST_MISSES = 3
"""After so many without a word in between, nobody waits for them any more."""


class Deadlines:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._waited: dict[str, float] = {}
        self._steps: dict[str, object] = {}
        self._misses: Counter[str] = Counter()
        self._away: set[str] = set()

    @property
    def is_somebody_due(self) -> bool:
        return bool(self._waited)

    @property
    def passed_over(self) -> frozenset[str]:
        return self._timeline.room.agenda.passed_over

    def left_for(self, name: str) -> float | None:
        if name not in self._waited:
            return None
        is_short = self._misses[name] or name in self._away
        return max(0, (SHORT_DEADLINE if is_short else DEADLINE) - self._waited[name])

    def begin_anew(self, name: str) -> None:
        """In another seat, or after a rewind."""
        self._waited.pop(name, None)
        self._count_misses(name, 0)

    def has_spoken(self, name: str) -> None:
        """Only a line that gets the step done wins time, or one could talk the clock to a standstill."""
        self._count_misses(name, 0)
        if name in self._waited and self._step_due(name) != self._steps[name]:
            del self._waited[name]

    def tick(self, seconds: float, present: Collection[str]) -> None:
        room = self._timeline.room
        holders = dict.fromkeys(name for name in room.agenda.persons.values() if name not in self.passed_over)
        self._steps = {name: step for name in holders if (step := self._step_due(name))}
        self._waited = {name: self._waited.get(name, 0) + seconds for name in self._steps}
        self._away = holders.keys() - present
        for name in [name for name in self._waited if self.left_for(name) == 0]:
            self._timeline.stand_in(name)
            self._count_misses(name, self._misses[name] + 1)
            del self._waited[name]

    def _count_misses(self, name: str, count: int) -> None:
        agenda, self._misses[name] = self._timeline.room.agenda, count
        agenda.passed_over = self.passed_over | {name} if count >= MOST_MISSES else self.passed_over - {name}

    def _step_due(self, name: str) -> object:
        room = self._timeline.room
        duty = room.duty(name)
        return (type(duty.command), duty.command.symbol) if duty and duty.due <= room.now else None
