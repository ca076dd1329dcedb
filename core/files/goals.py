"""Whether a lesson's goals are met. A goal names an event as its JSON does."""

from ..day import Goal
from ..market.events import Event
from .json_lines import event_fields


def is_met(goal: Goal, score: int | None, shares: dict[str, int | None], caused: list[Event]) -> bool:
    wanted = goal.event.items()
    matches = sum(
        all(fields.get(name) == value for name, value in wanted) for fields in map(event_fields, caused)
    )
    return (
        (goal.score is None or (score or 0) >= goal.score)
        and (goal.clean is None or shares[goal.clean] == 100)
        and (not goal.event or matches >= goal.count)
    )
