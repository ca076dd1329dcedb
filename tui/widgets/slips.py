"""In a large window: the orders behind the book's sums, the newest first."""

from rich.cells import cell_len

from skontro.core.market.views import OrderView

from ..text.narration import limit_text, terms_text
from ..text.order_ids import shown_id
from ..text.words import plain
from .day_panel import DayPanel
from .panel import Row, clipped, fit, row_width

ORDERS_AN_EVENT = 200
"""Listing a book takes as long as it is large, so a large one is listed only after several events."""
LONGEST_NAME = 16
TIME_WIDTH = 6


class Slips(DayPanel):
    _orders: tuple[OrderView, ...] = ()
    _listed_for: object = None
    _listed_at = 0

    def titles(self) -> tuple[str, str]:
        hidden = len(self._current()) - self.size.height
        more = self.words("screen.more", count=hidden) if hidden > 0 else ""
        return self.words("screen.orders-of", symbol=self.shown.selected), more

    def rows(self, width: int, height: int) -> list[Row]:
        orders = self._current()[: -height - 1 : -1]
        name_width = min(LONGEST_NAME, max((cell_len(order.by or "") for order in orders), default=0))
        rows = [self._row(order) for order in orders]
        # Side, size and limit come first: the time gives way to them, and then the name.
        room = width - max((row_width(row[:2]) for row in rows), default=0)
        has_time = room >= TIME_WIDTH + name_width + 1
        name_width = min(name_width, room - 1)
        return [
            clipped([*self._whose(order, has_time, name_width), *row], width)
            for order, row in zip(orders, rows, strict=True)
        ]

    def _whose(self, order: OrderView, has_time: bool, name_width: int) -> Row:
        time = f" {self.words.time(order.at)[:5]}" if has_time else ""
        return [(f"{time} ", "muted"), (fit(plain(order.by or ""), name_width), "text")]

    def _current(self) -> tuple[OrderView, ...]:
        shown, view = self.shown, self.shown.view
        wanted = shown.selected, view.sees_book, view.seat, view.clock.is_running
        if (
            wanted != self._listed_for
            or abs(view.heard - self._listed_at) > len(self._orders) // ORDERS_AN_EVENT
        ):
            self._orders, self._listed_for, self._listed_at = tuple(shown.orders()), wanted, view.heard
        return self._orders

    def _row(self, order: OrderView) -> Row:
        words, order_id = self.words, shown_id(order.id, order.by)
        return [
            (f" {words.term(order.side):<7}{words.qty(order.qty):>7}", order.side),
            (f"{limit_text(order.side, order.limit, words):>10}", f"{order.side} bold"),
            (f"  #{plain(order_id):<5}" if order_id else "", "muted"),
            (f" {terms_text(order.options, order.stop, None, words)}", "muted"),
        ]
