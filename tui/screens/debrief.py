"""The debrief's screen."""

from rich.console import Group
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from skontro.core.market.events import Priced

from ..bindings import bindings
from ..desk import Desk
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

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk

    def compose(self) -> ComposeResult:
        desk, words = self._desk, self.words
        day, examiner = desk.day, desk.session.examiner
        yield TitleBar(
            lambda: (words("debrief.title"), plain(words.prose(day.title)), words.term(f"level.{desk.level}"))
        )
        with VerticalScroll(classes="page"):
            yield Static(Group(summary(day, examiner, desk.hints_in_all, words)))
            paid = [event for event in desk.tape[:] if isinstance(event, Priced) and event.volume]
            series = ([event for event in paid if event.symbol == symbol] for symbol in desk.names)
            if prices := max(series, key=len):
                yield PriceChart(prices)
            yield Static(Group(decisions_table(day, examiner, words)))
        yield KeyBar(lambda: KEYS)

    def action_drill(self) -> None:
        self.app.push_screen(DrillScreen(DRILL_FOR.get(self._desk.session.examiner.weakest or "")))

    def action_model(self) -> None:
        from .floor import FloorScreen

        self.app.push_screen(FloorScreen(Desk.watching(self._desk.day)))
