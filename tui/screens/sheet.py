"""A page over the screen: the briefing, the help, an explanation, the Kursblatt."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar, cast

from rich.console import Group, RenderableType
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Static

from ..text.words import Words

if TYPE_CHECKING:
    from ..app import SkontroApp


class Sheet(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,enter,f1,f6,ctrl+g", "dismiss", show=False)]

    def __init__(
        self, title: str, body: RenderableType, footer: str = "screen.close", wide: bool = True
    ) -> None:
        super().__init__(classes="wide" if wide else "")
        self._title = title
        self._body = body
        self._footer = footer

    @property
    def words(self) -> Words:
        return cast("SkontroApp", self.app).words

    def compose(self) -> ComposeResult:
        with VerticalScroll() as page:
            page.border_title = Content(self._title)
            page.border_subtitle = Content(self.words(self._footer))
            yield Static(Group(self._body))  # In a Group, Rich itself looks up the theme's style names.

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.dismiss()
