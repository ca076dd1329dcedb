"""Whether a goal of the day is met."""

from ..day import Goal
from ..files.json_lines import event_fields
from .marks import Marks


def is_met(goal: Goal, marks: Marks, is_finished: bool) -> bool:
    if not is_finished and (goal.score is not None or goal.clean is not None):
        return False  # The next step could lose it again.
    return (
        (goal.score is None or (marks.score or 0) >= goal.score)
        and (goal.clean is None or 0 < marks.passed[goal.clean] == marks.tests(goal.clean))
        and (not goal.event or _times_brought_about(goal, marks) >= goal.count)
    )


def _times_brought_about(goal: Goal, marks: Marks) -> int:
    """A goal names an event as its JSON does. Only first, unaided answers count."""
    own = (decision for decision in marks.decisions if not (decision.is_aided or decision.is_second))
    caused = (event_fields(event) for decision in own for event in decision.caused)
    return sum(all(fields.get(name) == value for name, value in goal.event.items()) for fields in caused)
