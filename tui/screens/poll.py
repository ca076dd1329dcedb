"""A question to the room, on the projector. The class stands still while it is open."""

from collections import Counter
from collections.abc import Sequence
from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.widgets import Static

from ..actions import with_keys
from ..bindings import bindings
from ..classroom import poll_report as report
from ..classroom.host import Host
from ..classroom.poll import Poll, Reveal
from ..widgets.invitation import JoinLine
from ..widgets.key_bar import KeyBar
from ..widgets.large_ladder import large_ladder
from ..widgets.panel import Panel, Row
from ..widgets.title_bar import TitleBar
from .class_screen import ClassScreen
from .dialog import PageDialog

NEXT = {Reveal.NOTHING: "show_spread", Reveal.SPREAD: "show_solution", Reveal.SOLUTION: "to_floor"}

TRY = "t", "try_next"


class PollBook(Panel):
    def __init__(self, poll: Poll) -> None:
        super().__init__()
        self._poll = poll

    def rows(self, width: int, height: int) -> list[Row]:
        headings, *lines = self._poll.table(self.words)
        return large_ladder(headings, lines, self._poll.styles, None, width, height)


class PollScreen(ClassScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(
        (("enter", "onward"), TRY, ("escape", "leave"), *with_keys("why", "language")), priority=True
    )
    DEFAULT_CSS = """
    PollScreen Horizontal { height: 1fr; }
    PollScreen Horizontal > .page { width: 2fr; padding: 0 1; }
    PollScreen Horizontal > #left { width: 3fr; }
    PollScreen PollBook { height: 1fr; margin-top: 1; }
    """

    def __init__(self, host: Host, poll: Poll) -> None:
        super().__init__(host)
        self._poll = host.hosted.poll = poll
        self._drawn: object = None
        self._tried = ""

    def compose(self) -> ComposeResult:
        yield TitleBar(lambda: (self.words("class.poll.title"), "", ""))
        yield JoinLine(self.host)
        with Horizontal():
            with VerticalScroll(classes="page", id="left"):
                yield Static(id="asked")
                if self._poll.styles:
                    yield PollBook(self._poll)
            yield VerticalScroll(Static(id="answers"), classes="page", can_focus=False)
        yield KeyBar(self._keys)

    def on_unmount(self) -> None:
        if self.host.hosted.poll is self._poll:
            self.host.hosted.poll = None

    def draw(self) -> None:
        poll, students = self._poll, len(self.classroom.roster.present)
        if (state := (len(poll.votes), poll.reveal, students, self.words, self._tried)) != self._drawn:
            self._drawn = state
            self.query_one("#asked", Static).update(
                Group(report.question(poll, self.words, with_table=not poll.styles))
            )
            self.query_one("#answers", Static).update(
                Group(report.answers(poll, students, self.words), "", Text(self._tried, "bold"))
            )
        super().draw()

    def action_onward(self) -> None:
        if self._poll.reveal is Reveal.SOLUTION:
            self.dismiss()
        else:
            self._poll.reveal = Reveal(self._poll.reveal + 1)
            self.draw()

    action_show_spread = action_show_solution = action_to_floor = action_onward

    def action_try_next(self) -> None:
        """The room's answers in turn, the most frequent first."""
        poll = self._poll
        answers = Counter(poll.votes.values()).most_common() if poll.reveal else []
        if texts := list(dict.fromkeys(filter(None, (poll.tried(each, self.words) for each, _ in answers)))):
            self._tried = texts[(texts.index(self._tried) + 1) % len(texts) if self._tried in texts else 0]
            self.draw()

    def action_why(self) -> None:
        if self._poll.reveal is Reveal.SOLUTION and self.is_on_top:
            self.app.push_screen(PageDialog(self.words.entry("action.why")[0], self._poll.why(self.words)))

    def _keys(self) -> Sequence[tuple[str | None, str]]:
        why = with_keys("why") if self._poll.reveal is Reveal.SOLUTION else []
        return (
            ("enter", NEXT[self._poll.reveal]),
            *why,
            *[TRY] * bool(self._poll.reveal and self._poll.styles),
            ("escape", "leave"),
        )
