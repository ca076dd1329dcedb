"""The Skontro: the selected instrument's ladder, with both sides cumulated."""

from textual import events
from textual.message import Message

from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.price import Price
from skontro.core.market.terms import Level
from skontro.core.market.views import LadderRow

from ..reports.ladder import COLUMNS, around, row_cells, waiting_notes
from ..text.order_ids import shown_id
from ..text.reasoning import reasoning
from .day_panel import DayPanel
from .panel import Row, fit, restyled, row_width, spread, wrap

COLUMN_STYLES = ("buy", "buy bold", "text", "sell bold", "sell", "text")
BAR_ENDS = " ▏▎▍▌▋▊▉"
GUTTER = 2
LEAST_ROWS = 5


class SkontroPanel(DayPanel):
    class Picked(Message):
        def __init__(self, price: Price) -> None:
            super().__init__()
            self.price = price

    class Walked(Message):
        def __init__(self, step: int) -> None:
            super().__init__()
            self.step = step

    _prices: tuple[Price | None, ...] = ()
    """The price in each line, for the mouse."""

    def titles(self) -> tuple[str, str]:
        words, view = self.words, self.shown.instrument
        title = [f"Skontro {self.shown.selected}", words.term(view.kind)]
        if view.standstill:
            title[1] = words(f"headline.{view.standstill}")
        elif view.locked:
            title.append(
                words("screen.locked-held", count=view.held) if view.held else words("screen.locked")
            )
        if len(" · ".join(title)) > self.size.width - 4:
            title[0] = self.shown.selected
        name, band = ("Spanne", view.spanne) if view.spanne else ("Taxe", view.taxe)
        below = [f"{name} {words.quote(band.low, band.high)}"] if band else []
        tick = words("screen.tick", tick=self.shown.board.listings[view.symbol].instrument.tick)
        if self.shown.has("tick") and len(" · ".join((tick, *below))) <= self.size.width - 4:
            below.insert(0, tick)
        return " · ".join(title), " · ".join(below)

    def rows(self, width: int, height: int) -> list[Row]:
        words, ladder = self.words, self.shown.view.book.ladder
        self._prices = ()
        asides = self._asides(width) if height > 7 or self.shown.view.book.zurufe else []
        if not ladder:
            why = "screen.hidden-book" if not self.shown.view.sees_book else "screen.empty-book"
            empty = [*[[]] * (height // 2 - 1), [(words(why).center(width), "muted")]]
            return [*empty, *[[]] * (height - len(empty) - len(asides)), *asides]

        room = max(1, height - 2 - len(asides))
        reasons = self._reasons(width, room - min(len(ladder), max(LEAST_ROWS, height * 3 // 5)))
        shown, hidden = around(ladder, self.shown.focus.picked or self.shown.anchor, room - len(reasons))
        headings, *texts = (
            [words(f"column.{name}") for name in COLUMNS],
            *(row_cells(r, words) for r in shown),
        )
        widths = _widths([headings, *texts], width)
        is_seen = [name == "limit" or self.shown.has(name) for name in COLUMNS]
        headings, *texts = (
            [text * seen for text, seen in zip(row, is_seen, strict=True)] for row in (headings, *texts)
        )
        if GUTTER + sum(widths) > width:  # A figure that is cut off would read as a smaller one.
            headings, texts, widths = [*headings[:-1], ""], [[*t[:-1], ""] for t in texts], [*widths[:-1], 0]
        bar_room = (width - GUTTER - sum(widths) - 2) * self.shown.has("volume")
        most = max(row.volume for row in ladder)

        rows = [
            [
                (" " * GUTTER, ""),
                *((text.rjust(w), "muted") for text, w in zip(headings, widths, strict=True)),
            ]
        ]
        for row, cells in zip(shown, texts, strict=True):
            line = [
                (text.rjust(w), style) for text, w, style in zip(cells, widths, COLUMN_STYLES, strict=True)
            ]
            bar = (f" {_bar(row.volume, most, bar_room)}", "accent" if row.volume == most else "faint")
            rows.append(self._marked(row, [*line, bar], width))
        self._prices = (None, *(row.price for row in shown))
        reasons += asides
        rows += [[]] * (height - len(rows) - len(reasons) - 1)
        return [*rows, *reasons, self._standing(hidden, width)]

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset and offset.y < len(self._prices) and (price := self._prices[offset.y]):
            self.post_message(self.Picked(price))

    def on_mouse_scroll_up(self) -> None:
        self.post_message(self.Walked(1))

    def on_mouse_scroll_down(self) -> None:
        self.post_message(self.Walked(-1))

    def _marked(self, row: LadderRow, line: Row, width: int) -> Row:
        if row.price is None:
            return [(" " * GUTTER, ""), *line]
        view, found = self.shown.instrument, self.shown.view.book.indication
        wins = (
            found is not None and row.price == found.price and bool(found.volume) and self.shown.has("price")
        )
        in_spanne, in_taxe = (band is not None and row.price in band for band in (view.spanne, view.taxe))
        bracket = "┃" if in_spanne else "┊" if in_taxe and not view.spanne else " "
        line = [(bracket, "accent"), ("▶" if wins else " ", "accent"), *line]
        if row.price == self.shown.focus.picked:
            return [*restyled(line[:-1], "text reverse", 0), line[-1]]
        return restyled(line, "bold on-band", width) if wins else line

    def _asides(self, width: int) -> list[Row]:
        """What the ladder does not show: orders that wait, and the published and the reference quote."""
        words, book = self.words, self.shown.view.book
        best, reference = self.shown.instrument.best, self.shown.instrument.reference
        parts = waiting_notes(book, words)
        if best and (best.bid or best.ask):
            sides = ((best.bid, best.bid_qty), (best.ask, best.ask_qty))
            bid, ask = (f"{words.qty(qty)} × {words.price(price)}" if price else "–" for price, qty in sides)
            parts.append(words("screen.aside.best", bid=bid, ask=ask))
        if reference:
            parts.append(words("screen.aside.reference", bid=reference.low, ask=reference.high))
        rows = [[(f" {line}", "muted")] for line in wrap(" · ".join(parts), width - 2) if line]
        if book.alerts:
            owners = self.shown.channels.owners
            named = (f"#{each}" if shown_id(each, owners.get(each)) else owners[each] for each in book.alerts)
            alerts = words("screen.aside.alerts", orders=", ".join(dict.fromkeys(named)))
            rows.append([(" ", ""), (fit(alerts, width - 1).rstrip(), "warning bold")])
        return rows

    def _reasons(self, width: int, room: int) -> list[Row]:
        """Why this is the price, in as many whole sentences as fit. The ladder's far ends give way to it."""
        found = self.shown.calculation() if room > 0 and self.shown.has("reasons") else None
        if not isinstance(found, Calculation):
            return []
        sentences = [sentence for sentence, _ in reasoning(found, self.words)] if found.volume else []
        for count in range(len(sentences), 0, -1):
            if len(lines := wrap(" ".join(sentences[:count]), width - 2)) <= room:
                return [[(f" {line}", "muted")] for line in lines]
        return []

    def _standing(self, hidden: int, width: int) -> Row:
        words, calculation = self.words, self.shown.view.book.indication
        if calculation is None or not self.shown.has("price"):
            offer = (
                words("screen.sums-hidden", key=self.keymap.label("sums", words))
                if self.shown.view.level is Level.PRACTICE
                else ""
            )
            return spread(
                [(f" {offer}", "muted")],
                [(f"{words('screen.more', count=hidden)} " if hidden else "", "muted")],
                width,
            )
        volume = calculation.volume
        left = [
            (f" {words('screen.as-it-stands')} ", "muted"),
            (words.notation(calculation.price, calculation.suffix), "accent bold"),
            (f" {words.sign(calculation.sign)}" if calculation.sign else "", "warning bold"),
        ]
        turnover = (
            f" · {words('screen.turnover', volume=volume) if volume else words('screen.no-turnover')}",
            "muted",
        )
        left += [turnover] if row_width([*left, turnover]) <= width else []
        return spread(left, [(f"{words('screen.more', count=hidden)} " if hidden else "", "muted")], width)


def _widths(table: list[list[str]], width: int) -> list[int]:
    needed = [max(map(len, column)) + 1 for column in zip(*table, strict=True)]
    needed[2] = max(needed[2], len("billigst") + 1) if width > 50 else needed[2]
    spare = max(0, min(2, (width - GUTTER - sum(needed) - 8) // len(needed)))
    return [need + spare for need in needed]


def _bar(volume: int, most: int, room: int) -> str:
    eighths = 8 * room * volume // most if most and room > 1 else 0
    return ("█" * (eighths // 8) + BAR_ENDS[eighths % 8]).rstrip()
