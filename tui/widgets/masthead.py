"""The top line: where and when we are, and how the clock runs."""

from skontro.core.market.moment import date_of
from skontro.core.market.terms import Seat

from ..text.words import plain
from .panel import DeskPanel, Row, fit, row_width, spread


class Masthead(DeskPanel):
    GROUND = "on-surface"

    def rows(self, width: int, height: int) -> list[Row]:
        words, desk = self.words, self.desk
        now = desk.session.now
        left = [
            (f" {plain(desk.day.rules.place)} ", "accent bold reverse"),
            (f"  {words.weekday_and_date(date_of(now))}  ", "text"),
            (f"{words.time(now)}  ", "text bold"),
            self._clock(),
        ]
        score = desk.session.examiner.score
        kept = desk.kept
        at = f" {' '.join(kept)}" if 0 < len(kept) < len(desk.names) else ""
        scored = "" if score is None else f"  {words('screen.score', score=score)}"
        is_quoter = desk.seat is Seat.SKONTROFUEHRER and desk.day.rules.electronic is not None
        seat = (f"{words.term('voice.quoter' if is_quoter else desk.seat)}{at}{scored} ", "accent")
        room = width - row_width([*left, seat]) - 6
        title = fit(plain(words.prose(desk.day.title)), room).rstrip() if room > 12 else ""
        return [spread(left, [(f"{title}   ", "muted"), seat], width)]

    def _clock(self) -> tuple[str, str]:
        playback = self.desk.playback
        if self.desk.take.is_over:
            return f"■ {self.words('screen.clock.over')}", "muted"
        if playback.paused:
            return f"‖ {self.words('screen.clock.paused')}", "warning bold"
        if playback.is_waiting:
            return f"● {self.words('screen.clock.waiting')}", "warning"
        return f"▶ {playback.speed:g}×", "up"
