"""In a class nobody holds the room up for long: a step that is due has a deadline."""

from collections.abc import Collection

from ..room.timeline import Timeline

DEADLINE = 40.0
"""Real seconds."""
SHORT_DEADLINE = 5.0
"""For somebody who is not there, or who has not said a word since their last step was taken for them."""


class Deadlines:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._waited: dict[str, float] = {}
        self._steps: dict[str, object] = {}
        self._silent: set[str] = set()
        self._away: set[str] = set()

    @property
    def is_somebody_due(self) -> bool:
        return bool(self._waited)

    def left_for(self, name: str) -> float | None:
        if name not in self._waited:
            return None
        return max(
            0, (SHORT_DEADLINE if name in self._silent | self._away else DEADLINE) - self._waited[name]
        )

    def has_spoken(self, name: str) -> None:
        """Only a line that gets the step done wins time, or one could talk the clock to a standstill."""
        self._silent.discard(name)
        if name in self._waited and self._step_due(name) != self._steps[name]:
            del self._waited[name]

    def tick(self, seconds: float, present: Collection[str]) -> None:
        room = self._timeline.room
        holders = dict.fromkeys(room.agenda.persons.values())
        self._steps = {name: step for name in holders if (step := self._step_due(name))}
        self._waited = {name: self._waited.get(name, 0) + seconds for name in self._steps}
        self._away = holders.keys() - present
        for name in [name for name in self._waited if self.left_for(name) == 0]:
            self._timeline.stand_in(name)
            self._silent.add(name)
            del self._waited[name]

    def _step_due(self, name: str) -> object:
        room = self._timeline.room
        duty = room.duty(name)
        return (type(duty.command), duty.command.symbol) if duty and duty.due <= room.now else None
