"""A question to the room, as a student has it: the answer line, then the spread and the solution."""

from typing import ClassVar

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from skontro.core.files.faults import Fault

from ..actions import with_keys
from ..bindings import bindings
from ..classroom import poll_report as report
from ..classroom.poll import Poll, Reveal
from ..classroom.remote import Remote
from ..classroom.terminal_wire import Asked, Block
from ..shell import shell_of
from ..text.words import Words
from ..widgets.line_input import LineInput
from .dialog import Dialog, PageDialog


class _Worded(Poll):
    """So that it is drawn as on the projector."""

    def __init__(self, asked: Asked) -> None:
        super().__init__()
        self._asked, self.styles = asked, asked.styles

    def asks(self, words: Words) -> str:
        return self._asked.text

    def table(self, words: Words) -> list[list[str]]:
        return self._asked.table

    def choices(self, words: Words) -> list[str]:
        return self._asked.choices


class VoteDialog(Dialog[None]):
    AUTO_FOCUS = "LineInput"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up,pageup", "roll(-3)", show=False),
        Binding("down,pagedown", "roll(3)", show=False),
        *bindings(with_keys("why"), priority=True),
    ]
    DEFAULT_CSS = """
    VoteDialog { align: center middle; background: $background 65%; }
    VoteDialog > Vertical {
        width: 108; max-width: 100%; height: 28; max-height: 100%; padding: 0 1;
        border: round $accent; border-title-style: bold; background: $background;
    }
    VoteDialog Horizontal { height: 1fr; }
    VoteDialog #asked { width: 1fr; }
    VoteDialog #answers { width: 42; padding-left: 2; }
    VoteDialog LineInput, VoteDialog LineInput:focus { background: $surface; }
    """

    def __init__(self, remote: Remote) -> None:
        super().__init__()
        self._remote = remote
        self._line = LineInput(self._vote)
        self._question, self._answers = Static(), Static()
        self._fault: Fault | None = None
        self._drawn: object = None

    def compose(self) -> ComposeResult:
        words = shell_of(self).words
        with Vertical() as page:
            page.border_title = Content(words("join.question"))
            page.border_subtitle = Content(words("join.to-the-floor"))
            with Horizontal():
                yield VerticalScroll(self._question, id="asked", can_focus=False)
                yield VerticalScroll(self._answers, id="answers", can_focus=False)
            yield self._line

    def on_mount(self) -> None:
        self.draw()

    def draw(self) -> None:
        mirror, words = self._remote.mirror, shell_of(self).words
        asked, fault = mirror.sight.place.question, mirror.trouble or self._fault
        if asked is None:
            self.dismiss()
        elif (asked, fault) != self._drawn:
            self._drawn = asked, fault
            self._question.update(Group(report.question(_Worded(asked), words)))
            why = words("join.why", key=shell_of(self).keymap.label("why", words))
            offer = [Text(), Text(why, "accent")] if asked.solution is not None else []
            self._answers.update(Group(*_answers(asked, fault, words), *offer))
            self._line.placeholder, self._line.display = asked.how, asked.reveal is Reveal.NOTHING

    def action_roll(self, lines: int) -> None:
        for page in self.query(VerticalScroll):
            page.scroll_relative(y=lines, animate=False)

    def action_why(self) -> None:
        asked = self._remote.mirror.sight.place.question
        if asked is None or asked.solution is None or not self.is_on_top:
            return
        try:
            page = Group(*map(_drawn, self._remote.why()))
        except Fault as fault:
            self._fault = fault
            self.draw()
        else:
            self.app.push_screen(PageDialog(shell_of(self).words.entry("action.why")[0], page))

    def _vote(self) -> None:
        try:
            self._remote.vote(self._line.value)
            self._line.value, self._fault = "", None
        except Fault as fault:
            self._fault = fault
        self.draw()


def _drawn(block: Block) -> RenderableType:
    if not block.head:
        return Text(" ").join(Text(*span) for span in block.spans)
    table = Table(box=None, header_style="muted")
    for heading, is_left in zip(block.head, block.left, strict=False):
        table.add_column(Text(heading), justify="left" if is_left else "right")
    for row in block.rows:
        table.add_row(*(Text(*cell) for cell in row))
    return Group("", table, "")


def _answers(asked: Asked, fault: Fault | None, words: Words) -> list[RenderableType]:
    is_open = asked.reveal is Reveal.NOTHING
    if asked.vote is None:
        parts: list[RenderableType] = [Text(words("join.answer-below" if is_open else "join.no-vote"))]
    else:
        parts = [Text(words("join.your-vote", vote=asked.vote), "heading")]
        parts += [Text(words("join.may-change"), "muted")] * is_open
    if asked.spread:
        parts += ["", report.bars(asked.spread)]
    if asked.solution is not None:
        parts += ["", Text(words("class.poll.solution", solution=asked.solution), "up")]
    return [*parts, "", Text(f"✗ {words.fault(fault)}", "error")] if fault else parts
