"""Easy, middle and hard, and the ways up: by place on a sheet, or by a trainee's answers."""

from collections.abc import Mapping, Sequence
from enum import IntEnum
from random import Random


class Grade(IntEnum):
    EASY = 0
    MIDDLE = 1
    HARD = 2

    @property
    def word(self) -> str:
        return self.name.lower()


Cases = Sequence[Sequence[str]]
"""A topic's cases, for each grade."""

POINTS_A_GRADE = 3
MISS_COSTS = 2
REVIEW = 4 * POINTS_A_GRADE
"""From here the easier grades are mixed in again, or their cases would never return."""


def fitting(grade: Grade, case: str, cases: Cases) -> Grade:
    """Some cases cannot happen in an easy book, so they raise the grade."""
    return max(grade, next((each for each in Grade if case in cases[each]), grade))


def grade_at(place: int, count: int) -> Grade:
    """A third each; the first is easy and, of two or more, the last is hard."""
    return Grade(min(len(Grade) * place // max(count - 1, 1), Grade.HARD))


class Climb:
    """An answer moves all topics, so that a mixed drill climbs as fast as any other."""

    def __init__(self, streaks: Mapping[str, int]) -> None:
        self._points = {topic: min(streak, Grade.HARD * POINTS_A_GRADE) for topic, streak in streaks.items()}

    def answered(self, is_right: bool) -> None:
        for topic, points in self._points.items():
            below_review = min(points, len(Grade) * POINTS_A_GRADE - 1)
            self._points[topic] = points + 1 if is_right else max(0, below_review - MISS_COSTS)

    def grade(self, topic: str, chance: Random) -> Grade:
        points = self._points[topic]
        if points >= REVIEW:
            return chance.choice((*Grade, Grade.HARD))
        return Grade(min(points // POINTS_A_GRADE, Grade.HARD))
