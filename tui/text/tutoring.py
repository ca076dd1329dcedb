"""What the tutor says: the step, its help, the verdict on an answer and the reason for it."""

from collections.abc import Iterator
from datetime import date

from skontro.core.connection.scene_room import Slip
from skontro.core.connection.tutor import Given, Outcome, Tutor
from skontro.core.files.spelling import spell
from skontro.core.market.commands import Command
from skontro.core.training.course.scene import Ask, Do, Part, Say
from skontro.core.training.drills.exercise import AnswerForm

from .coaching import refusal_text, verdicts_text
from .narration import ruling
from .words import Words

Paragraph = tuple[str, str]
"""With its style."""


class LessonWords:
    def __init__(self, name: str, words: Words) -> None:
        self._part = f"lessons/{name}"
        self._words = words

    def tutor_says(self, tutor: Tutor) -> Iterator[Paragraph]:
        step, outcome, words = tutor.step, tutor.outcome, self._words
        if tutor.begins_a_part:
            yield words(f"course.begins.{tutor.part}", goal=tutor.lesson.goal), "accent"
        said = "   ".join(f"› {self._line(command)}" for command in tutor.said)
        if isinstance(step, Say):
            yield from ((said, "accent bold"), (self._say(step.key, tutor.values), "text"))
        elif outcome:
            yield from (
                (self.verdict(outcome), "up" if outcome.is_right else "error"),
                (self.why(outcome), "text"),
            )
        else:
            yield from ((said, "accent bold"), (self.asks(step, tutor.values), "text bold"))
            numbered = (f"{n}  {text}" for n, text in enumerate(self.choices(step, tutor.values), 1))
            yield from _in_a_row_if_short(list(numbered))
            if tutor.slip:
                yield f"✗ {self._slip(tutor.slip, step, tutor.values)} {words('course.try-again')}", "error"
            if tutor.part is not Part.DONE:
                yield self._say(f"{step.key}.help", tutor.values), "muted"

    def asks(self, task: Ask | Do, values: dict[str, object]) -> str:
        return self._say(f"{task.key}.asks", values)

    def why(self, outcome: Outcome) -> str:
        return self._say(f"{outcome.task.key}.why", outcome.values)

    def choices(self, task: Ask | Do, values: dict[str, object]) -> list[str]:
        names = task.choices if isinstance(task, Ask) else ()
        keys = ((name, f"choice.{name}") for name in names)
        return [
            self._say(key, values) if self._words.has(f"{self._part}.{key}") else name for name, key in keys
        ]

    def verdict(self, outcome: Outcome) -> str:
        words, given, right = (
            self._words,
            self._given(outcome, outcome.given),
            ", ".join(self._given(outcome, each) for each in outcome.right),
        )
        if outcome.is_right:
            return f"✓ {words('course.right')} {given}"
        if outcome.slip:
            slip = self._slip(outcome.slip, outcome.task, outcome.values)
            return f"✗ {given}: {slip} {words('course.right-is', right=right)}"
        return f"✗ {words('course.wrong' if given else 'course.right-is', yours=given, right=right)}"

    def _given(self, outcome: Outcome, given: Given) -> str:
        words, task = self._words, outcome.task
        if given is None:
            return ""
        if isinstance(given, Command):
            return self._line(given)
        if isinstance(given, date):
            return words.weekday_and_date(given)
        if isinstance(task, Ask) and task.form is AnswerForm.CHOICE:
            return words("course.quoted", text=self.choices(task, outcome.values)[given])
        return (
            words.qty(given) if isinstance(task, Ask) and task.form is AnswerForm.QTY else words.price(given)
        )

    def _slip(self, slip: Slip, task: Ask | Do, values: dict[str, object]) -> str:
        words, decision = self._words, slip.decision
        if slip.refusal:
            return refusal_text(slip.refusal, slip.consequence, words)
        if decision and decision.ruling:
            return ruling(decision.ruling, words)
        if decision:
            return words("course.marked-down", why=verdicts_text(decision, words))
        if not slip.unlike and words.has(f"{self._part}.{task.key}.not-asked"):
            return self._say(f"{task.key}.not-asked", values)
        return words(f"course.unlike.{slip.unlike}" if slip.unlike else "course.not-asked")

    def _line(self, command: Command) -> str:
        return spell(command, self._words.german)

    def _say(self, key: str, values: dict[str, object]) -> str:
        return self._words(f"{self._part}.{key}", **values)


def _in_a_row_if_short(choices: list[str]) -> list[Paragraph]:
    row = "   ·   ".join(choices)
    return [(text, "accent") for text in ([row] if len(row) <= 76 else choices)]
