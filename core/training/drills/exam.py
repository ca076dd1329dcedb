"""An exam's answers, and its marking: one point for each right answer."""

from datetime import date
from itertools import count, takewhile

from ...files.progress import Progress
from .exercise import AnswerForm, Exercise
from .syllabus import has_passed


def points_to_pass(asked: int) -> int:
    return next(points for points in count() if has_passed(points, asked))


def right_answers(exercise: Exercise) -> list[int | date]:
    """All that earn the point, rising. Where several prices do, they lie next to each other."""
    answer, book = exercise.answer, exercise.calculation
    if exercise.form is not AnswerForm.PRICE or book is None:
        return sorted({answer, *exercise.also_right})
    assert isinstance(answer, int)
    tick = book.setting.instrument.tick
    lowest = min(takewhile(exercise.is_right, count(answer, -tick)))
    return list(takewhile(exercise.is_right, count(lowest, tick)))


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
