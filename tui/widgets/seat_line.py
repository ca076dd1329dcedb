"""A student's line under the masthead: who they are, how long they have, and whether the host is there."""

from skontro.core.market.moment import SECOND

from ..classroom.mirror import Mirror
from ..text.words import plain
from .panel import Panel, Row, fit, row_width, spread

HURRY = 10
"""Seconds."""


class SeatLine(Panel):
    BACKGROUND = "on-surface"
    DEFAULT_CSS = "SeatLine { height: 1; }"

    def __init__(self, mirror: Mirror) -> None:
        super().__init__()
        self._mirror = mirror

    def rows(self, width: int, height: int) -> list[Row]:
        if alarm := self._alarm():
            return [[(fit(f" ✗ {alarm}", width), "error bold reverse")]]
        place, call = self._mirror.sight.place, self._call()
        who = [(f" {plain(place.name)}", "text bold"), (f" · {plain(place.bank)}", "muted")]
        return [spread(who if row_width([*who, *call]) < width else [], call, width)]

    def _alarm(self) -> str | None:
        mirror, words = self._mirror, self.words
        if mirror.unanswered and (mirror.trouble is None or mirror.trouble.code == "away"):
            return words(f"join.unanswered{'-away' if mirror.trouble else ''}", line=mirror.unanswered.text)
        if mirror.trouble:
            return words.fault(mirror.trouble)
        return words("join.fault.slow") if mirror.is_slow else None

    def _call(self) -> Row:
        place, words = self._mirror.sight.place, self.words
        if place.question:
            return [(f"{words('join.question-open')} ", "accent bold")]
        if place.is_passed_over:
            return [(f" {words('join.passed-over')} ", "warning bold reverse")]
        if (left := place.seconds_left) is None:
            return []
        text = words("join.deadline", left=words.countdown(left * SECOND))
        return [(f" {text} ", "warning bold reverse" if left <= HURRY else "warning bold")]
