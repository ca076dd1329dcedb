"""Asks for one line of text."""

from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Input

from .dialog import Dialog


class Ask(Dialog[str | None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss", show=False)]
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
