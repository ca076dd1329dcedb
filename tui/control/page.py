"""What opens over the floor, and the first such page. pages.py has the others, and loads their reports."""

from msgspec import Struct
from rich.console import Group, RenderableType

from skontro.core.market.terms import Seat
from skontro.core.training.course.syllabus import is_seat_for
from skontro.core.views import Heard

from ..reports.goals import goals_list
from ..reports.tables import prose
from ..text.words import plain
from .controller import Controller


class Page(Struct, frozen=True):
    title: str
    body: RenderableType
    footer: str = "screen.close"
    is_wide: bool = True


class Question(Struct, frozen=True):
    """Why? About this event, with these orders marked."""

    heard: Heard
    marked: tuple[str, ...] = ()


def briefing(control: Controller) -> Page:
    words, day, seat = control.words, control.display.day, control.display.view.seat
    text = words.prose(day.briefing) or words.prose(day.teaches) or words("screen.no-briefing")
    has_goals = day.goals and seat in (Seat.SKONTROFUEHRER, Seat.TRADER) and is_seat_for(day.sample, seat)
    body = Group(goals_list(day, None, words), "", prose(text)) if has_goals else prose(text)
    return Page(plain(words.prose(day.title)), body, "screen.begin", is_wide=False)
