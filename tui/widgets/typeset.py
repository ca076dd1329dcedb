"""A long text that is set once for each width. Textual asks for it several times as it places a page."""

from rich.console import Console, ConsoleOptions, RenderableType
from rich.segment import Segment


class Typeset:
    """Rich itself looks up the theme's style names in it, so it is for a page that no new theme can reach."""

    def __init__(self, body: RenderableType) -> None:
        self._body = body
        self._by_width: dict[int, list[Segment]] = {}

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> list[Segment]:
        if options.max_width not in self._by_width:
            self._by_width[options.max_width] = list(console.render(self._body, options.reset_height()))
        return self._by_width[options.max_width]
