"""Asks yes or no. No is chosen at first, so that a key which arrives twice agrees to nothing."""

from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import OptionList, Static

from ..shell import shell_of
from .dialog import Dialog


class Confirm(Dialog[bool]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("y,j", "dismiss(True)", show=False, priority=True),
        Binding("n,escape", "dismiss(False)", show=False, priority=True),
    ]
    DEFAULT_CSS = """
    Confirm > Vertical {
        width: 62;
        max-width: 100%;
        height: auto;
        padding: 1 2;
        border: round $accent;
        border-title-style: bold;
        border-subtitle-color: $muted;
        background: $background;
    }
    Confirm OptionList, Confirm OptionList:focus {
        margin-top: 1;
        background: $background;
        background-tint: 0%;
        & > .option-list--option-highlighted { color: $background; background: $accent; text-style: bold; }
    }
    """

    def __init__(self, question: str, detail: str, yes: str, no: str) -> None:
        super().__init__()
        self._question = question
        self._detail = detail
        self._answers = no, yes

    def compose(self) -> ComposeResult:
        with Vertical() as box:
            box.border_title = Content(self._question)
            box.border_subtitle = Content(shell_of(self).words("screen.confirm-keys"))
            yield Static(Content(self._detail))
            yield OptionList(*map(Content, self._answers), compact=True)

    @on(OptionList.OptionSelected)
    def _selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(bool(event.option_index))
