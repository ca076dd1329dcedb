"""What opens over a screen. A key can arrive twice before the first is handled."""

from typing import Any, ClassVar, TypeVar

from rich.console import RenderableType
from textual import events
from textual.app import ComposeResult
from textual.await_complete import AwaitComplete
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.renderables.background_screen import BackgroundScreen
from textual.screen import ModalScreen, Screen
from textual.widgets import Static

from ..shell import shell_of
from ..widgets.typeset import Typeset
from .backdrop import Backdrop
from .opening import OpensOnce

T = TypeVar("T")


class ClosesOnce(Screen[Any]):
    """Textual closes whichever screen is on top, and after the first time that is another one."""

    @property
    def is_on_top(self) -> bool:
        return self.app.screen_stack[-1:] == [self]

    def dismiss(self, result: Any = None) -> AwaitComplete:
        return super().dismiss(result) if self.is_on_top else AwaitComplete()


class Dialog(ModalScreen[T], OpensOnce, ClosesOnce):
    """A key that closes it has priority, so that the keys right behind it reach the screen below."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss", show=False, priority=True)]

    def render(self) -> RenderableType:
        behind = super().render()
        return Backdrop(behind.screen, behind.color) if isinstance(behind, BackgroundScreen) else behind


class PageDialog(Dialog[None]):
    """A page to read: the briefing, the help, an explanation, the Kursblatt."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter,f1,f6,ctrl+g", "dismiss", show=False, priority=True)
    ]

    def __init__(
        self, title: str, body: RenderableType, footer: str = "screen.close", wide: bool = True
    ) -> None:
        super().__init__(classes="wide" if wide else "")
        self._title = title
        self._body = body
        self._footer = footer

    def compose(self) -> ComposeResult:
        with VerticalScroll() as page:
            page.border_title = Content(self._title)
            page.border_subtitle = Content(shell_of(self).words(self._footer))
            yield Static(Typeset(self._body))

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.dismiss()
