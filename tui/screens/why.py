"""The page that explains an event, and leafs through the others."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from skontro.core.market.instrument import Model

from ..control.controller import Controller
from ..control.page import Question
from ..reports.why import why_report
from ..widgets.typeset import Typeset
from .dialog import PageDialog


class WhyDialog(PageDialog):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "leaf(-1)", show=False, priority=True),
        Binding("right", "leaf(1)", show=False, priority=True),
    ]

    def __init__(self, control: Controller, question: Question) -> None:
        super().__init__("", "", "screen.leaf")
        self._control = control
        self._heard = control.display.explainable[:]
        self._heard += [] if question.heard in self._heard else [question.heard]
        self._place = self._heard.index(question.heard)
        self._marked = question.marked

    def on_mount(self) -> None:
        self.action_leaf(0)

    def action_leaf(self, step: int) -> None:
        display, words = self._control.display, self._control.words
        self._place = max(0, min(self._place + step, len(self._heard) - 1))
        heard = self._heard[self._place]
        explained = self._control.connection.window.explain(heard, display.focus)
        is_quoted = Model.QUOTRIX in display.day.rules.models
        report = why_report(heard.event, explained, display.names, words, self._marked, is_quoted)
        for page in self.query(VerticalScroll):
            page.border_title = Content(
                words("screen.why-event", symbol=heard.event.symbol, at=heard.event.at)
            )
            page.scroll_home(animate=False)
            page.query_one(Static).update(Typeset(report))
