"""The base of the floor screen's panels."""

from ..control.display import Display
from .panel import Panel


class DayPanel(Panel):
    def __init__(self, shown: Display) -> None:
        super().__init__()
        self.shown = shown

    def on_show(self) -> None:
        """It was not kept up while it had no place."""
        self.redraw()
