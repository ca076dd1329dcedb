"""The screen for each entry of the course."""

from random import randrange

from textual.screen import Screen

from skontro.core.connection.alone import playing
from skontro.core.day import LANGUAGES
from skontro.core.market.terms import Level, Seat
from skontro.core.training.course.syllabus import WHOLE_DAYS
from skontro.core.training.course.whole_days import SCORE_NEEDED, whole_day
from skontro.core.training.marks import SLOW_SECONDS

from ..text.words import Words
from .lesson import LessonScreen


def course_screen(name: str, level: Level) -> Screen[None]:
    """A whole day is played at `level`, unless that would show the answers. No name is the exam."""
    if not name:
        from .exam import ExamScreen

        return ExamScreen()
    if name not in WHOLE_DAYS:
        return LessonScreen(name)
    from .floor import FloorScreen

    languages = [Words(language) for language in LANGUAGES]
    title = {say.language: say(f"course.title.{name}") for say in languages}
    keeper = ["keeper"] if WHOLE_DAYS[name] is Seat.SKONTROFUEHRER else []
    briefing = {
        say.language: "\n\n".join(
            say(f"course.briefing.{part}", seconds=SLOW_SECONDS) for part in (name, *keeper, "all")
        )
        for say in languages
    }
    goal = {say.language: say("course.day-goal", score=SCORE_NEEDED) for say in languages}
    day = whole_day(name, randrange(10**5), title, briefing, goal)
    return FloorScreen(playing(day, WHOLE_DAYS[name], Level.PRACTICE if level is Level.GUIDED else level))
