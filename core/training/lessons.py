"""A lesson's goals, and what a trainee has made of them."""

from msgspec import Struct

from ..day import CATEGORIES, Day, Goal
from ..files.json_lines import event_fields
from ..market.terms import Level
from .marks import Decision, Marks


class Result(Struct, frozen=True):
    """As far as the day has come."""

    score: int | None
    counts: dict[str, tuple[int, int]]
    """By category: the tests that were passed, and those that were failed."""
    shares: dict[str, int | None]
    weakest: str | None
    goals_met: tuple[bool, ...]
    decisions: tuple[Decision, ...]
    aids: int
    level: Level
    """The easiest that was used."""

    @property
    def is_passed(self) -> bool:
        return self.score is not None and all(self.goals_met)


def result_of(day: Day, marks: Marks, aids: int, level: Level) -> Result:
    return Result(
        marks.score,
        {name: (marks.passed[name], marks.failed[name]) for name in CATEGORIES},
        {name: marks.share(name) for name in CATEGORIES},
        marks.weakest,
        tuple(_is_met(goal, marks) for goal in day.goals),
        tuple(marks.decisions),
        aids,
        level,
    )


def _is_met(goal: Goal, marks: Marks) -> bool:
    """A goal names an event as its JSON does."""
    caused = (event_fields(event) for decision in marks.decisions for event in decision.caused)
    matches = (all(fields.get(name) == value for name, value in goal.event.items()) for fields in caused)
    return (
        (goal.score is None or (marks.score or 0) >= goal.score)
        and (goal.clean is None or marks.share(goal.clean) == 100)
        and (not goal.event or sum(matches) >= goal.count)
    )
