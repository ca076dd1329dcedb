"""Charts in the theme's colours. Floats are fine here: a chart is a picture."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from textual_plotext import PlotextPlot

from skontro.core.explanation import Laddered
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.events import Priced
from skontro.core.market.moment import DAY, date_of
from skontro.core.market.price import UNIT

from ..reports.axes import price_marks, round_marks, spaced, time_marks
from ..reports.ladder import curve_steps, rows_of
from ..shell import shell_of

TIME_ROOM = 12
"""Columns for each label on an axis of times."""


class Chart(PlotextPlot):
    """Drawn anew for each size, as that decides how many labels have room."""

    def on_resize(self) -> None:
        self.plt.clear_figure()
        self.draw()
        self.refresh()

    def draw(self) -> None:
        raise NotImplementedError

    @property
    def lines(self) -> int:
        """Those between the title, the frame and the labels below."""
        return max(2, self.size.height - 4)

    def colour(self, role: str) -> tuple[int, int, int]:
        colour = shell_of(self).palette.colours[role]
        return int(colour[1:3], 16), int(colour[3:5], 16), int(colour[5:7], 16)

    def label_prices(self, prices: Sequence[int], room: int = 0) -> None:
        words, marks = shell_of(self).words, price_marks(prices, min(8, self.lines // 2 + 1))
        self.plt.ylim(marks[0] / UNIT, marks[-1] / UNIT)
        self.plt.yticks([mark / UNIT for mark in marks], [words.price(mark).rjust(room) for mark in marks])

    def steps(self, places: Sequence[float], prices: Sequence[int], end: float, role: str) -> None:
        """A price holds until the next one."""
        across = [place for pair in pairwise((*places, end)) for place in pair]
        up = [price / UNIT for price in prices for _ in range(2)]
        self.plt.plot(across, up, marker="hd", color=self.colour(role))


class ChartOfPrices(Chart):
    """One step for each price, so that nights and quiet hours take no room."""

    def __init__(self, prices: Sequence[Priced]) -> None:
        super().__init__()
        self._prices = prices

    @property
    def room(self) -> int:
        """For the labels of prices and of turnover alike, so that the two charts line up."""
        words = shell_of(self).words
        highest = price_marks((event.price or 0 for event in self._prices), 3)[-1]
        most = round_marks(0, max(event.volume for event in self._prices), 3)[-1]
        return max(len(words.price(highest)) + (highest <= UNIT), len(words.qty(most)))


class PriceChart(ChartOfPrices):
    def draw(self) -> None:
        words, plot = shell_of(self).words, self.plt
        prices = [event.price or 0 for event in self._prices]
        places = range(len(prices))
        self.steps(places, prices, len(prices), "accent")
        self.label_prices(prices, self.room)
        labelled = places[:: -(-len(places) // max(1, self.size.width // TIME_ROOM))]
        plot.xlim(0, len(prices))
        plot.xticks([*map(float, labelled)], [words.time(self._prices[place].at)[:5] for place in labelled])
        plot.title(self._prices[0].symbol)


class TurnoverChart(ChartOfPrices):
    def draw(self) -> None:
        words, plot = shell_of(self).words, self.plt
        volumes = [event.volume for event in self._prices]
        middles = [place + 0.5 for place in range(len(volumes))]
        plot.scatter(middles, volumes, fillx=True, marker="█", color=self.colour("buy"))
        marks = round_marks(0, max(volumes), 3)
        plot.xlim(0, len(volumes))
        plot.ylim(0, marks[-1])
        plot.yticks([*map(float, marks)], [words.qty(mark).rjust(self.room) for mark in marks])
        plot.xticks([])
        plot.title(words("column.volume"))


class WorthChart(Chart):
    """The prices, and what the instrument was truly worth at each."""

    def __init__(self, points: Sequence[tuple[Priced, int]]) -> None:
        super().__init__()
        self._points = points

    def draw(self) -> None:
        words, plot = shell_of(self).words, self.plt
        times = [event.at for event, _ in self._points]
        prices, worths = [event.price or 0 for event, _ in self._points], [worth for _, worth in self._points]
        marks = time_marks(times[0], times[-1], self.size.width // TIME_ROOM + 1)
        self.steps(times, prices, times[-1], "accent")
        plot.plot(times, [worth / UNIT for worth in worths], marker="hd", color=self.colour("buy"))
        plot.scatter(times, [price / UNIT for price in prices], marker="●", color=self.colour("accent"))
        self.label_prices((*prices, *worths))
        by_day = marks[1] - marks[0] >= DAY
        labels = [words.day(date_of(mark)) if by_day else words.time(mark)[:5] for mark in marks]
        plot.xlim(marks[0], marks[-1])
        plot.xticks([*map(float, marks)], labels)
        plot.title(self._points[0][0].symbol)


class Curves(Chart):
    """Demand falls and supply rises with the price; most trades where they cross.

    The sums of demand stand on the left, where it is highest, and those of supply on the right.
    """

    def __init__(self, calculation: Laddered) -> None:
        super().__init__()
        self._calculation = calculation

    def draw(self) -> None:
        words, plot, calculation = shell_of(self).words, self.plt, self._calculation
        prices, demand, supply = zip(*curve_steps(calculation), strict=True)
        across, most = [price / UNIT for price in prices], max(*demand, *supply, 1)
        # plotext takes a side's name, though its stubs ask for a number.
        curves: tuple[tuple[Any, tuple[int, ...], str, str], ...] = (
            ("left", demand, "hd", "buy"),
            ("right", supply, "•", "sell"),
        )
        for side, amounts, marker, role in curves:
            plot.plot(across, amounts, marker=marker, color=self.colour(role), yside=side)
            wanted = sorted(set(amounts), key=lambda amount: (amount != calculation.volume, -amount))
            marks = spaced(wanted, most / (self.lines - 1))
            plot.ylim(0, most, yside=side)
            plot.yticks([*map(float, marks)], [words.qty(mark) for mark in marks], yside=side)
        if calculation.price and calculation.volume:
            plot.vline(calculation.price / UNIT, color=self.colour("accent"))
            plot.scatter(
                [calculation.price / UNIT], [calculation.volume], marker="◆", color=self.colour("text")
            )
        self._label_limits(prices[0], prices[-1], 2 * len(words.qty(most)) + 2)
        suffix = calculation.suffix if isinstance(calculation, Calculation) else ""
        notation = words.notation(calculation.price, suffix)
        result = words("why.result", notation=notation, volume=calculation.volume)
        plot.title(f"▀▀ {words('column.demand')}     {result}     {words('column.supply')} ••")

    def _label_limits(self, low: int, high: int, margins: int) -> None:
        words, calculation = shell_of(self).words, self._calculation
        limits = [row.price for row in rows_of(calculation) if row.price]
        columns = max(1, self.size.width - margins)
        gap = (high - low) * (len(words.price(high)) + 1) / columns
        marks = spaced(filter(None, (calculation.price, *limits[:1], *limits[-1:], *limits)), gap)
        self.plt.xticks([mark / UNIT for mark in marks], [words.price(mark) for mark in marks])
