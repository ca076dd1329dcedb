"""The bottom line: the keys, which can also be clicked."""

from collections.abc import Callable, Sequence

from textual import events

from ..keymap import key_label
from .panel import Panel, Row, row_width


class KeyBar(Panel):
    BACKGROUND = "on-surface"

    def __init__(
        self, keys: Callable[[], Sequence[tuple[str | None, str]]], label: Callable[[str], str] | None = None
    ) -> None:
        """Each standard key with the name of its action."""
        super().__init__()
        self.keys = keys
        self._label = label or (lambda name: self.words.entry(f"action.{name}")[0])
        self._ends: list[tuple[int, str]] = []

    def rows(self, width: int, height: int) -> list[Row]:
        keys = ((self.keymap.key(name, standard), name) for standard, name in self.keys())
        labels = [(key_label(key), self._label(name), name) for key, name in keys if key]
        gap = " " * (1 + (sum(len(key) + len(label) + 3 for key, label, _ in labels) < width))
        row: Row = [(" ", "")]
        self._ends = []
        for key, label, name in labels:
            if row_width(row) + len(key) + len(label) + 1 <= width:
                row += [(key, "accent bold"), (f" {label}{gap}", "text")]
                self._ends.append((row_width(row), name))
        return [row]

    async def on_click(self, event: events.Click) -> None:
        if name := next((name for end, name in self._ends if event.x < end), None):
            await self.run_action(f"screen.try('{name}')")
