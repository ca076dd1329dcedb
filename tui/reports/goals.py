"""A lesson's goals, and which of them are met."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.table import Table

from skontro.core.day import CATEGORIES, Day
from skontro.core.files.goals import is_met

from ..text.words import Words
from .tables import cells, heading

if TYPE_CHECKING:
    from skontro.core.training.examiner import Examiner


def goals_met(day: Day, examiner: Examiner) -> list[bool]:
    shares = {name: examiner.share(name) for name in CATEGORIES}
    caused = [event for decision in examiner.decisions for event in decision.caused]
    return [is_met(goal, examiner.score, shares, caused) for goal in day.goals]


def goals_list(day: Day, met: list[bool] | None, words: Words) -> RenderableType:
    grid = Table.grid(padding=(0, 1))
    for place, goal in enumerate(day.goals):
        mark, style = ("·", "accent") if met is None else ("✓", "up") if met[place] else ("✗", "error")
        grid.add_row(*cells((mark, words.prose(goal.text)), (style,)))
    return Group(heading(words("debrief.goals")), grid)
