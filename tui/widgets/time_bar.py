"""The whole day in one line: prices, announcements, the trainee's mistakes, and where we are."""

from bisect import bisect_left

from textual import events
from textual.message import Message

from .day_panel import DayPanel
from .panel import Row

MARKS = (("mistake", "✗", "error bold"), ("announcement", "±", "warning bold"), ("price", "•", "text"))
MARGIN = 7


class TimeBar(DayPanel):
    """It runs by events and not by the clock, so that nights take no room."""

    class Chosen(Message):
        def __init__(self, position: int) -> None:
            super().__init__()
            self.position = position

    def redraw(self, force: bool = False) -> None:
        self.display = not self.shown.view.is_live
        super().redraw(force)

    def rows(self, width: int, height: int) -> list[Row]:
        heard, cells = self.shown.channels.heard, width - 2 * MARGIN - len(self._progress)
        if not (heard and cells > 0):
            return []
        total = len(heard)
        here = min(cells - 1, max(0, self.shown.view.heard - 1) * cells // total)
        line = [
            self._cell(-(-cell * total // cells), -(-(cell + 1) * total // cells), cell < here)
            for cell in range(cells)
        ]
        line[here] = ("◆", "accent bold")
        first, last = (self.words.time(each.event.at)[:5] for each in (heard[min(1, total - 1)], heard[-1]))
        return [[(f" {first} ", "muted"), *line, (f" {last}", "muted"), (self._progress, "warning")]]

    def on_click(self, event: events.Click) -> None:
        heard, cells = self.shown.channels.heard, max(1, self.size.width - 2 * MARGIN - len(self._progress))
        place = (event.x - MARGIN + 1) * len(heard) // cells - 1
        self.post_message(self.Chosen(heard[max(0, min(place, len(heard) - 1))].position))

    @property
    def _progress(self) -> str:
        """While a long recording is being read, the line ends where that has got to."""
        share = self.shown.view.share_read
        return "" if share is None else f" · {self.words('screen.share-read', share=int(100 * share))}"

    def _cell(self, start: int, end: int, is_past: bool) -> tuple[str, str]:
        for name, mark, style in MARKS:
            places = self.shown.channels.landmarks[name].places
            if bisect_left(places, start) < bisect_left(places, end):
                return mark, style
        return ("━", "accent") if is_past else ("─", "faint")
