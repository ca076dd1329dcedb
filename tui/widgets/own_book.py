"""The Skontroführer's own book in two lines. It shows once there is something in it."""

from ..reports.own_book import frame_text, holdings
from ..reports.tape import trend
from .panel import DeskPanel, Row, fit, row_width


class OwnBookPanel(DeskPanel):
    def redraw(self, force: bool = False) -> None:
        self.set_class(bool(self.desk.session.own_book.accounts) and self.desk.view.sees_book, "in-use")
        super().redraw(force)

    def titles(self) -> tuple[str, str]:
        aufgaben = self.desk.session.own_book.aufgaben
        return self.words("screen.own-book"), self.words(
            "screen.open-aufgaben", ids=" ".join(aufgaben)
        ) if aufgaben else ""

    def rows(self, width: int, height: int) -> list[Row]:
        words, desk = self.words, self.desk
        book = holdings(desk.session, desk.board)
        position = next((holding.position for holding in book if holding.symbol == desk.selected), 0)
        result, fees = sum(holding.result for holding in book), sum(holding.fees for holding in book)
        arrow, style = trend(result)
        first = [
            *(
                (f" {desk.selected} ", "muted"),
                (f"{'+' if position > 0 else ''}{words.qty(position)}", "bold"),
            ),
            *((f"  {words('column.result')} ", "muted"), (f"{words.money(result)} {arrow}", f"{style} bold")),
        ]
        earned = [(f" {words('column.fees')} ", "muted"), (words.money(fees), "bold")]
        first += earned if row_width([*first, *earned]) <= width else []
        return [first, [(fit(f" {frame_text(desk.session, words)}", width), "muted")]]
