"""The name in large letters."""

from .panel import Panel, Row

LOGO = (
    "▄▀▀▀  █ ▄▀  ▄▀▀▄  █▄  █  ▀▀█▀▀  █▀▀▄  ▄▀▀▄",
    " ▀▀▄  █▀▄   █  █  █ ▀▄█    █    █▀█   █  █",
    "▀▀▀   ▀  ▀   ▀▀   ▀   ▀    ▀    ▀  ▀   ▀▀ ",
)


class Banner(Panel):
    def rows(self, width: int, height: int) -> list[Row]:
        rows = [[(line.center(width), "accent bold")] for line in LOGO]
        return [*[[]] * (height > 5), *rows, [(self.words("screen.tagline").center(width), "muted")]]
