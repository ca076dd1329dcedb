"""The Skontroführer's own book in two lines. It shows once there is something in it."""

from ..reports.own_book import frame_text
from ..reports.tape import trend
from .day_panel import DayPanel
from .panel import Row, fit, row_width


class OwnBookPanel(DayPanel):
    def redraw(self, force: bool = False) -> None:
        book = self.shown.view.own_book
        self.set_class(book is not None and bool(book.holdings), "in-use")
        super().redraw(force)

    def titles(self) -> tuple[str, str]:
        book = self.shown.view.own_book
        ids = " ".join(aufgabe.id for aufgabe in book.aufgaben) if book else ""
        return self.words("screen.own-book"), self.words("screen.open-aufgaben", ids=ids) if ids else ""

    def rows(self, width: int, height: int) -> list[Row]:
        words, shown, own_book = self.words, self.shown, self.shown.view.own_book
        if own_book is None:
            return []
        book = own_book.holdings
        position = next((holding.position for holding in book if holding.symbol == shown.selected), 0)
        result, fees = sum(holding.result for holding in book), sum(holding.fees for holding in book)
        arrow, style = trend(result)
        first = [
            *(
                (f" {shown.selected} ", "muted"),
                (f"{'+' if position > 0 else ''}{words.qty(position)}", "bold"),
            ),
            *((f"  {words('column.result')} ", "muted"), (f"{words.money(result)} {arrow}", f"{style} bold")),
        ]
        earned = [(f" {words('column.fees')} ", "muted"), (words.money(fees), "bold")]
        first += earned if row_width([*first, *earned]) <= width else []
        return [first, [(fit(f" {frame_text(own_book, words)}", width), "muted")]]
