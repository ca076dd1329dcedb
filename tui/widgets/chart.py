"""Charts in the theme's colours. Floats are fine here: a chart is a picture."""

from collections.abc import Sequence

from textual_plotext import PlotextPlot

from skontro.core.explanation import Laddered
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.events import Priced
from skontro.core.market.price import UNIT

from ..reports.ladder import curve_steps
from ..shell import shell_of

TICKS = 5


class Chart(PlotextPlot):
    def colour(self, role: str) -> tuple[int, int, int]:
        colour = shell_of(self).palette.colours[role]
        return int(colour[1:3], 16), int(colour[3:5], 16), int(colour[5:7], 16)

    def label_prices(self, prices: Sequence[int]) -> None:
        words, low, high = shell_of(self).words, min(prices), max(prices)
        margin = 0 if high > low else max(1, low // 100)
        marks = sorted({low - margin, (low + high) // 2 // 10_000 * 10_000, high + margin})
        self.plt.ylim(marks[0] / UNIT, marks[-1] / UNIT)
        self.plt.yticks([mark / UNIT for mark in marks], [words.price(mark) for mark in marks])


class PriceChart(Chart):
    """One step for each price, so that nights and quiet hours take no room."""

    def __init__(self, prices: Sequence[Priced]) -> None:
        super().__init__()
        self._prices = prices

    def on_mount(self) -> None:
        words, plot = shell_of(self).words, self.plt
        prices = [event.price or 0 for event in self._prices]
        places = list(range(len(prices)))
        plot.plot(places, [price / UNIT for price in prices], marker="hd", color=self.colour("accent"))
        plot.scatter(places, [price / UNIT for price in prices], marker="•", color=self.colour("text"))
        self.label_prices(prices)
        labelled = places[:: max(1, len(places) // TICKS)]
        plot.xticks([*map(float, labelled)], [words.time(self._prices[place].at)[:5] for place in labelled])
        plot.title(self._prices[0].symbol)


class WorthChart(Chart):
    """The prices, and what the instrument was truly worth at each."""

    def __init__(self, points: Sequence[tuple[Priced, int]]) -> None:
        super().__init__()
        self._points = points

    def on_mount(self) -> None:
        words, plot = shell_of(self).words, self.plt
        times = [float(event.at // 1000) for event, _ in self._points]
        prices, worths = [event.price or 0 for event, _ in self._points], [worth for _, worth in self._points]
        plot.plot(times, [worth / UNIT for worth in worths], marker="hd", color=self.colour("buy"))
        plot.scatter(times, [price / UNIT for price in prices], marker="●", color=self.colour("accent"))
        self.label_prices([price // 10_000 * 10_000 for price in (*prices, *worths, max(worths) + 9_999)])
        labelled = sorted({times[0], times[len(times) // 2], times[-1]})
        plot.xticks(labelled, [words.time(int(time) * 1000)[:5] for time in labelled])
        plot.title(self._points[0][0].symbol)


class TurnoverChart(Chart):
    def __init__(self, prices: Sequence[Priced]) -> None:
        super().__init__()
        self._prices = prices

    def on_mount(self) -> None:
        words, plot = shell_of(self).words, self.plt
        volumes = [event.volume for event in self._prices]
        plot.scatter(range(len(volumes)), volumes, fillx=True, marker="█", color=self.colour("buy"))
        # As wide as the price chart's labels, so that the two line up.
        room = max(len(words.price(event.price or 0)) for event in self._prices)
        plot.ylim(0, max(volumes))
        plot.yticks([0, max(volumes)], [words.qty(volume).rjust(room) for volume in (0, max(volumes))])
        plot.xticks([])
        plot.title(words("column.volume"))


class Curves(Chart):
    """Demand falls and supply rises with the price; most trades where they cross."""

    def __init__(self, calculation: Laddered) -> None:
        super().__init__()
        self._calculation = calculation

    def on_mount(self) -> None:
        words, plot, calculation = shell_of(self).words, self.plt, self._calculation
        steps = curve_steps(calculation)
        prices = [price / UNIT for price, _, _ in steps]
        plot.plot(
            prices, [demand for _, demand, _ in steps], marker="hd", color=self.colour("buy"), label="ΣGeld"
        )
        plot.plot(
            prices, [supply for _, _, supply in steps], marker="•", color=self.colour("sell"), label="ΣBrief"
        )
        marks = sorted({steps[0][0], steps[-1][0], calculation.price or steps[0][0]})
        if calculation.price and calculation.volume:
            plot.vline(calculation.price / UNIT, color=self.colour("accent"))
            plot.scatter(
                [calculation.price / UNIT], [calculation.volume], marker="◆", color=self.colour("text")
            )
        most = max(max(demand, supply) for _, demand, supply in steps)
        amounts = sorted({0, calculation.volume, most})
        plot.ylim(0, most or 1)
        plot.yticks([*map(float, amounts)], [words.qty(amount) for amount in amounts])
        plot.xticks([mark / UNIT for mark in marks], [words.price(mark) for mark in marks])
        suffix = calculation.suffix if isinstance(calculation, Calculation) else ""
        plot.title(
            words(
                "why.result",
                notation=words.notation(calculation.price, suffix),
                volume=calculation.volume,
            )
        )
