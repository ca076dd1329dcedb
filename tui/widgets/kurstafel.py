"""The Kurstafel: every instrument with its latest notation."""

from rich.cells import cell_len
from textual import events
from textual.message import Message

from skontro.core.market.price import percent

from ..reports.board import INDEX_BASE, Listing
from ..reports.tape import trend
from ..text.phases import phase_name
from ..text.words import plain
from .day_panel import DayPanel
from .panel import Row, clipped, fit, restyled, row_width

SPARKS = "▁▂▃▄▅▆▇"
SPARK_WIDTH = 8
LEAST_NAME = 8
NOTES_WIDTH = 6
KEEPER_WIDTH = 12
PRICE_AND_CHANGE = 20
SUFFIX_WIDTH = 5


class Kurstafel(DayPanel):
    class Chosen(Message):
        def __init__(self, symbol: str) -> None:
            super().__init__()
            self.symbol = symbol

    def titles(self) -> tuple[str, str]:
        hidden = len(self.shown.names) - len(self._visible())
        parts = [self.words("screen.yours")] if self.shown.marked else []
        parts += [self.words("screen.more", count=hidden)] if hidden and self.size.height else []
        return "Kurstafel", " · ".join(parts)

    def rows(self, width: int, height: int) -> list[Row]:
        """A whole name comes before the Skontroführer's, and that before the sparkline."""
        shown = self.shown
        listings = [shown.board.listings[symbol] for symbol in self._visible()]
        room = width - shown.symbol_width - 3 - bool(shown.marked) - self._notation_width
        has_notes = any(listing.latest and listing.latest.notes for listing in listings)
        name_width = min(max(map(cell_len, shown.names.values())), room - NOTES_WIDTH * has_notes)
        name_width = name_width if room >= LEAST_NAME + NOTES_WIDTH * has_notes else 0
        keepers = max(cell_len(each.skontrofuehrer or "") for each in shown.day.instruments)
        keeper_width = min(keepers, KEEPER_WIDTH) + 1 if keepers else 0
        keeper_width *= room - name_width - keeper_width >= NOTES_WIDTH * has_notes
        rows = [self._row(listing, width, name_width, keeper_width) for listing in listings]
        return [self._index(width), *rows] if self._has_index else rows

    def on_click(self, event: events.Click) -> None:
        offset, visible = event.get_content_offset(self), self._visible()
        if offset and 0 <= (line := offset.y - self._has_index) < len(visible):
            self.post_message(self.Chosen(visible[line]))

    @property
    def _has_index(self) -> bool:
        return bool(self.shown.day.index) and self.size.height > 1

    @property
    def _notation_width(self) -> int:
        return PRICE_AND_CHANGE + SUFFIX_WIDTH * self.shown.customs.has_suffixes

    def _visible(self) -> list[str]:
        """The person's own stay in sight while the others roll."""
        shown, height = self.shown, self.size.height - self._has_index
        pinned = list(shown.marked) if len(shown.marked) < height else []
        symbols, height = shown.symbols[len(pinned) :], height - len(pinned)
        place = 0 if shown.selected in pinned else symbols.index(shown.selected)
        top = max(0, min(place - height // 2, len(symbols) - height))
        return [*pinned, *symbols[top : top + height]]

    def _index(self, width: int) -> Row:
        words, level = self.words, self.shown.board.index
        change = percent(level - INDEX_BASE, INDEX_BASE)
        arrow, style = trend(change)
        figures = [(f" {words.money(level)}  ", "bold"), (f"{arrow}{words.change(change):>9}", style)]
        return [
            (fit(f" {plain(self.shown.day.index or '')}", width - row_width(figures)), "accent bold"),
            *figures,
        ]

    def _row(self, listing: Listing, width: int, name_width: int, keeper_width: int) -> Row:
        shown, symbol = self.shown, listing.instrument.symbol
        is_selected, is_called = symbol == shown.selected, shown.view.instruments[symbol].is_called
        is_marked = symbol in shown.marked
        keeper = self.words.term("voice.you") if symbol in shown.own else listing.instrument.skontrofuehrer
        head = [
            ("▸" if is_selected else " ", "accent"),
            ("◆" if is_marked else " " * bool(shown.marked), "accent"),
            (fit(symbol, shown.symbol_width), "bold"),
            ("! ", "error bold") if symbol in shown.view.overdue else ("• " if is_called else "  ", "accent"),
            (fit(shown.names[symbol], name_width), "text" if is_marked else "muted"),
            (fit(f" {plain(keeper or '')}", keeper_width), "muted italic"),
        ]
        room = width - row_width(head) - self._notation_width
        figures = self._announcement(symbol, room) or self._notation(listing, room)
        row = [*head, *(self._standstill(symbol) or clipped(figures, width - row_width(head)))]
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
        space = self._notation_width + room - len(sign) - 9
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
            ((latest.suffix if latest else "").ljust(self._notation_width - PRICE_AND_CHANGE), "text"),
        ]
        spark = min(SPARK_WIDTH, room - 2)
        if latest and latest.notes and room > 4:
            row.append((fit(" ".join(latest.notes), room), "warning"))
        elif spark >= 3:
            row.append((f" {_sparkline(listing, spark):<{room - 1}}", style))
        else:
            row.append((" " * room, ""))
        change_text = "" if change is None else words.change(change)
        return [*row, (arrow + change_text.rjust(9 + min(room, 0)), style)]


def _sparkline(listing: Listing, width: int) -> str:
    prices = [price for price in (listing.previous, *listing.last_paid(width)) if price][-width:]
    if len(prices) < 2:
        return ""
    low, span = min(prices), max(prices) - min(prices)
    return "".join(SPARKS[(price - low) * (len(SPARKS) - 1) // span if span else 2] for price in prices)
