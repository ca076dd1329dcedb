"""The debrief's screen."""

from collections.abc import Callable

from rich.console import Group
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from ..bindings import bindings
from ..control.controller import Controller
from ..reports.debrief import DRILL_FOR, decisions_table, summary
from ..text.words import plain
from ..widgets.chart import PriceChart
from ..widgets.key_bar import KeyBar
from ..widgets.title_bar import TitleBar
from .base import BaseScreen
from .drill import DrillScreen

KEYS = (("d", "drill"), ("m", "model"), ("escape", "leave"), ("f10", "lobby"))


class Debrief(BaseScreen):
    BINDINGS = bindings(KEYS)

    def __init__(self, control: Controller, watch_model: Callable[[], object]) -> None:
        """It closes with the moment that is to be replayed, or with None."""
        super().__init__()
        display, result = control.display, control.connection.window.result()
        self._day = display.day
        self._prices = max(map(display.paid_prices, display.names), key=len)
        self._result = result
        self._watch_model = watch_model

    def compose(self) -> ComposeResult:
        day, result, words = self._day, self._result, self.words
        titles = words("debrief.title"), plain(words.prose(day.title)), words.term(f"level.{result.level}")
        yield TitleBar(lambda: titles)
        with VerticalScroll(classes="page"):
            yield Static(Group(summary(day, result, words)))
            if self._prices:
                yield PriceChart(self._prices)
            yield Static(Group(decisions_table(day, result, words)))
        yield KeyBar(lambda: KEYS)

    def action_drill(self) -> None:
        self.app.push_screen(DrillScreen(DRILL_FOR.get(self._result.weakest or "")))

    def action_model(self) -> None:
        self._watch_model()
