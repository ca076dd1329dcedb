"""The last lessons: a new day among the crowd, with a score to reach."""

import tomli
import tomli_w
from msgspec.structs import replace

from ...day import Day, Prose
from ...files.day_file import day_from_text
from ...market.terms import Mood
from ..random_day import random_day_text
from .syllabus import WHOLE_DAYS

SCORE_NEEDED = 70
MARKETS = {
    "day-as-skontrofuehrer": ("floor-1994", Mood.QUIET),
    "day-as-trader": ("xetra-2016", Mood.ORDINARY),
    "day-as-specialist": ("xetra-2008", Mood.ORDINARY),
}
SHORTER = {"day-as-specialist": {"closing": "10:00"}}
"""Each of his prices takes three lines."""


def whole_day(name: str, seed: int, title: Prose, briefing: Prose, goal: Prose) -> Day:
    """The words go into its file, so that its recording has them."""
    rulebook, mood = MARKETS[name]
    keys = tomli.loads(random_day_text(seed, mood, rulebook, WHOLE_DAYS[name]))
    keys |= {"title": title, "briefing": briefing, "goal": [{"text": goal, "score": SCORE_NEEDED}]}
    keys["rules"] |= SHORTER.get(name, {})
    return replace(day_from_text(tomli_w.dumps(keys)), sample=name)
