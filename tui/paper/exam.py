"""The printed exam: its variants, and a marking sheet for each."""

from collections.abc import Mapping, Sequence

from skontro.core.training.drills.exam import points_to_pass, right_answers
from skontro.core.training.drills.exercise import Exercise
from skontro.core.training.drills.syllabus import EXAM_MINUTES, EXAM_QUESTIONS, PASS_PERCENT

from ..reports import exercise as wording
from ..text.words import Words
from .pages import render

LISTED = 4
"""More right prices than these are given as a range."""


def exam_page(variants: Mapping[str, Sequence[Exercise]], seed: int, words: Words) -> bytes:
    def solution(exercise: Exercise) -> str:
        texts = [wording.answer_text(exercise, answer, words) for answer in right_answers(exercise)]
        if len(texts) > LISTED:
            return words("paper.exam.any-price", low=texts[0], high=texts[-1])
        return f" {words('paper.exam.or')} ".join(texts)

    return render(
        "exam.html",
        words,
        title=words("screen.exam.title"),
        variants=variants,
        seed=words("paper.seed", seed=seed),
        minutes=EXAM_MINUTES,
        total=EXAM_QUESTIONS,
        needed=points_to_pass(EXAM_QUESTIONS),
        mark=PASS_PERCENT,
        wording=wording,
        solution=solution,
    )
