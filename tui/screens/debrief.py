"""The debrief's screen."""

from collections.abc import Callable, Sequence

from rich.console import Group
from textual import events, work
from textual.app import ComposeResult
from textual.containers import Container, VerticalGroup, VerticalScroll
from textual.message import Message
from textual.widgets import Static

from skontro.core.market.terms import Seat
from skontro.core.training.course.syllabus import following
from skontro.core.training.result import Result

from ..bindings import bindings
from ..control.controller import Controller
from ..reports import debrief as report
from ..text.words import plain
from ..widgets.chart import PriceChart
from ..widgets.key_bar import KeyBar
from ..widgets.title_bar import TitleBar
from .base import BaseScreen
from .drill import DrillScreen

REPLAYS = (("1", "first_point"), ("2", "second_point"), ("3", "third_point"))
LISTING = ("a", "all_decisions")
KEEPERS_KEYS = (("d", "drill"), ("m", "model"))
WAYS_OUT = (("escape", "leave"), ("f10", "lobby"))
TWO_COLUMNS = 170


class Compared(Message):
    def __init__(self, automatic: Result | None) -> None:
        super().__init__()
        self.automatic = automatic


class Debrief(BaseScreen):
    BINDINGS = bindings((*REPLAYS, LISTING, *KEEPERS_KEYS, ("enter", "next_lesson"))) + bindings(
        WAYS_OUT, priority=True
    )
    DEFAULT_CSS = """
    Debrief #columns { height: auto; }
    Debrief #columns > VerticalGroup { width: 1fr; max-width: 120; }
    Debrief #lead, Debrief #story, Debrief #marks { margin-top: 1; }
    Debrief.two-columns #columns { layout: horizontal; }
    Debrief.two-columns #columns > #told { width: 43%; margin-right: 4; }
    """

    def __init__(self, control: Controller, watch_model: Callable[[], object]) -> None:
        """It closes with the moment that is to be replayed, or with None."""
        super().__init__()
        display = control.display
        if display.view.is_looking_back and display.view.is_finished:
            control.seek(None)  # Back from one turning point, the others are wanted too.
        self._window = control.connection.window
        view, result = display.view, self._window.result()
        is_trader = view.seat is Seat.TRADER or bool(result.clients)
        holdings = view.trading.holdings if view.trading else ()
        self._review = report.Review(display.day, result, view.is_over, is_trader, view.has_crowd, holdings)
        self._prices = max(map(display.paid_prices, view.kept or display.names), key=len)
        self._watch_model = watch_model
        self._is_awaited = view.is_over and result.money is not None and not is_trader
        self._automatic: Result | None = None
        self._shows_all = False

    def compose(self) -> ComposeResult:
        yield TitleBar(self._titles)
        with VerticalScroll(classes="page"), Container(id="columns"):
            with VerticalGroup(id="told"):
                yield from (Static(id=name) for name in ("mistakes", "lead", "story", "marks"))
            with VerticalGroup():
                if self._prices:
                    yield PriceChart(self._prices)
                yield Static(id="decisions")
        if self._review.lesson:
            yield Static(id="verdict")
        yield KeyBar(self._keys)

    def on_mount(self) -> None:
        self.set_class(self.app.size.width >= TWO_COLUMNS, "two-columns")
        self.restyle()
        if self._is_awaited:
            self._play_automatically()

    def on_resize(self, event: events.Resize) -> None:
        self.set_class(event.size.width >= TWO_COLUMNS, "two-columns")

    def restyle(self) -> None:
        self._show_lead()
        self.query_one("#mistakes", Static).update(Group(report.mistakes(self._review, self.words)))
        for name, part in (("#story", report.story), ("#marks", report.marks)):
            body, place = part(self._review, self.words), self.query_one(name, Static)
            place.update(body)
            place.display = bool(body.renderables)
        self._show_decisions()
        if self._review.lesson:
            self.query_one("#verdict", Static).update(Group(report.verdict(self._review, self.words)))
        super().restyle()

    def action_first_point(self) -> None:
        self._replay(0)

    def action_second_point(self) -> None:
        self._replay(1)

    def action_third_point(self) -> None:
        self._replay(2)

    def action_all_decisions(self) -> None:
        self._shows_all ^= True
        self._show_decisions()
        self.call_after_refresh(self.query_one("#decisions").scroll_visible, top=True, animate=False)

    def action_drill(self) -> None:
        self.app.push_screen(DrillScreen(self._review.drill))

    def action_model(self) -> None:
        if self._review.is_over:  # Before that it would give the rest of the day away.
            self._watch_model()

    def action_next_lesson(self) -> None:
        if name := self._review.lesson:
            self.go_on_with(following(name) if self._review.result.is_passed else name)

    action_again = action_exam = action_next_lesson

    def _replay(self, place: int) -> None:
        points = self._review.result.turning_points
        if place >= len(points) or not self.is_on_top:
            return
        decision, floor = points[place].decision, self.app.screen_stack[-2]
        keymap = self.shell.keymap
        key = keymap.second_label("debrief", self.words) or keymap.label("debrief", self.words)
        self.notify(self.words("debrief.replaying", at=decision.at, key=key), markup=False)
        self.dismiss(decision.at - 1)
        if isinstance(floor, BaseScreen):  # It would show whichever instrument was last spoken of.
            floor.call_after_refresh(floor.perform, "show", decision.symbol)

    @work(thread=True)
    def _play_automatically(self) -> None:
        """A whole day takes a second or more."""
        self.post_message(Compared(self._window.automatic_result()))

    def on_compared(self, message: Compared) -> None:
        self._automatic, self._is_awaited = message.automatic, False
        self._show_lead()

    def _show_lead(self) -> None:
        lead = report.lead(self._review, self._automatic, self._is_awaited, self.words)
        self.query_one("#lead", Static).update(lead)

    def _show_decisions(self) -> None:
        listed = report.decisions(self._review, self._shows_all, self.words)
        self.query_one("#decisions", Static).update(Group(listed))

    def _titles(self) -> tuple[str, str, str]:
        words, review = self.words, self._review
        level = words.term(f"level.{review.result.level}")
        return words("debrief.title"), plain(words.prose(review.day.title)), level

    def _keys(self) -> Sequence[tuple[str, str]]:
        review = self._review
        after = "next_lesson" if review.lesson and following(review.lesson) else "exam"
        onward = ("enter", after if review.result.is_passed else "again")
        return (
            *([onward] if review.lesson else []),
            *WAYS_OUT,
            *REPLAYS[: len(review.result.turning_points)],
            *([LISTING] if review.is_long else []),
            *(() if review.is_trader else KEEPERS_KEYS[: 1 + review.is_over]),
        )
