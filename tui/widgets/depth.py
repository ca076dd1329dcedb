"""The electronic market's book: bids and asks side by side, with what an auction would give."""

from itertools import zip_longest

from msgspec.structs import asdict

from skontro.core.electronic.auction_price import Auction
from skontro.core.market.instrument import Model
from skontro.core.market.terms import Side
from skontro.core.market.views import DepthRow

from ..reports.auction import auction_reasons
from ..reports.ladder import waiting_notes
from ..text.narration import limit_text
from ..text.phases import phase_name, time_left
from .day_panel import DayPanel
from .panel import Row, row_width, wrap

ROOM_FOR_BARS = 58
BAR = 6


class DepthPanel(DayPanel):
    def titles(self) -> tuple[str, str]:
        view, words = self.shown.instrument, self.words
        parts = self.shown.selected, phase_name(view, words), time_left(view, self.shown.view.now, words)
        return " · ".join(filter(None, parts)), words("screen.xetra.reference", price=view.last)

    def rows(self, width: int, height: int) -> list[Row]:
        book, model = self.shown.view.book, self.shown.board.listings[self.shown.selected].instrument.model
        indication, foot = self._indication(width), self._corridors(width)
        room = max(1, height - len(indication) - len(foot) - 1)
        bids, asks = (list(book.depth(side)[:room]) for side in Side)
        if bids or asks:
            rows = self._table(bids, asks, width)
        else:
            why = "screen.no-orders" if book.is_seen else "screen.xetra.closed-book"
            why = "screen.xetra.no-book" if model is Model.QUOTRIX else why
            rows = [*[[]] * (room // 2), [(self.words(why).center(width), "muted")]]
        asides = self._asides(width, height - len(rows) - len(indication) - len(foot) - 1)
        gap = height - len(rows) - len(asides) - len(indication) - len(foot)
        return [*rows, *[[]] * gap, *asides, *indication, *foot]

    def _table(self, bids: list[DepthRow], asks: list[DepthRow], width: int) -> list[Row]:
        words = self.words
        headings = [
            [(words(f"column.{name}"), "muted") for name in ("orders", "qty", side)]
            for side in ("bid", "ask")
        ]
        lines = [headings] + [
            [self._cells(bid, Side.BUY), self._cells(ask, Side.SELL)] for bid, ask in zip_longest(bids, asks)
        ]
        bid_widths, ask_widths = (
            [max(len(line[half][column][0]) for line in lines) + 1 for column in range(3)] for half in (0, 1)
        )
        spare = width - sum(bid_widths) - sum(ask_widths) - 3
        bar_room = max(0, min(BAR, spare // 2)) if width >= ROOM_FOR_BARS else 0
        most = max(level.qty + level.unseen for level in (*bids, *asks)) or 1
        margin = " " * max(0, spare // 2 - bar_room)
        rows: list[Row] = []
        for (left, right), *levels in zip_longest(lines, [None, *bids], [None, *asks]):
            bid_bar, ask_bar = (_bar(level, most, bar_room) for level in levels)
            rows.append(
                [
                    (margin + bid_bar.rjust(bar_room), "buy"),
                    *_aligned(left, bid_widths),
                    (" │", "faint"),
                    *_aligned(right, ask_widths)[::-1],
                    (f" {ask_bar}", "sell"),
                ]
            )
        return rows

    def _cells(self, level: DepthRow | None, side: Side) -> Row:
        if level is None:
            return [("", "")] * 3
        words = self.words
        qty = words.qty(level.qty) if level.qty else ""
        qty += f"(+{words.qty(level.unseen)})" if level.unseen else ""
        return [
            ("●" * bool(level.own) + str(level.orders or ""), "accent bold" if level.own else "muted"),
            (qty, side),
            (limit_text(side, level.price, words), f"{side} bold"),
        ]

    def _indication(self, width: int) -> list[Row]:
        words, view, found = self.words, self.shown.instrument, self.shown.view.book.indication
        if found is None or found.price is None:
            return []
        name = words(
            "screen.xetra.indicative" if view.occasion or view.quote else "screen.xetra.auction-price"
        )
        first = [(f" {name} ", "muted"), (words.price(found.price), "accent bold")]
        first += [(f" × {words.qty(found.volume)}", "text")] if found.volume else []
        if not found.surplus:
            return [first]
        side = Side.BUY if found.surplus > 0 else Side.SELL
        surplus = [(f" {words(f'screen.xetra.surplus-{side}', qty=abs(found.surplus))}", str(side))]
        return (
            [[*first, (" ·", "faint"), *surplus]]
            if row_width([*first, *surplus]) + 2 <= width
            else [first, surplus]
        )

    def _corridors(self, width: int) -> list[Row]:
        words = self.words
        if quote := self.shown.instrument.quote:
            key = "screen.xetra.binding" if quote.binding else "screen.xetra.indicated"
            return [[(f" {words(key, **asdict(quote))}", "accent")]]
        parts = [
            f"{words.term(f'corridor.{name}')} {words.price(band.low)}–{words.price(band.high)}"
            for name, band in self.shown.view.book.corridors.items()
            if band.low and band.high and self.shown.has("corridors")
        ]
        lines = [" · ".join(parts)] if len(" · ".join(parts)) < width else parts
        return [[(f" {line}", "muted")] for line in lines if line]

    def _asides(self, width: int, room: int) -> list[Row]:
        """Where there is room: why this would be the price, and the orders that the depth does not show."""
        words, book = self.words, self.shown.view.book
        auction = self.shown.calculation() if self.shown.instrument.occasion else None
        waiting = " · ".join(waiting_notes(book, words))
        reasons = (
            wrap(" ".join(auction_reasons(auction, words)), width - 2)
            if isinstance(auction, Auction) and auction.price and self.shown.has("reasons")
            else []
        )
        lines = [*reasons, waiting] if len(reasons) < room else [waiting] if room >= 0 else []
        return [[(f" {line}", "muted")] for line in lines if line]


def _bar(level: DepthRow | None, most: int, room: int) -> str:
    return "■" * -(-room * (level.qty + level.unseen) // most) if level and room > 0 else ""


def _aligned(cells: Row, widths: list[int]) -> Row:
    return [(text.rjust(width), style) for (text, style), width in zip(cells, widths, strict=True)]
