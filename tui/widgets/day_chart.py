"""The selected share's day as a line, with the parallel market's prices beside it."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import groupby

from skontro.core.market.events import ParallelPriced, Priced
from skontro.core.market.moment import DAY, MINUTE, Moment
from skontro.core.market.price import Price

from ..reports.board import Listing
from .day_panel import DayPanel
from .panel import Row

SPAN_GROWS_BY = 30 * MINUTE
Cell = tuple[str, str]


class DayChart(DayPanel):
    _drawn: tuple[object, list[Row]] = None, []
    """The rows, and what they were drawn from. Most frames change none of it."""

    def titles(self) -> tuple[str, str]:
        has_parallel = self.shown.selected in self.shown.view.parallel
        title = self.words("screen.chart.title", name=self.shown.names[self.shown.selected])
        return title, self.words("screen.chart.key") if has_parallel else ""

    def rows(self, width: int, height: int) -> list[Row]:
        listing, now = self.shown.board.listings[self.shown.selected], self.shown.view.now
        counts = len(listing.notations), len(listing.parallel)
        source = self.shown.selected, counts, listing.latest, now // MINUTE, width, height, self.words
        if source != self._drawn[0]:
            self._drawn = source, self._draw(listing, now, width, height)
        return self._drawn[1]

    def _draw(self, listing: Listing, now: Moment, width: int, height: int) -> list[Row]:
        words, rules, lines = self.words, self.shown.day.rules, height - 1
        margin = len(words.price(listing.last or 0)) + 4
        columns, midnight = width - margin - 1, now - now % DAY
        start = midnight + rules.opening
        last_at = max(start, min(now, midnight + rules.closing), listing.latest.at if listing.latest else 0)
        span = ((last_at - start) // SPAN_GROWS_BY + 1) * SPAN_GROWS_BY
        ends = [start + span * (column + 1) // columns for column in range(columns)]
        ends = [end for end in ends if end - span // columns <= now]
        here, there = _prices_at(listing.notations, ends), _prices_at(listing.parallel, ends)
        known = [price for price in (*here, *there) if price]
        if not known or lines < 3:
            return [*[[]] * (lines // 2), [(words("screen.no-price-yet").center(width), "muted")]]
        tick = listing.instrument.tick
        low, high = max(0, min(known) - tick), max(known) + tick

        def line_of(price: Price) -> int:
            return ((high - price) * (lines - 1) * 2 + high - low) // (2 * (high - low))

        grid = [[(" ", "")] * columns for _ in range(lines)]
        for column, price in enumerate(there):
            if price:
                grid[line_of(price)][column] = "·", "buy"
        _trace(grid, [line_of(price) if price else None for price in here])
        labels = {line_of(price): words.price(price) for price in (min(known), max(known), here[-1]) if price}
        rows = [
            [
                (f"{labels.get(y, ''):>{margin - 2}} ", "muted"),
                ("┤" if y in labels else "│", "faint"),
                *_runs(cells),
            ]
            for y, cells in enumerate(grid)
        ]
        first, last = (words.time(moment)[:5] for moment in (start, start + span))
        return [*rows, [(f"{' ' * margin}{first}{last:>{max(0, columns - 5)}}", "muted")]]


def _prices_at(
    events: Sequence[Priced] | Sequence[ParallelPriced], moments: list[Moment]
) -> list[Price | None]:
    prices: list[Price | None] = [None]
    for moment in moments:
        count = bisect_right(range(len(events)), moment, key=lambda place: events[place].at)
        prices.append((events[count - 1].price if count else None) or prices[-1])
    return prices[1:]


def _trace(grid: list[list[Cell]], lines: list[int | None]) -> None:
    for column, (before, line) in enumerate(zip([None, *lines], lines, strict=False)):
        if line is None:
            continue
        grid[line][column] = "─", "accent"
        if before is not None and before != line:
            for between in range(min(before, line) + 1, max(before, line)):
                grid[between][column] = "│", "accent"
            leaves, arrives = ("╯", "╭") if line < before else ("╮", "╰")
            grid[before][column], grid[line][column] = (leaves, "accent"), (arrives, "accent")


def _runs(cells: list[Cell]) -> Row:
    return [("".join(text for text, _ in run), style) for style, run in groupby(cells, lambda cell: cell[1])]
