"""The bottom line: the keys, which can also be clicked."""

from collections.abc import Callable, Sequence

from textual import events

from ..keymap import key_label
from .panel import Panel, Row, row_width

WAYS_OUT = ("leave", "give_up", "hand_in", "lobby", "quit")
"""Where the line is too short, the other keys give way to these, the last ones first."""


def _width(labels: Sequence[tuple[str, str, str]], gap: int) -> int:
    return sum(len(key) + 1 + len(label) + gap for key, label, _ in labels) - gap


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
        labels = [(key_label(key, self.words), self._label(name), name) for key, name in keys if key]
        for last in [each for each in reversed(labels) if each[2] not in WAYS_OUT]:
            if _width(labels, gap=1) > width:
                labels.remove(last)
        gap = " " * (1 + (_width(labels, gap=2) + 2 < width))
        row: Row = [(" " * (_width(labels, len(gap)) < width), "")]
        self._ends = []
        for key, label, name in labels:
            row += [(key, "accent bold"), (f" {label}{gap}", "text")]
            self._ends.append((row_width(row), name))
        return [row]

    async def on_click(self, event: events.Click) -> None:
        if name := next((name for end, name in self._ends if event.x < end), None):
            await self.run_action(f"screen.try('{name}')")
