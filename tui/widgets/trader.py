"""The Händler's panel, in place of the Skontro that he may not see: clients, own orders, position, result."""

from skontro.core.market.price import Price
from skontro.core.market.terms import Side
from skontro.core.market.views import OrderView
from skontro.core.views import ClientView, TradingView

from ..reports.tape import trend
from ..text.narration import limit_text
from .day_panel import DayPanel
from .panel import Row

ROOM_FOR_QUEUE = 54


class TraderPanel(DayPanel):
    def redraw(self, force: bool = False) -> None:
        self.display = self.shown.view.trading is not None
        super().redraw(force)

    def titles(self) -> tuple[str, str]:
        view = self.shown.instrument
        name, band = ("Spanne", view.spanne) if view.spanne else ("Taxe", view.taxe)
        quote = f"{self.shown.selected} {name} {self.words.quote(band.low, band.high)}" if band else ""
        return self.words("screen.trader.title"), quote

    def rows(self, width: int, height: int) -> list[Row]:
        words, trading = self.words, self.shown.view.trading
        if trading is None:
            return []
        clients = sorted(trading.clients, key=lambda client: client.filled == client.order.qty)
        own = [
            [
                (f" #{o.id:<4} ", "muted"),
                (self._wish(o.side, o.qty, o.symbol, o.limit), o.side),
                (self._place(o), "muted"),
            ]
            for o in trading.orders[: max(1, (height - 4) // 2)]
        ]
        rows = [
            [(f" {words('screen.trader.clients')}", "muted")],
            *map(self._client, clients[: max(1, height - 4 - len(own))]),
        ]
        rows += [[(f" {words('screen.trader.orders')}", "muted")], *own] if own else []
        return [*rows, *[[]] * (height - len(rows) - 2), *self._result(trading)]

    def _wish(self, side: Side, qty: int, symbol: str, limit: Price | None) -> str:
        return f"{self.words.term(side)} {self.words.qty(qty)} {symbol} {limit_text(side, limit, self.words)}"

    def _place(self, order: OrderView) -> str:
        if place := order.place:
            key = "screen.xetra.place" if self.size.width > ROOM_FOR_QUEUE else "screen.xetra.place-alone"
            return f"  {self.words(key, place=place[0], ahead=place[1])}"
        return f"  {self.words('term.option.stop', stop=order.stop)}" if order.stop else ""

    def _client(self, client: ClientView) -> Row:
        words, order = self.words, client.order
        is_done = client.filled == order.qty
        wish = self._wish(order.side, order.qty, order.symbol, order.limit)
        state = "✓" if is_done else words("screen.trader.open", qty=order.qty - client.filled)
        return [
            (f" {words.time(order.at)[:5]} ", "muted"),
            (wish, "muted" if is_done else order.side),
            (f"  {state}", "bold"),
        ]

    def _result(self, trading: TradingView) -> list[Row]:
        words, result = self.words, trading.result
        positions = "  ".join(
            f"{each.symbol} {each.position:+}" for each in trading.holdings if each.position
        )
        arrow, style = trend(result)
        return [
            [(f" {words('column.position')} ", "muted"), (positions or "0", "bold")],
            [
                *(
                    (f" {words('column.result')} ", "muted"),
                    (f"{words.money(result)} {arrow}", f"{style} bold"),
                ),
                (f" {words('screen.trader.commission', amount=trading.commission)}", "muted"),
            ],
        ]
