"""The top line of a screen that is not the floor."""

from collections.abc import Callable

from .panel import Panel, Row, spread


class TitleBar(Panel):
    BACKGROUND = "on-surface"

    def __init__(self, texts: Callable[[], tuple[str, str, str]]) -> None:
        """The screen's name, what it is about, and how things stand."""
        super().__init__()
        self._texts = texts

    def rows(self, width: int, height: int) -> list[Row]:
        name, about, standing = self._texts()
        return [
            spread(
                [(f" {name} ", "accent bold reverse"), (f"  {about}", "text")],
                [(f"{standing} ", "accent")],
                width,
            )
        ]
