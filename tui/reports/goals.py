"""A lesson's goals, and which of them are met."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.table import Table

from skontro.core.day import Day

from ..text.words import Words
from .tables import cells, heading


def goals_list(day: Day, met: Sequence[bool] | None, words: Words) -> RenderableType:
    grid = Table.grid(padding=(0, 1))
    for place, goal in enumerate(day.goals):
        mark, style = ("·", "accent") if met is None else ("✓", "up") if met[place] else ("✗", "error")
        grid.add_row(*cells((mark, words.prose(goal.text)), (style,)))
    return Group(heading(words("debrief.goals")), grid)
