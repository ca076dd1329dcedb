"""An exam's answers, and its marking."""

from datetime import date

from ...files.progress import Progress
from .exercise import Exercise
from .syllabus import has_passed


class Exam:
    def __init__(self, exercises: list[Exercise]) -> None:
        self.exercises = exercises
        self.answers: list[int | date | None] = [None] * len(exercises)

    @property
    def results(self) -> list[bool]:
        return [
            exercise.is_right(answer) for exercise, answer in zip(self.exercises, self.answers, strict=True)
        ]

    @property
    def is_passed(self) -> bool:
        return has_passed(sum(self.results), len(self.exercises))

    def results_in(self, topic: str) -> list[bool]:
        return [
            ok for ok, exercise in zip(self.results, self.exercises, strict=True) if exercise.topic == topic
        ]

    def hand_in(self, progress: Progress) -> None:
        progress.note_exam(sum(self.results), len(self.exercises))
        for exercise, answer in zip(self.exercises, self.answers, strict=True):
            if answer is not None:
                progress.note_answer(exercise.topic, exercise.case, exercise.is_right(answer))
