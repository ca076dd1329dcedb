"""The hidden fair value that the crowd trades around."""

from math import prod
from random import Random

from ...market.moment import HOUR, MINUTE, Moment
from ...market.price import UNIT, Price
from ...moods import Temper

STEP = 5 * MINUTE
INSIDERS_LEAD = 15 * MINUTE
HIGHEST = 10**11 * UNIT
"""Far enough below the largest price that can be written, so that any limit around it can."""


def on_tick(opinion: float, tick: Price) -> Price:
    return max(1, round(opinion / tick)) * tick


class Worth:
    """A float, as it is an opinion and never a price. Its path does not depend on what anybody does."""

    def __init__(self, seed: str, start: float, is_steady: bool) -> None:
        self.become(start)
        self.calm = 0.15 if is_steady else 1.0
        """Bonds move far less than shares."""
        self.coming: list[tuple[Moment, float]] = []
        """The news that is yet to be told, each with what it will do."""
        self._seed = seed
        self._step = self._last_step = 0

    def restart(self, now: Moment, until: Moment) -> None:
        """It moves only during the day."""
        self._step, self._last_step = now // STEP, until // STEP

    def become(self, value: float) -> None:
        self.value = max(1, min(value, HIGHEST))

    def move(self, fraction: float) -> None:
        self.become(self.value * (1 + fraction))

    def at(self, now: Moment, temper: Temper) -> float:
        hours = STEP / HOUR
        while self._step < min(now // STEP, self._last_step):
            self._step += 1
            noise = Random(f"{self._seed}/{self._step}").gauss(0, temper.swing_an_hour * hours**0.5)
            self.move(self.calm * (noise + temper.drift_an_hour * hours))
        return self.value

    def foreseen(self, now: Moment, temper: Temper) -> float:
        """As the insider has it."""
        soon = (1 + move for at, move in self.coming if now < at <= now + INSIDERS_LEAD)
        return max(1, min(self.at(now, temper) * prod(soon), HIGHEST))
