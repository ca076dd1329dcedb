"""A screen of charts."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from skontro.core.files.faults import Fault

from ..control.controller import Controller
from ..widgets.chart import Chart, Curves, PriceChart, TurnoverChart
from ..widgets.key_bar import KeyBar
from ..widgets.title_bar import TitleBar
from .base import BaseScreen


class ChartScreen(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,enter", "leave", show=False, priority=True)]

    def __init__(self, title: str, about: str, *charts: Chart) -> None:
        super().__init__()
        self._titles = title, about, ""
        self._charts = charts

    def compose(self) -> ComposeResult:
        yield TitleBar(lambda: self._titles)
        yield from self._charts
        yield KeyBar(lambda: [("escape", "leave")])


def price_charts(control: Controller) -> ChartScreen:
    display = control.display
    if not (paid := display.paid_prices(display.selected)):
        raise Fault("nothing-to-draw")
    title = control.words.entry("action.chart")[0]
    return ChartScreen(title, display.names[display.selected], PriceChart(paid), TurnoverChart(paid))


def curves(control: Controller) -> ChartScreen:
    """Of the price in hand, or else of the last one."""
    display, window = control.display, control.connection.window
    latest = window.latest_calculation(display.focus)
    is_in_hand = latest is None or window.has_price_in_hand(display.focus)
    calculation = window.calculation(display.focus) if is_in_hand else latest
    if calculation is None or not calculation.interests:
        raise Fault("nothing-to-draw")
    return ChartScreen(
        control.words.entry("action.curves")[0], display.names[display.selected], Curves(calculation)
    )
