"""The exam: fifty questions against the clock, and then a review of each."""

import time
from collections.abc import Callable
from contextlib import suppress
from random import randrange
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual.binding import Binding, BindingType
from textual.widgets import Input

from skontro.core.files.faults import Fault
from skontro.core.training.drills.exam import Exam
from skontro.core.training.drills.syllabus import (
    EXAM_MINUTES,
    EXAM_QUESTIONS,
    PASS_PERCENT,
    TOPICS,
)

from ..reports.exercise import new_drill, question_report, solution_report
from ..reports.tables import cells, heading, prose, table
from ..widgets.title_bar import TitleBar
from .confirm import Confirm
from .questions import COMMON_KEYS, QuestionScreen

LEAFING = (("pageup", "earlier"), ("pagedown", "later"))
COVER = -1


class ExamScreen(QuestionScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(key, name, show=False, priority=True) for key, name in (*LEAFING, ("f10", "hand_in"))
    ]

    def __init__(self, seed: int | None = None) -> None:
        super().__init__()
        self._exam = Exam(new_drill(randrange(10**6) if seed is None else seed).exam())
        self.exercises, self._answers = self._exam.exercises, self._exam.answers
        self.ends_at: float | None = None
        self._typed = [""] * EXAM_QUESTIONS
        self._place = COVER
        self._is_over = False

    @property
    def _is_running(self) -> bool:
        return self.ends_at is not None and not self._is_over

    def on_mount(self) -> None:
        self.set_interval(1, self._second)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not (self._is_running and action in ("glossary", "rules"))

    def palette_actions(self) -> list[str]:
        return [name for name in super().palette_actions() if self.check_action(name, ())]

    def titles(self) -> tuple[str, str, str]:
        words = self.words
        if not self._is_running:
            return words("screen.exam.title"), words("screen.exam.review") if self._is_over else "", ""
        answered = words(
            "screen.exam.answered", count=EXAM_QUESTIONS - self._answers.count(None), of=EXAM_QUESTIONS
        )
        return (
            words("screen.exam.title"),
            answered,
            words.countdown(round(((self.ends_at or 0) - time.monotonic()) * 1000)),
        )

    def keys(self) -> tuple[tuple[str, str], ...]:
        if self._is_running:
            return (("enter", "give_answer"), *LEAFING, ("f10", "hand_in"), ("escape", "give_up"))
        return (("enter", "onward"), *(LEAFING if self._is_over else ()), *COMMON_KEYS)

    def draw(self) -> None:
        words = self.words
        if self._place == COVER:
            about = words(
                "screen.exam.about", questions=EXAM_QUESTIONS, minutes=EXAM_MINUTES, mark=PASS_PERCENT
            )
            self.page("", self._summary() if self._is_over else prose(about), Text())
            return
        exercise, title = self.exercises[self._place], words("screen.exercise", number=self._place + 1)
        question = question_report(exercise, words)
        if self._is_over:
            verdict = self.verdict(exercise, self._answers[self._place])
            self.page(title, Group(question, "", solution_report(exercise, words)), verdict)
        else:
            self.page(title, question, self.how_to_answer(exercise), self._typed[self._place])

    def entered(self, text: str) -> None:
        if self._is_running:
            self._answer(text)
        self.action_onward()

    def action_onward(self) -> None:
        """To the next question that is open, or in the review to the next that went wrong."""
        if self.ends_at is None:
            self.ends_at = time.monotonic() + EXAM_MINUTES * 60
        done = self._exam.results if self._is_over else [answer is not None for answer in self._answers]
        later = [*range(self._place + 1, EXAM_QUESTIONS), *(() if self._is_over else range(self._place + 1))]
        following = next((place for place in later if not done[place]), None)
        if following is None and self._is_running:
            self.draw()
            self.say(self.words("screen.exam.all-answered"))
        else:
            self._go(COVER if following is None else following)

    def action_earlier(self) -> None:
        self._keep_line()
        self._go(max(self._place - 1, COVER if not self._is_running else 0))

    def action_later(self) -> None:
        if self.ends_at is not None:
            self._keep_line()
            self._go(min(self._place + 1, EXAM_QUESTIONS - 1))

    def action_hand_in(self) -> None:
        if self._is_running:
            self._ask("hand-in", self._finish)

    def action_give_up(self) -> None:
        self._ask("give-up", super().action_leave)

    def action_leave(self) -> None:
        if self._is_running:
            self.action_give_up()
        else:
            super().action_leave()

    def action_quit(self) -> None:
        if self._is_running:
            self._ask("quit", super().action_quit)
        else:
            super().action_quit()

    def _ask(self, step: str, take: Callable[[], None]) -> None:
        if any(isinstance(screen, Confirm) for screen in self.app.screen_stack):
            return

        def answered(is_sure: bool | None) -> None:
            if is_sure and self._is_running:  # The time may have run out meanwhile.
                take()

        self._keep_line()
        words, unanswered = self.words, self._answers.count(None)
        question, warning, yes = words.entry(f"screen.exam.ask.{step}")
        standing = words("screen.exam.unanswered", count=unanswered, of=EXAM_QUESTIONS)
        dialog = Confirm(question, f"{standing}\n{warning}", yes, words("screen.exam.go-on"))
        self.app.push_screen(dialog, answered)

    def _answer(self, text: str) -> None:
        exercise = self.exercises[self._place]
        self._answers[self._place] = self.read(exercise, text) if text and text != "?" else None
        self._typed[self._place] = text

    def _keep_line(self) -> None:
        """An answer counts even if Enter has not followed it yet."""
        if self._is_running and (text := self.query_one(Input).value.strip()):
            with suppress(Fault):
                self._answer(text)

    def _second(self) -> None:
        if self._is_running and time.monotonic() >= (self.ends_at or 0):
            self.pop_until_active()
            self._finish()
            self.say(self.words("screen.exam.time-is-up"))
        self.query_one(TitleBar).redraw()

    def _finish(self) -> None:
        self._keep_line()
        self._is_over = True
        self._exam.hand_in(self.shell.progress)
        self.shell.warn_of_progress()
        self._go(COVER)

    def _go(self, place: int) -> None:
        self._place = place
        self.draw()

    def _summary(self) -> RenderableType:
        words, results = self.words, self._exam.results
        key = "screen.exam.passed" if self._exam.is_passed else "screen.exam.failed"
        topics = table(words, "topic< passed")
        for topic in TOPICS:
            own = self._exam.results_in(topic)
            topics.add_row(
                *cells(
                    (words.term(f"topic.{topic}"), f"{sum(own)} / {len(own)}"),
                    ("", "up" if all(own) else "warning"),
                )
            )
        verdict = words(
            key,
            right=sum(results),
            of=EXAM_QUESTIONS,
            share=100 * sum(results) // EXAM_QUESTIONS,
            mark=PASS_PERCENT,
        )
        return Group(heading(verdict), "", topics, "", Text(words("screen.exam.how-to-review"), "muted"))
