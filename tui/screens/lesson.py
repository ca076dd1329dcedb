"""A lesson: the floor's panels as they are explained, and the tutor by the prompt."""

from collections.abc import Sequence
from random import getrandbits
from typing import ClassVar

from rich.console import Group
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal, VerticalScroll
from textual.widgets import Static

from skontro.core.connection.tutor import Tutor
from skontro.core.training.course.scene import Part
from skontro.core.training.course.syllabus import COURSE, following

from ..actions import with_keys
from ..bindings import bindings
from ..control.display import Display
from ..control.lesson import GIVE_UP, LessonControl
from ..reports.lesson import lesson_end
from ..widgets.hall import Hall
from ..widgets.key_bar import KeyBar
from ..widgets.line_input import LineInput
from ..widgets.panel import Panel
from ..widgets.title_bar import TitleBar
from ..widgets.tutor import TutorPanel
from .base import BaseScreen

SKIP, SOLUTION, LEAVE = ("f9", "skip_part"), ("f12", "solution"), ("escape", "leave")
ALWAYS = (LEAVE, *with_keys("glossary", "language"))


class LessonScreen(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        *bindings((SKIP, SOLUTION, *ALWAYS, *with_keys("help", "rules", "theme", "lobby")), priority=True),
        Binding("up", "scroll(-3)", show=False),
        Binding("down", "scroll(3)", show=False),
    ]
    DEFAULT_CSS = """
    LessonScreen #desk { height: 1fr; align: center middle; }
    LessonScreen #desk > * { max-width: 120; }
    LessonScreen #scene { height: 1fr; max-height: 19; }
    LessonScreen TutorPanel { height: 7; border: round $accent; }
    LessonScreen .page, LessonScreen.over #scene, LessonScreen.over TutorPanel { display: none; }
    LessonScreen.over .page { display: block; }
    """
    AUTO_FOCUS = "LineInput"

    def __init__(self, name: str, seed: int | None = None) -> None:
        super().__init__()
        self.control = LessonControl(Tutor(name, getrandbits(48) if seed is None else seed), self.words)
        self.line = LineInput(self.action_onward, id="answer", max_length=80)
        self._drawn: Display | None = None
        self._is_noted = False

    def compose(self) -> ComposeResult:
        yield TitleBar(self._titles)
        with Container(id="desk"):
            yield Container(id="scene")
            yield VerticalScroll(Static(id="end"), classes="page", can_focus=False)
            yield TutorPanel(self.control)
            yield Horizontal(Static(" › ", id="chevron"), self.line, id="line")
        yield KeyBar(self._keys)

    def on_mount(self) -> None:
        self._draw()

    def on_unmount(self) -> None:
        self._note()

    @property
    def market_form(self) -> str:
        return self.control.display.customs.form

    def restyle(self) -> None:
        self.control.words = self.words
        self._draw()
        super().restyle()

    def action_onward(self) -> None:
        tutor = self.control.tutor
        if not self.is_on_top:
            return
        if tutor.is_over and tutor.is_passed:
            self.action_next_lesson()
        elif tutor.is_over:
            self.control.start(Tutor(tutor.name, getrandbits(48), Part.TRIED))
            self._is_noted = False
        elif self.control.enter(self.line.value.strip()):
            self.line.value = ""
        self._draw()

    action_give_answer = action_again = action_onward

    def action_next_lesson(self) -> None:
        self.go_on_with(following(self.control.tutor.name))

    def action_solution(self) -> None:
        if self.control.tutor.wants_answer:
            self.line.value = GIVE_UP
            self.action_onward()

    def action_skip_part(self) -> None:
        self.control.skip()
        self._draw()

    def action_scroll(self, lines: int) -> None:
        self.query_one(VerticalScroll).scroll_relative(y=lines, animate=False)

    def _draw(self) -> None:
        control, tutor = self.control, self.control.tutor
        self.set_class(tutor.is_over, "over")
        self.line.placeholder = "" if tutor.is_over else control.what_to_type()
        if tutor.is_over:
            self._note()
            self.query_one(VerticalScroll).border_subtitle = self.words("course.scroll")
            self.query_one("#end", Static).update(Group(lesson_end(tutor, self.words)))
        if control.display is not self._drawn:
            self._drawn, scene = control.display, self.query_one("#scene")
            scene.remove_children()
            self._hall = Hall(control.display)
            scene.mount(self._hall)
        self._hall.rearrange()
        for panel in self.query(Panel):
            panel.redraw()

    def _note(self) -> None:
        """Also when it is left in the middle of the test, which then earns nothing for the rest."""
        tutor = self.control.tutor
        if tutor.part is Part.DONE and not self._is_noted:
            self._is_noted = True
            self.shell.progress.note_lesson(tutor.name, tutor.attempt)
            self.shell.warn_of_progress()

    def _titles(self) -> tuple[str, str, str]:
        words, tutor = self.words, self.control.tutor
        parts = "  ".join(
            f"{'●' if part is tutor.part else '○'} {words(f'course.part.{part}')}" for part in Part
        )
        if tutor.part is Part.DONE:
            tally = words("course.tally", clean=tutor.clean, goal=tutor.lesson.goal)
            missed = f" · {words('course.missed', count=tutor.missed)}" if tutor.missed else ""
            parts = f"{words('course.part.done')}: {tally}{missed}"
        return (
            words("course.lesson", number=COURSE.index(tutor.name) + 1),
            words(f"course.title.{tutor.name}"),
            parts,
        )

    def _keys(self) -> Sequence[tuple[str | None, str]]:
        tutor = self.control.tutor
        if tutor.is_over:
            return ("enter", "next_lesson" if tutor.is_passed else "again"), *ALWAYS
        now = [("enter", "give_answer"), SOLUTION] if tutor.wants_answer else [("enter", "onward")]
        return *now, LEAVE, *([] if tutor.part is Part.DONE else [SKIP]), *ALWAYS[1:]
