"""A lesson's goals, and which of them are met."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.table import Table

from skontro.core.day import Day

from ..text.words import Words
from .tables import cells, heading


def goals_list(day: Day, met: Sequence[bool] | None, words: Words, is_over: bool = True) -> RenderableType:
    """A goal is not missed before the day is over."""
    grid = Table.grid(padding=(0, 1))
    for place, goal in enumerate(day.goals):
        unmet = ("✗", "error") if met is not None and is_over else ("·", "accent")
        mark, style = ("✓", "up") if met and met[place] else unmet
        grid.add_row(*cells((mark, words.prose(goal.text)), (style,)))
    return Group(heading(words("debrief.goals")), grid)
