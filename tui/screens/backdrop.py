"""The dimmed screen behind a dialog."""

from collections.abc import Iterable
from functools import lru_cache

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.renderables.background_screen import BackgroundScreen

STYLES_KEPT = 512


class Backdrop(BackgroundScreen):
    """Textual would mix the colours anew for each piece of text, though a screen has few styles."""

    @classmethod
    def process_segments(cls, segments: Iterable[Segment], color: Color) -> Iterable[Segment]:
        return (Segment(text, _dimmed(style, color), control) for text, style, control in segments)


@lru_cache(STYLES_KEPT)
def _dimmed(style: Style | None, color: Color) -> Style | None:
    (dimmed,) = BackgroundScreen.process_segments([Segment("", style)], color)
    return dimmed.style
