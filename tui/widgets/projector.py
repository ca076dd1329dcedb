"""The Kurstafel and the current call, large enough for the back of a room."""

from ..block_letters import HEIGHTS, block_letters
from ..reports.board import Listing
from ..reports.guess import as_ladder
from ..reports.ladder import COLUMNS, around, row_cells
from ..reports.tape import trend
from ..text.phases import phase_name, time_left
from .day_panel import DayPanel
from .large_ladder import fits_in_blocks, large_ladder
from .panel import Row, row_width

INKS = "buy", "buy", "text", "sell", "sell", "accent"
ORDERS_ONLY, WITH_SUMS = [(0, 2, 4)], [(0, 1, 2, 3, 4, 5), (1, 2, 3, 5)]
"""The ladder's columns. The sums alone are better than all of it in small type."""
Columns = list[tuple[str, str]]
"""Texts side by side, each with its style."""


class Projector(DayPanel):
    def rows(self, width: int, height: int) -> list[Row]:
        if not self.display:
            return []
        shown = self.shown
        if ladder := self._ladder(width, height):
            return ladder
        table = [self._listing(listing) for listing in shown.board.listings.values()]
        caption, call = self._call()
        scale = 2 if self._fits(table, 2, width) and 6 * (len(table) + 1) + 2 <= height else 1
        call_scale = (
            2
            if self._fits([call], 2, width) and (HEIGHTS[scale] + 1) * min(len(table), 3) + 8 <= height
            else 1
        )
        room = max(1, (height - HEIGHTS[call_scale] - 2) // (HEIGHTS[scale] + (scale > 1)))
        top = max(0, min(list(shown.names).index(shown.selected) - room // 2, len(table) - room))
        board = _large(table[top : top + room], scale, width)
        below = [
            [(f"  {caption}  ".center(width, "─"), "muted")],
            [],
            *_large([call], call_scale, width)[: HEIGHTS[call_scale]],
        ]
        spare = max(0, height - len(board) - len(below))
        return [*[[]] * (spare // 3), *board, *[[]] * (spare // 3), *below]

    def _ladder(self, width: int, height: int) -> list[Row]:
        """While a price is being found or asked for, and the book is in sight."""
        shown, words, view = self.shown, self.words, self.shown.view
        is_asked = view.note is not None and (view.note.is_question or view.note.is_new)
        rows = as_ladder(view.book) if is_asked or shown.instrument.is_called else []
        if not any(row.buy or row.sell for row in rows):
            return []
        found, picked = view.book.indication, shown.focus.picked
        focus = picked or (found.price if found and found.volume else None)
        rows, more = around(rows, focus or shown.instrument.last, height - 4)
        cells = [row_cells(row, words) for row in rows]

        def texts(columns: tuple[int, ...]) -> tuple[list[str], list[list[str]]]:
            headings = [words(f"column.{COLUMNS[column]}") for column in columns]
            return headings, [[line[column] for column in columns] for line in cells]

        choices = WITH_SUMS if any(row.demand for row in rows) else ORDERS_ONLY
        columns = next(
            (each for each in choices if fits_in_blocks(*texts(each), width, height - 2)), choices[0]
        )
        headings, lines = texts(columns)
        marked = next((place for place, row in enumerate(rows) if focus and row.price == focus), None)
        ladder = large_ladder(
            headings, lines, [INKS[column] for column in columns], marked, width, height - 2
        )
        caption, ((call, _),) = self._call()
        title = " · ".join(
            filter(None, (caption, call if shown.instrument.taxe or shown.instrument.spanne else ""))
        )
        title += (
            f" · {words('screen.last-price')} {words.price(last)}" if (last := shown.instrument.last) else ""
        )
        beyond = [[(words("screen.more", count=more).center(width), "muted")]] if more else []
        spare: list[Row] = [[]] * (max(0, height - len(ladder) - 2) // 2)
        return [[(f"  {title}  ".center(width, "─"), "muted")], *spare, *ladder, *beyond]

    def _fits(self, table: list[Columns], scale: int, width: int) -> bool:
        return all(row_width(row) <= width for row in _large(table, scale, 0))

    def _listing(self, listing: Listing) -> Columns:
        symbol, latest = listing.instrument.symbol, listing.latest
        head = symbol.upper(), "accent" if symbol == self.shown.selected else "text"
        if announcement := self.shown.view.instruments[symbol].announcement:
            return [head, (self.words.sign(announcement.sign).replace(" ", ""), "warning"), ("", "")]
        price, style = (
            listing.shown,
            trend(listing.change)[1] if latest else "muted",
        )
        return [
            head,
            (self.words.price(price) if price else "", style),
            (latest.suffix if latest else "", style),
        ]

    def _call(self) -> tuple[str, Columns]:
        shown, words, view = self.shown, self.words, self.shown.instrument
        name = shown.names[shown.selected]
        if view.phase:
            caption = (name, phase_name(view, words), time_left(view, shown.view.now, words))
            price = found.price if (found := shown.view.book.indication) else None
            large = (words.price(price), "accent") if price else (words.time(shown.view.now)[:5], "muted")
            return " · ".join(filter(None, caption)), [large]
        if view.announcement and (left := view.announcement.until - shown.view.now) > 0:
            taxe = words.quote(view.announcement.bid, view.announcement.ask)
            return f"{name} · Taxe {taxe}", [(words.countdown(left), "warning")]
        for step, band in (("Spanne", view.spanne), ("Taxe", view.taxe)):
            if band:
                quote = ":".join(
                    "-" if p is None else words.price(p).removesuffix(",00").removesuffix(".00")
                    for p in (band.low, band.high)
                )
                return f"{name} · {words.term(view.kind)} · {step}", [(quote, "accent")]
        if view.is_called:
            return f"{name} · {words.term(view.kind)}", [("AUFRUF", "accent")]
        return name, [(words.time(shown.view.now)[:5], "muted")]


def _large(table: list[Columns], scale: int, width: int) -> list[Row]:
    """The middle column is set to the right, and the whole to the centre."""
    drawn = [[(block_letters(text, scale), style) for text, style in columns] for columns in table]
    widths = [max(len(lines[0]) for lines, _ in column) for column in zip(*drawn, strict=True)]
    gap = " " * 3 * scale
    margin = " " * max(0, (width - sum(widths) - len(gap) * (len(widths) - 1)) // 2)
    rows: list[Row] = []
    for columns in drawn:
        for line in range(HEIGHTS[scale]):
            cells = [
                (
                    (gap if place else margin)
                    + (lines[line].rjust if place == 1 else lines[line].ljust)(widths[place]),
                    style,
                )
                for place, (lines, style) in enumerate(columns)
            ]
            rows.append(cells)
        rows += [[]] * (scale > 1)
    return rows
