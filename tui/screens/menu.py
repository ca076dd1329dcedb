"""A dialog in which one key picks a line."""

from rich.console import Group
from rich.table import Table
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from ..reports.tables import cells
from ..shell import shell_of
from .dialog import Dialog


class Menu(Dialog[str | None]):
    def __init__(self, title: str, entries: dict[str, tuple[str, str]], shows_lines: bool = True) -> None:
        """For each key, what it does and the line that does the same."""
        super().__init__()
        self._title = title
        self._entries = entries
        self._shows_lines = shows_lines
        for key in entries:
            self._bindings.bind(key, f"pick('{key}')", show=False, priority=True)

    def compose(self) -> ComposeResult:
        grid = Table.grid(padding=(0, 3))
        for key, (label, line) in self._entries.items():
            grid.add_row(*cells((key.upper(), label, line * self._shows_lines), ("heading", "", "muted")))
        with VerticalScroll() as page:
            page.border_title = Content(self._title)
            page.border_subtitle = Content(shell_of(self).words("screen.escape"))
            yield Static(Group(grid))

    def action_pick(self, key: str) -> None:
        self.dismiss(self._entries[key][1])
