"""The sheet that explains an event, and leafs through the others."""

from typing import ClassVar

from rich.console import Group
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from skontro.core.market.events import Event, Priced, Rejected
from skontro.core.market.instrument import Model

from ..desk import Desk
from ..reports.why import why_report
from ..text.coaching import refusal_text
from .sheet import Sheet


class WhySheet(Sheet):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "leaf(-1)", show=False, priority=True),
        Binding("right", "leaf(1)", show=False, priority=True),
    ]

    def __init__(self, desk: Desk, event: Event, marked: tuple[str, ...]) -> None:
        super().__init__("", "", "screen.leaf")
        self._desk = desk
        self._events = desk.explainable[:]
        self._events += [] if event in self._events else [event]
        self._place = len(self._events) - 1 - self._events[::-1].index(event)
        self._marked = marked

    def on_mount(self) -> None:
        self.action_leaf(0)

    def action_leaf(self, step: int) -> None:
        desk, words = self._desk, self.words
        self._place = max(0, min(self._place + step, len(self._events) - 1))
        event = self._events[self._place]
        ground = desk.ground_of(event)
        # Until the next price, an explanation of the book would give that price away.
        is_open = not any(
            isinstance(e, Priced) and e.symbol == event.symbol for e in self._events[self._place :]
        )
        if is_open and not desk.shows_answer:
            said = refusal_text(event, ground, False, words) if isinstance(event, Rejected) else None
            report = why_report(event, None, desk.names, words, said=said)
        else:
            report = why_report(
                event,
                ground,
                desk.names,
                words,
                self._marked,
                is_quoted=Model.QUOTRIX in desk.day.rules.models,
            )
        page = self.query_one(VerticalScroll)
        page.border_title = Content(words("screen.why-event", symbol=event.symbol, at=event.at))
        page.scroll_home(animate=False)
        self.query_one(Static).update(Group(report))
