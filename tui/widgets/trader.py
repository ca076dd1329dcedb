"""The Händler's panel, in place of the Skontro that he may not see: clients, own orders, position, result."""

from skontro.core.market.views import OrderView
from skontro.core.views import ClientView, TradingView

from ..control.clients import is_waiting, waiting_and_done
from ..reports.own_book import position_text
from ..reports.tape import trend
from ..text.narration import terms_text, wish_text
from .day_panel import DayPanel
from .panel import Row, clipped, fit, row_width, wrap

ROOM_FOR_QUEUE = 54


class TraderPanel(DayPanel):
    def titles(self) -> tuple[str, str]:
        view = self.shown.instrument
        name, band = ("Spanne", view.spanne) if view.spanne else ("Taxe", view.taxe)
        quote = f"{self.shown.selected} {name} {self.words.quote(band.low, band.high)}" if band else ""
        return self.words(
            "screen.trader.title", bank=trading.bank if (trading := self.shown.view.trading) else ""
        ), quote

    def rows(self, width: int, height: int) -> list[Row]:
        words, trading = self.words, self.shown.view.trading
        if trading is None:
            return []
        has_headings, waiting = height > 8, sum(map(is_waiting, trading.clients))
        # The orders get half the lines, or all that the waiting clients leave.
        free = height - 2 - 2 * has_headings - max(1, waiting)
        own = [self._order(order, width) for order in trading.orders[: max(1, (height - 4) // 2, free)]]
        if own and has_headings:
            own.insert(0, [(f" {words('screen.trader.orders')}", "muted")])
        rows = (
            [[(f" {words('screen.trader.clients')}", "muted")]] if has_headings or not trading.clients else []
        )
        rows += self._clients(trading.clients, width, max(1, height - 2 - len(rows) - len(own))) + own
        return [
            *rows,
            *[[]] * (height - len(rows) - 2),
            *(clipped(row, width) for row in self._result(trading)),
        ]

    def _order(self, order: OrderView, width: int) -> Row:
        row = [(f" #{order.id:<4} ", "muted"), (wish_text(order, self.words), order.side)]
        notes = [terms_text(order.options, order.stop, None, self.words)]
        if place := order.place:
            key = "screen.xetra.place" if width > ROOM_FOR_QUEUE else "screen.xetra.place-alone"
            notes.append(self.words(key, place=place[0], ahead=place[1]))
        return [*row, (fit("".join(f"  {note}" for note in notes if note), width - row_width(row)), "muted")]

    def _clients(self, clients: tuple[ClientView, ...], width: int, room: int) -> list[Row]:
        """No fill takes the line of a client who still waits."""
        waiting, done = waiting_and_done(clients)
        rows: list[Row] = []
        for place, client in enumerate([*waiting, *done][:room]):
            free = room - len(rows) - 1 - max(0, len(waiting) - place - 1)
            rows += [self._client(client, width), *self._fills(client, width)[: max(0, free)]]
        return rows[:room]

    def _client(self, client: ClientView, width: int) -> Row:
        words, order, open_qty = self.words, client.order, client.order.qty - client.filled
        wish = wish_text(order, words)
        row = [(f" {words.time(order.at)[:5]}", "muted")] if width > ROOM_FOR_QUEUE else []
        row.append((f" {wish}", order.side if is_waiting(client) else "muted"))
        if client.has_given_up:
            return [*row, (f"  ✗ {words('screen.trader.gave-up')}", "error")]
        if not open_qty:
            return [*row, ("  ✓", "up bold")]
        if client.until is not None:
            mark, style = ("!", "error bold") if client.is_impatient else ("", "warning")
            gap, key = (
                ("  ", "screen.trader.left") if width > ROOM_FOR_QUEUE else (" ", "screen.trader.minutes")
            )
            row.append(
                (f"{gap}{words(key, time=words.minutes(client.until - self.shown.view.now))}{mark}", style)
            )
        return clipped([*row, (f"  {words('screen.trader.open', qty=open_qty)}", "bold")], width)

    def _fills(self, client: ClientView, width: int) -> list[Row]:
        # Joined while they are wrapped, so that each fill stays on one line.
        fills = " ".join(f"{self.words.qty(qty)}_×_{self.words.price(price)}," for qty, price in client.fills)
        indent = " " * (7 if width > ROOM_FOR_QUEUE else 1)
        lines = wrap(fills[:-1], width - len(indent) - 2) if fills else []
        return [[(f"{indent}└ ", "faint"), (line.replace("_", " "), "text")] for line in lines]

    def _result(self, trading: TradingView) -> list[Row]:
        words, result = self.words, trading.result
        positions = "  ".join(
            f"{each.symbol} {position_text(each.position, words)}"
            for each in trading.holdings
            if each.position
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
