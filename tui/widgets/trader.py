"""The Händler's panel, in place of the Skontro that he may not see: clients, own orders, position, result."""

from skontro.core.electronic.view import ElectronicView
from skontro.core.market.order import Order
from skontro.core.market.price import Price
from skontro.core.market.terms import Seat, Side
from skontro.core.rules.fees import value_of
from skontro.core.training.trader import Errand

from ..reports.tape import trend
from ..text.narration import limit_text
from .panel import DeskPanel, Row

ROOM_FOR_QUEUE = 54


class TraderPanel(DeskPanel):
    def redraw(self, force: bool = False) -> None:
        self.display = self.desk.seat is Seat.TRADER
        self.screen.set_class(self.display, "trading")
        super().redraw(force)

    def titles(self) -> tuple[str, str]:
        view = self.desk.view
        if isinstance(view, ElectronicView):
            return self.words("screen.trader.title"), ""
        name, band = ("Spanne", view.spanne) if view.spanne else ("Taxe", view.taxe)
        quote = f"{self.desk.selected} {name} {self.words.quote(band.low, band.high)}" if band else ""
        return self.words("screen.trader.title"), quote

    def rows(self, width: int, height: int) -> list[Row]:
        words, session = self.words, self.desk.session
        if self.desk.seat is not Seat.TRADER:
            return []
        errands = sorted(session.trader_book.errands, key=lambda errand: errand.filled == errand.order.qty)
        orders = [(symbol, order) for symbol in self.desk.names for order in session.view(symbol).orders]
        own = [
            [
                (f" #{o.id:<4} ", "muted"),
                (
                    self._wish(o.side, o.qty, symbol, o.named_limit),
                    o.side,
                ),
                (self._place(symbol, o), "muted"),
            ]
            for symbol, o in orders
        ][: max(1, (height - 4) // 2)]
        rows = [
            [(f" {words('screen.trader.clients')}", "muted")],
            *map(self._errand, errands[: max(1, height - 4 - len(own))]),
        ]
        rows += [[(f" {words('screen.trader.orders')}", "muted")], *own] if own else []
        return [*rows, *[[]] * (height - len(rows) - 2), *self._result()]

    def _wish(self, side: Side, qty: int, symbol: str, limit: Price | None) -> str:
        return f"{self.words.term(side)} {self.words.qty(qty)} {symbol} {limit_text(side, limit, self.words)}"

    def _place(self, symbol: str, order: Order) -> str:
        view = self.desk.session.view(symbol)
        if not isinstance(view, ElectronicView):
            return ""
        if place := view.place_of(order):
            key = "screen.xetra.place" if self.size.width > ROOM_FOR_QUEUE else "screen.xetra.place-alone"
            return f"  {self.words(key, place=place[0], ahead=place[1])}"
        return f"  {self.words('term.option.stop', stop=order.stop)}" if order.stop else ""

    def _errand(self, errand: Errand) -> Row:
        words, order = self.words, errand.order
        is_done = errand.filled == order.qty
        wish = self._wish(order.side, order.qty, order.symbol, order.limit)
        state = "✓" if is_done else words("screen.trader.open", qty=order.qty - errand.filled)
        return [
            (f" {words.time(order.at)[:5]} ", "muted"),
            (wish, "muted" if is_done else order.side),
            (f"  {state}", "bold"),
        ]

    def _result(self) -> list[Row]:
        words, desk = self.words, self.desk
        book = desk.session.trader_book
        result = book.commission
        for symbol, account in book.accounts.items():
            listing = desk.board.listings[symbol]
            result += account.cash + value_of(
                account.position, listing.last or 0, listing.instrument.kind, desk.day.rules
            )
        result -= book.fees
        positions = "  ".join(
            f"{symbol} {account.position:+}" for symbol, account in book.accounts.items() if account.position
        )
        arrow, style = trend(result)
        return [
            [(f" {words('column.position')} ", "muted"), (positions or "0", "bold")],
            [
                *(
                    (f" {words('column.result')} ", "muted"),
                    (f"{words.money(result)} {arrow}", f"{style} bold"),
                ),
                (f" {words('screen.trader.commission', amount=book.commission)}", "muted"),
            ],
        ]
