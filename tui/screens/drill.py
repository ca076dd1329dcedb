"""The drill: a question, the answer, the working, and the next one."""

from datetime import date
from random import randrange

from rich.console import Group
from rich.text import Text

from ..reports.exercise import grade_text, new_drill, question_report, question_text, solution_report
from .questions import COMMON_KEYS, QuestionScreen


class DrillScreen(QuestionScreen):
    def __init__(self, topic: str | None = None, seed: int | None = None, count: int | None = None) -> None:
        super().__init__()
        # With a seed, everybody gets the same exercises, whatever they have done before.
        streaks = self.shell.progress.achievements().streaks if seed is None else None
        self._drill = new_drill(randrange(10**6) if seed is None else seed, topic, streaks)
        self.exercise = self._drill.next()
        self._count = count
        self._asked = self._right = 0
        self._is_answered = False
        self._answer: int | date | None = None

    def titles(self) -> tuple[str, str, str]:
        words = self.words
        return (
            words("screen.drill"),
            words.term(f"topic.{self.exercise.topic}"),
            words("screen.tally", right=self._right, asked=self._asked),
        )

    def keys(self) -> tuple[tuple[str, str], ...]:
        return (("enter", "onward" if self._is_answered else "give_answer"), *COMMON_KEYS)

    def draw(self) -> None:
        exercise, words = self.exercise, self.words
        title = words("screen.exercise", number=self._asked + (not self._is_answered))
        title += f" · {grade_text(exercise, words)}"
        if self._is_answered:
            body = Group(Text(question_text(exercise, words), "muted"), "", solution_report(exercise, words))
            self.page(title, body, self.verdict(exercise, self._answer))
        else:
            self.page(title, question_report(exercise, words), self.how_to_answer(exercise))

    def entered(self, text: str) -> None:
        if self._is_answered:
            self.action_onward()
        elif text:
            self._answer = None if text == "?" else self.read(self.exercise, text)
            is_right = self.exercise.is_right(self._answer)
            self._is_answered, self._asked, self._right = True, self._asked + 1, self._right + is_right
            self._drill.answered(self.exercise, is_right)
            self.shell.progress.note_answer(self.exercise.topic, self.exercise.case, is_right)
            self.shell.warn_of_progress()
            self.draw()

    def action_onward(self) -> None:
        if self._asked == self._count:
            self.action_leave()
            return
        self.exercise, self._is_answered = self._drill.next(), False
        self.draw()
