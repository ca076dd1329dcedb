"""Position and result of whoever keeps a book; on the floor also his Aufgaben and the Sicherheitsrahmen."""

from skontro.core.market.own_book import Aufgabe
from skontro.core.market.price import percent
from skontro.core.market.terms import Seat
from skontro.core.views import Holding, OwnBookView

from ..control.display import Display
from ..reports.own_book import frame_text, position_text
from ..reports.tape import trend
from .day_panel import DayPanel
from .panel import Row, clipped, row_width

FRAME_BAR = 10
NEARLY_FULL = 8


def lines_wanted(shown: Display) -> int:
    """Others see it once there is something in it."""
    book = shown.view.own_book
    if book is None or not (book.holdings or shown.view.seat is Seat.SKONTROFUEHRER):
        return 0
    return 1 + (book.frame is not None) + len(book.aufgaben) + len(_in_play(book))


def _in_play(book: OwnBookView) -> list[Holding]:
    return [holding for holding in book.holdings if holding.position or holding.result]


class OwnBookPanel(DayPanel):
    def titles(self) -> tuple[str, str]:
        words, book = self.words, self.shown.view.own_book
        parts = []
        if book and book.aufgaben:
            parts.append(words("screen.open-aufgaben", ids=" ".join(each.id for each in book.aufgaben)))
        if book and self.size.height == 1 and book.frame is not None:
            share = words("screen.frame-share", share=percent(book.frame_used, book.frame or 1))
            # The ids come first, as they have to be typed.
            parts[:0] = [share] if len(" · ".join((share, *parts))) <= self.size.width - 4 else []
        return words("screen.own-book"), " · ".join(parts)

    def rows(self, width: int, height: int) -> list[Row]:
        if (book := self.shown.view.own_book) is None:
            return []
        frame = [] if book.frame is None else [self._frame(book, width)]
        details = [
            *(self._aufgabe(each, width) for each in book.aufgaben[:height]),
            *map(self._holding, _in_play(book)),
        ]
        return [clipped(row, width) for row in (self._total(book), *frame, *details)]

    def _total(self, book: OwnBookView) -> Row:
        """The result is the one that the debrief leads with, so the fees are in it."""
        words, selected = self.words, self.shown.selected
        fees = sum(holding.fees for holding in book.holdings)
        result = sum(holding.result for holding in book.holdings) + fees
        arrow, style = trend(result)
        held = sorted((each for each in book.holdings if each.position), key=lambda h: h.symbol != selected)
        positions = [(f" {each.symbol} {position_text(each.position, words)} ", "bold") for each in held]
        return [
            (f" {words('column.result')} ", "muted"),
            (f"{words.money(result)} {arrow}", f"{style} bold"),
            *(positions or [(f" {words('column.position')} ", "muted"), ("0 ", "bold")]),
            (f" {words('screen.with-fees', amount=fees)}" if fees else "", "muted"),
        ]

    def _frame(self, book: OwnBookView, width: int) -> Row:
        used = min(FRAME_BAR, -(-FRAME_BAR * book.frame_used // (book.frame or 1)))
        style = "warning bold" if used >= NEARLY_FULL else "muted"
        text = [(f" {frame_text(book, self.words)} ", style)]
        if row_width(text) > width + 1:
            share = percent(book.frame_used, book.frame or 1)
            text = [(f" {self.words('screen.frame-share', share=share)} ", style)]
        bar = [("━" * used, "warning"), ("─" * (FRAME_BAR - used), "faint")]
        return [*text, *bar] if row_width([*text, *bar]) < width else [(text[0][0].rstrip(), style)]

    def _aufgabe(self, aufgabe: Aufgabe, width: int) -> Row:
        words = self.words
        what = words(
            "event.aufgabe",
            **{name: getattr(aufgabe, name) for name in ("id", "side", "qty", "symbol", "price")},
        )
        parts = [what]
        if len(what) >= width:
            figures = f"{words.qty(aufgabe.qty)} {aufgabe.symbol}", words.price(aufgabe.price)
            parts = [aufgabe.id, words.term(aufgabe.side), *figures]
        opened = f"  {words.time(aufgabe.opened_at)[:5]}"
        return [*((f" {part}", aufgabe.side) for part in parts), (opened, "muted")]

    def _holding(self, holding: Holding) -> Row:
        arrow, style = trend(holding.result)
        return [
            (f" {holding.symbol:<{self.shown.symbol_width}}", "bold"),
            (f"{position_text(holding.position, self.words):>9}", "text"),
            (f"{self.words.money(holding.result):>13} {arrow}", style),
        ]
