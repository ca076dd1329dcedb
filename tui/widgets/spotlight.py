"""The selected share's latest price or announcement, in figures that the back of the room can read."""

from textual.renderables.digits import Digits

from skontro.core.market.events import Announced, Priced

from ..reports.tape import kind_of, move_of, trend
from .day_panel import DayPanel
from .panel import Row, clipped, fit, restyled

BIG_MINUS = ("o ╱ ", " ╱  ", "╱ o ")


def _side_by_side(figures: list[str], style: str, beside: list[Row], width: int) -> list[Row]:
    return [clipped([(f" {big}  ", style), *side], width) for big, side in zip(figures, beside, strict=True)]


class Spotlight(DayPanel):
    _drawn: tuple[str, list[str]] = "", []

    def titles(self) -> tuple[str, str]:
        event = self.shown.highlight
        return self.shown.names[self.shown.selected], self.words.time(event.at) if event else ""

    def rows(self, width: int, height: int) -> list[Row]:
        event = self.shown.highlight
        if isinstance(event, Priced):
            figures, style, beside = self._price(event)
        elif isinstance(event, Announced):
            figures, style, beside = self._announcement(event)
        else:
            return self._previous(width)
        rows = _side_by_side(figures, f"{style} bold", beside, width)
        tape = self.shown.channels.tape
        is_new = self.shown.is_flashing and bool(tape) and tape[-1].event is event
        return [restyled(row, f"{style} reverse", width) for row in rows] if is_new else rows

    def _previous(self, width: int) -> list[Row]:
        words, previous = self.words, self.shown.board.listings[self.shown.selected].last
        if previous is None:
            return [[], [(words("screen.no-price-yet").center(width), "muted")]]
        beside = words("screen.last-price"), words("screen.no-price-yet"), ""
        figures = self._big(words.price(previous))
        return _side_by_side(figures, "muted", [[(text, "muted")] for text in beside], width)

    def _price(self, event: Priced) -> tuple[list[str], str, list[Row]]:
        words, (arrow, style) = self.words, trend(move_of(event))
        turnover = (
            words("screen.turnover", volume=event.volume) if event.volume else words("screen.no-turnover")
        )
        beside = [
            [(words.term(kind_of(event)), "muted")],
            [
                (" ".join((event.suffix, *event.notes, arrow)), f"{style} bold"),
                (f" {self._meaning(event)}", "text"),
            ],
            [(turnover, "muted")],
        ]
        return self._big("-" if event.price is None else words.price(event.price)), style, beside

    def _meaning(self, event: Priced) -> str:
        return self.words.term(f"suffix.{event.suffix}") if event.suffix else ""

    def _announcement(self, event: Announced) -> tuple[list[str], str, list[Row]]:
        words, left = self.words, max(0, event.until - self.shown.view.now)
        bar = 16 * left // max(1, event.until - event.at)
        beside = [
            [(words.term("plus" if event.sign.direction > 0 else "minus"), "warning bold")],
            [(f"Taxe {words.quote(event.bid, event.ask)}", "text")],
            [
                ("━" * bar, "warning"),
                ("─" * (16 - bar), "faint"),
                (f" {words.countdown(left)}", "warning bold"),
            ],
        ]
        big = (
            self._big(event.sign)
            if event.sign.direction > 0
            else [row * event.sign.strength for row in BIG_MINUS]
        )
        return big, "warning", beside

    def _big(self, text: str) -> list[str]:
        if text != self._drawn[0]:
            self._drawn = text, self._digits(text)
        return self._drawn[1]

    def _digits(self, text: str) -> list[str]:
        console = self.app.console
        width = Digits.get_width(text)
        lines = console.render_lines(Digits(text), console.options.update_width(width))
        return [fit("".join(segment.text for segment in line), width) for line in lines[:3]]
