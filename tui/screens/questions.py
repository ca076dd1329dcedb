"""What the drill and the exam share: a page with a question, and a line for the answer."""

from datetime import date
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.widgets import Input, Static

from skontro.core.files.faults import Fault
from skontro.core.training.drills.exercise import Exercise

from ..bindings import bindings
from ..reports.exercise import answer_text, read_answer
from ..widgets.key_bar import KeyBar
from ..widgets.line_input import LineInput
from ..widgets.panel import Panel
from ..widgets.title_bar import TitleBar
from .base import BaseScreen

COMMON_KEYS = (("ctrl+g", "glossary"), ("ctrl+r", "rules"), ("ctrl+l", "language"), ("escape", "leave"))


class QuestionScreen(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        *bindings(COMMON_KEYS, priority=True),
        Binding("up", "scroll(-3)", show=False),
        Binding("down", "scroll(3)", show=False),
    ]
    AUTO_FOCUS = "Input"

    def titles(self) -> tuple[str, str, str]:
        raise NotImplementedError

    def keys(self) -> tuple[tuple[str, str], ...]:
        raise NotImplementedError

    def draw(self) -> None:
        raise NotImplementedError

    def entered(self, text: str) -> None:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        yield TitleBar(self.titles)
        yield VerticalScroll(Static(id="question"), classes="page", can_focus=False)
        yield Static(id="verdict")
        yield Horizontal(
            Static(" › ", id="chevron"),
            LineInput(self.action_give_answer, id="answer", max_length=80),
            id="line",
        )
        yield KeyBar(self.keys)

    def on_mount(self) -> None:
        self.draw()

    def restyle(self) -> None:
        self.draw()
        super().restyle()

    def page(self, title: str, body: RenderableType, verdict: Text, typed: str = "") -> None:
        page = self.query_one(VerticalScroll)
        page.border_title = Content(title)
        page.scroll_home(animate=False)
        self.query_one("#question", Static).update(Group(body))
        self.query_one("#verdict", Static).update(Group(verdict))
        line = self.query_one(Input)
        line.value, line.cursor_position = typed, len(typed)
        for panel in self.query(Panel):
            panel.redraw()

    def say(self, text: str) -> None:
        self.query_one("#verdict", Static).update(Group(Text(text, "warning")))

    def how_to_answer(self, exercise: Exercise) -> Text:
        return Text(self.words(f"screen.answer-as.{exercise.form}"), "muted")

    def verdict(self, exercise: Exercise, answer: int | date | None) -> Text:
        right = answer_text(exercise, exercise.answer, self.words)
        if exercise.is_right(answer):
            return Text(
                f"✓ {self.words('screen.right', right=answer_text(exercise, answer, self.words))}", "up"
            )
        return Text(
            f"✗ {self.words('screen.wrong', yours=answer_text(exercise, answer, self.words), right=right)}",
            "error",
        )

    def read(self, exercise: Exercise, text: str) -> int | date:
        return read_answer(exercise, text, self.words)

    def action_give_answer(self) -> None:
        try:
            self.entered(self.query_one(Input).value.strip())
        except Fault as fault:
            self.say(self.words.fault(fault))

    def action_scroll(self, lines: int) -> None:
        self.query_one(VerticalScroll).scroll_relative(y=lines, animate=False)
