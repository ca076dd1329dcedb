"""The whole day in one line: prices, announcements, the trainee's mistakes, and where we are."""

from bisect import bisect_left

from textual import events
from textual.message import Message

from .panel import DeskPanel, Row

MARKS = (("mistake", "✗", "error bold"), ("announcement", "±", "warning bold"), ("price", "•", "text"))
MARGIN = 7


class Timeline(DeskPanel):
    """It runs by events and not by the clock, so that nights take no room."""

    class Chosen(Message):
        def __init__(self, position: int) -> None:
            super().__init__()
            self.position = position

    def redraw(self, force: bool = False) -> None:
        self.display = self.desk.take.is_watched
        super().redraw(force)

    def rows(self, width: int, height: int) -> list[Row]:
        take, cells = self.desk.take, width - 2 * MARGIN
        if not (take.is_watched and take.events and cells > 0):
            return []
        total = len(take.events)
        here = min(cells - 1, max(0, take.event_count - 1) * cells // total)
        line = [
            self._cell(-(-cell * total // cells), -(-(cell + 1) * total // cells), cell < here)
            for cell in range(cells)
        ]
        line[here] = ("◆", "accent bold")
        first, last = (
            self.words.time(event.at)[:5] for event in (take.events[min(1, total - 1)], take.events[-1])
        )
        return [[(f" {first} ", "muted"), *line, (f" {last}", "muted")]]

    def on_click(self, event: events.Click) -> None:
        take, cells = self.desk.take, max(1, self.size.width - 2 * MARGIN)
        place = (event.x - MARGIN + 1) * len(take.events) // cells - 1
        self.post_message(self.Chosen(take.position_of_event(max(0, min(place, len(take.events) - 1)))))

    def _cell(self, start: int, end: int, is_past: bool) -> tuple[str, str]:
        for name, mark, style in MARKS:
            places = self.desk.channels.marks[name].places
            if bisect_left(places, start) < bisect_left(places, end):
                return mark, style
        return ("━", "accent") if is_past else ("─", "faint")
