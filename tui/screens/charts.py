"""A screen of charts."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from ..widgets.chart import Chart
from ..widgets.key_bar import KeyBar
from ..widgets.title_bar import TitleBar
from .base import BaseScreen


class ChartScreen(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,enter", "leave", show=False)]

    def __init__(self, title: str, about: str, *charts: Chart) -> None:
        super().__init__()
        self._titles = title, about, ""
        self._charts = charts

    def compose(self) -> ComposeResult:
        yield TitleBar(lambda: self._titles)
        yield from self._charts
        yield KeyBar(lambda: [("escape", "leave")])
