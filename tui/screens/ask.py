"""Asks for one line of text."""

from textual import on
from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Input

from .dialog import Dialog


class Ask(Dialog[str | None]):
    DEFAULT_CSS = """
    Ask Input, Ask Input:focus {
        width: 50;
        border: round $accent;
        background: $background;
        background-tint: 0%;
    }
    """

    def __init__(self, question: str, value: str = "", note: str = "") -> None:
        super().__init__()
        self._line = Input(value, max_length=80)
        self._line.border_title, self._line.border_subtitle = Content(question), Content(note)

    def compose(self) -> ComposeResult:
        yield self._line

    @on(Input.Submitted)
    def _submitted(self) -> None:
        self.dismiss(self._line.value.strip())
