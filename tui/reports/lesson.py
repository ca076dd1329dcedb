"""The page at a lesson's end: whether it is passed, the mistakes, and what is worth knowing."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.connection.tutor import Tutor

from ..text.tutoring import LessonWords
from ..text.words import Words
from .tables import heading


def lesson_end(tutor: Tutor, words: Words) -> RenderableType:
    said, goal = LessonWords(tutor.name, words), tutor.lesson.goal
    key, style = ("course.passed", "up") if tutor.is_passed else ("course.failed", "warning")
    verdict = words(key, clean=tutor.clean, goal=goal, score=tutor.attempt.score)
    parts: list[RenderableType] = [Text(f"{'✓' if tutor.is_passed else '✗'} {verdict}", style)]
    mistakes = [outcome for outcome in tutor.outcomes if not outcome.is_right]
    parts += ["", heading(words("course.mistakes"))] if mistakes else []
    for outcome in mistakes:
        asked = Text(said.asks(outcome.task, outcome.values))
        parts += [asked, Text(said.verdict(outcome), "error"), Text(said.why(outcome), "muted")]
    facts = Table.grid(padding=(0, 1))
    for question in words.entry("questions.question"):
        if question["lesson"] == tutor.name:
            facts.add_row(
                Text("·", "accent"), Text.assemble(question["because"], (f"  {question['cite']}", "muted"))
            )
    return Group(*parts, "", heading(words("course.worth-knowing")), facts)
