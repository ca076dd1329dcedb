"""The Kurstafel: every instrument with its latest notation."""

from textual import events
from textual.message import Message

from ..reports.board import Listing
from ..reports.tape import trend
from ..text.phases import phase_name
from .day_panel import DayPanel
from .panel import Row, fit, restyled, row_width

SPARKS = "▁▂▃▄▅▆▇"
SPARK_WIDTH = 8
NAME_WIDTH = 18
NOTATION_WIDTH = 25


class Kurstafel(DayPanel):
    class Chosen(Message):
        def __init__(self, symbol: str) -> None:
            super().__init__()
            self.symbol = symbol

    def on_mount(self) -> None:
        self.styles.height = len(self.shown.names) + 2

    def titles(self) -> tuple[str, str]:
        hidden = len(self.shown.names) - len(self._visible())
        return "Kurstafel", self.words("screen.more", count=hidden) if hidden and self.size.height else ""

    def rows(self, width: int, height: int) -> list[Row]:
        return [self._row(self.shown.board.listings[symbol], width) for symbol in self._visible()]

    def on_click(self, event: events.Click) -> None:
        offset, visible = event.get_content_offset(self), self._visible()
        if offset and offset.y < len(visible):
            self.post_message(self.Chosen(visible[offset.y]))

    def _visible(self) -> list[str]:
        symbols, height = list(self.shown.names), self.size.height
        top = max(0, min(symbols.index(self.shown.selected) - height // 2, len(symbols) - height))
        return symbols[top : top + height]

    def _row(self, listing: Listing, width: int) -> Row:
        shown, symbol = self.shown, listing.instrument.symbol
        is_selected, is_called = symbol == shown.selected, shown.view.instruments[symbol].is_called
        head = [
            ("▸" if is_selected else " ", "accent"),
            (fit(symbol, shown.symbol_width), "bold"),
            ("• " if is_called else "  ", "accent"),
        ]
        room = width - row_width(head) - NOTATION_WIDTH
        name = (
            [(fit(shown.names[symbol], min(room - SPARK_WIDTH - 2, NAME_WIDTH)), "muted")]
            if room > 18
            else []
        )
        room -= row_width(name)
        row = [
            *head,
            *name,
            *(self._standstill(symbol) or self._announcement(symbol, room) or self._notation(listing, room)),
        ]
        if shown.is_flashing and shown.channels.tape and shown.channels.tape[-1].event.symbol == symbol:
            return restyled(row, "accent bold reverse", width)
        return restyled(row, "on-band", width) if is_selected else row

    def _standstill(self, symbol: str) -> Row:
        view = self.shown.view.instruments[symbol]
        if view.interruption:
            return [(f" {phase_name(view, self.words)}", "warning bold")]
        return [(f" {self.words(f'headline.{view.standstill}')}", "warning bold")] if view.standstill else []

    def _announcement(self, symbol: str, room: int) -> Row:
        words, standing = self.words, self.shown.view.instruments[symbol].announcement
        if standing is None:
            return []
        left = standing.until - self.shown.view.now
        sign, countdown = words.sign(standing.sign), words.countdown(left) if left > 0 else ""
        taxe = words.quote(standing.bid, standing.ask)
        space = NOTATION_WIDTH + room - len(sign) - 9
        return [
            (" ", ""),
            (f" {sign} ", "warning bold reverse"),
            (f" {taxe}".ljust(space) if len(taxe) < space else " " * space, "warning"),
            (f"{countdown:>5}", "warning bold"),
        ]

    def _notation(self, listing: Listing, room: int) -> Row:
        words, latest, change = self.words, listing.latest, listing.change
        price = listing.shown
        arrow, style = trend(change)
        row = [
            (f"{words.price(price) if price else '':>9} ", "bold" if latest else "muted"),
            (f"{latest.suffix if latest else '':<5}", "text"),
        ]
        spark = min(SPARK_WIDTH, room - 2)
        if latest and latest.notes and room > 4:
            row.append((fit(" ".join(latest.notes), room), "warning"))
        elif spark >= 3:
            row.append((f" {_sparkline(listing, spark):<{room - 1}}", style))
        return [*row, (f"{arrow}{'' if change is None else words.change(change):>9}", style)]


def _sparkline(listing: Listing, width: int) -> str:
    prices = [price for price in (listing.previous, *listing.last_paid(width)) if price][-width:]
    if len(prices) < 2:
        return ""
    low, span = min(prices), max(prices) - min(prices)
    return "".join(SPARKS[(price - low) * (len(SPARKS) - 1) // span if span else 2] for price in prices)
