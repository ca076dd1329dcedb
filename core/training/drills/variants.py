"""The exam in two variants that are equally hard, for neighbours who must not copy."""

from random import Random

from msgspec.structs import replace

from .drill import Drill
from .exercise import AnswerForm, Exercise

DRAWS = 8
"""Some cases have one answer whatever the numbers, so the search for another must end."""


def exam_variants(drill: Drill, seed: int) -> dict[str, list[Exercise]]:
    """A is the exam that the screen asks. B has its cases, none of them under the same number."""
    chance, first = Random(f"variants/{seed}"), drill.exam()
    second = [_counterpart(exercise, drill, chance) for exercise in first]
    while any((a.topic, a.case) == (b.topic, b.case) for a, b in zip(first, second, strict=True)):
        chance.shuffle(second)
    return {"A": first, "B": second}


def _counterpart(exercise: Exercise, drill: Drill, chance: Random) -> Exercise:
    is_choice = exercise.form is AnswerForm.CHOICE
    for _ in range(DRAWS):
        other = drill.like(exercise)
        if other.values != exercise.values and (is_choice or not other.is_right(exercise.answer)):
            break
    return _reordered(other, exercise, chance) if is_choice else other


def _reordered(exercise: Exercise, unlike: Exercise, chance: Random) -> Exercise:
    """With the right choice in another place than it has in `unlike`."""
    assert isinstance(exercise.answer, int)
    places = range(len(exercise.choices))
    while True:
        order = chance.sample(places, len(places))
        if (answer := order.index(exercise.answer)) != unlike.answer:
            return replace(exercise, choices=tuple(exercise.choices[old] for old in order), answer=answer)
