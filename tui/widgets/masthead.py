"""The top line: where and when we are, and how the clock runs."""

from skontro.core.market.moment import date_of

from ..text.seats import seat_name
from ..text.words import plain
from .day_panel import DayPanel
from .panel import Row, fit, row_width, spread


class Masthead(DayPanel):
    BACKGROUND = "on-surface"

    def rows(self, width: int, height: int) -> list[Row]:
        words, shown = self.words, self.shown
        now = shown.view.now
        left = [
            (f" {plain(shown.day.rules.place)} ", "accent bold reverse"),
            (f"  {words.weekday_and_date(date_of(now))}  ", "text"),
            (f"{words.time(now)}  ", "text bold"),
            self._clock(),
        ]
        score = shown.view.score
        at = f" {' '.join(shown.marked)}" if shown.marked else ""
        scored = "" if score is None else f"  {words('screen.score', score=score)}"
        scored += f" · {words('screen.aided', count=shown.view.aids)}" if shown.view.aids else ""
        if (goals := shown.view.goals) and any(goals) and not shown.view.aids:
            scored += f" · {words('screen.goals', met=sum(goals), count=len(goals))}"
        name = seat_name(shown.view.seat, shown.view.kept, shown.day, words)
        # What gives way to the score, in turn: the shares, the date, the seat, the place.
        undated = [left[0], ("  ", ""), *left[2:]]
        forms = (left, name + at), (left, name), (undated, name), (undated, ""), (undated[1:], "")
        left, name = next((f for f in forms if row_width(f[0]) + len(f[1] + scored) + 3 <= width), forms[-1])
        seat = (f"{name}{scored} ", "accent")
        room = width - row_width([*left, seat]) - 6
        title = f"{fit(plain(words.prose(shown.day.title)), room).rstrip()}   " if room > 12 else ""
        return [spread(left, [(title, "muted"), seat], width)]

    def _clock(self) -> tuple[str, str]:
        clock = self.shown.view.clock
        if self.shown.view.is_over:
            state = "over" if self.shown.view.is_finished else "recording-ends"
            return f"■ {self.words(f'screen.clock.{state}')}", "muted"
        if clock.is_paused:
            return f"‖ {self.words('screen.clock.paused')}", "warning bold"
        if clock.is_waiting:
            return f"● {self.words('screen.clock.waiting')}", "warning"
        return f"▶ {clock.speed:g}×", "up"
