"""The bottom line: the keys, which can also be clicked."""

from collections.abc import Sequence

from textual import events

from ..actions import key_label
from .panel import Panel, Row, row_width


class KeyBar(Panel):
    GROUND = "on-surface"

    def __init__(self, keys: Sequence[tuple[str, str]]) -> None:
        """Each key with the name of its action."""
        super().__init__()
        self.keys = keys
        self._ends: list[tuple[int, str]] = []

    def rows(self, width: int, height: int) -> list[Row]:
        labels = [(key_label(key), self.words.entry(f"action.{name}")[0], name) for key, name in self.keys]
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
            await self.run_action(f"screen.{name}")
