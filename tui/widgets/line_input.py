"""A line that is typed in. Its keys count in the order in which they came, however fast."""

from collections.abc import Callable
from typing import Any, ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.widgets import Input

from ..text.words import plain

LINE_BREAK = "↵"


class LineInput(Input):
    """Textual inserts a letter at once, but hands Enter round first, so later letters would overtake it."""

    # Textual's own use of the key, to copy, would swallow it.
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "app.quit", show=False)]
    TAKES_TABLES = False
    """Then several pasted lines go to the screen first."""

    def __init__(self, entered: Callable[[], object], **options: Any) -> None:
        super().__init__(compact=True, **options)
        self.cursor_blink = False  # A paused day should cost no processor time.
        self._entered = entered

    async def on_key(self, event: events.Key) -> None:
        if binding := next(iter(self._bindings.key_to_bindings.get(event.key, ())), None):
            event.stop()
            event.prevent_default()
            await self.run_action(binding.action)

    def on_paste(self, event: events.Paste) -> None:
        """Textual would keep only the first line."""
        event.prevent_default()
        if not (self.TAKES_TABLES and len(event.text.strip().splitlines()) > 1):
            event.stop()
            self.take_pasted(event.text)

    def take_pasted(self, text: str) -> None:
        lines = (" ".join(plain(line).split()) for line in text.splitlines())
        self.replace(f" {LINE_BREAK} ".join(filter(None, lines)), *self.selection)

    async def action_submit(self) -> None:
        self._entered()
