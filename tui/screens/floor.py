"""The floor screen: panels over a controller. It draws, passes the keys on, and opens other screens.

What its first frame does not show is loaded when it is wanted.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from msgspec.structs import replace
from textual import events, on
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.timer import Timer
from textual.widgets import Input

from skontro.core.connection.alone import watching
from skontro.core.connection.protocol import ScreenConnection
from skontro.core.files.faults import STILL_READING, Fault, InputError
from skontro.core.market.events import DayEnded
from skontro.core.market.moment import Moment
from skontro.core.market.terms import Level, Seat
from skontro.core.training.course.syllabus import WHOLE_DAYS

from .. import collector
from ..actions import ACTIONS, LEAP_ACTIONS, SHORT_FOR, Action, with_keys
from ..bindings import bindings
from ..control.completion import choice_word, completions, syntax_hint
from ..control.controller import Controller
from ..control.page import Page, Question, briefing
from ..control.proposals import proposal, verb_for_pick
from ..control.seat_keys import seat_keys
from ..control.typed_line import action_in
from ..widgets.hall import Hall
from ..widgets.key_bar import KeyBar
from ..widgets.kurstafel import Kurstafel
from ..widgets.line_input import LINE_BREAK
from ..widgets.masthead import Masthead
from ..widgets.panel import Panel
from ..widgets.prompt import Chevron, Prompt, SyntaxHint
from ..widgets.rolls import Roll
from ..widgets.step_bar import StepBar
from ..widgets.time_bar import TimeBar
from .base import BaseScreen
from .dialog import PageDialog
from .frames import Frames

if TYPE_CHECKING:
    from ..widgets.skontro import SkontroPanel

FLASH_SECONDS = 0.7
ENTRIES_A_PAGE = 4


def _on_the_floor() -> type[StepBar]:
    from ..widgets.floor_step_bar import FloorStepBar

    return FloorStepBar


def _on_a_screen() -> type[StepBar]:
    from ..widgets.screen_step_bar import ScreenStepBar

    return ScreenStepBar


STEP_BARS = {"floor": _on_the_floor, "screen": _on_a_screen}


class FloorScreen(BaseScreen):
    BINDINGS = bindings(((action.key, action.name) for action in ACTIONS), "try('{}')", priority=True)
    AUTO_FOCUS = "Prompt"
    MORE_ACTIONS: tuple[Action, ...] = ()
    FRAME = 1 / 20

    def __init__(self, connection: ScreenConnection) -> None:
        super().__init__()
        self.control = Controller(connection, self.words)
        self.prompt = Prompt(self._submitted, lambda line: completions(line, self.control))
        self._hall = Hall(self.control.display)
        self._record_to, self.shell.record_to = self.shell.record_to, None
        self._frames: Frames | None = None
        self._flash: Timer | None = None
        self._put_off: Callable[[], object] | None = None
        """What was asked for in a part of the recording that is still to be read."""

    def compose(self) -> ComposeResult:
        shown = self.control.display
        yield Masthead(shown)
        yield self._hall
        yield TimeBar(shown)
        yield STEP_BARS[shown.customs.form]()(shown, lambda: self.control.message)
        yield Horizontal(Chevron(shown), self.prompt, id="line")
        yield SyntaxHint(lambda: syntax_hint(self.prompt.value, self.control))
        yield KeyBar(self.key_bar, self._key_label)

    def on_mount(self) -> None:
        if not self.shell.has_drawn:
            self.shell.first_drawn.subscribe(self, lambda _: self._record())
        collector.open_day(len(self.control.display.channels.heard))
        self._frames = Frames(self, self.FRAME, self._let_pass)
        self.draw()
        if self.control.display.view.share_read is not None:
            from ..control.reading import read_the_rest

            self.call_after_refresh(
                self.run_worker, partial(read_the_rest, self.control, self._go_on, self.shell.warn)
            )
        is_seated = self.control.display.view.seat is not Seat.SPECTATOR
        day = self.control.display.day
        if day.briefing and (not self.control.connection.has_begun if is_seated else day.assumed_lasts):
            self._open(briefing(self.control))

    def on_screen_resume(self) -> None:
        self._go_on()

    def on_screen_suspend(self) -> None:
        self.control.stop_timing()

    def on_unmount(self) -> None:
        self.shell.first_drawn.unsubscribe(self)  # Or it would keep the day in memory.
        self.control.connection.close()
        collector.close_day()
        self.shell.recording = self.control.connection.recording or self.shell.recording

    @property
    def is_moving(self) -> bool:
        """Whether anything can change without a key."""
        return self.control.display.view.clock.is_running

    @property
    def market_form(self) -> str:
        return self.control.display.customs.form

    def restyle(self) -> None:
        self.control.speak(self.words)
        super().restyle()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """While a line is being typed, the prompt keeps its own uses of these keys."""
        return not (self.prompt.value and parameters[:1] in [(leap.name,) for leap in LEAP_ACTIONS])

    def palette_actions(self) -> list[str]:
        return [
            a.name
            for a in (*self.MORE_ACTIONS, *ACTIONS)
            if a.name not in ("commands", "theme", "show", "seat", "level", "goto")
        ]

    def palette_choices(self) -> list[tuple[str, str, str]]:
        german = self.words.german
        seats = [("seat", choice_word(seat, german), f"screen.seat.{seat}") for seat in Seat]
        levels = [("level", choice_word(level, german), f"screen.level.{level}") for level in Level]
        return [*seats, *levels, *super().palette_choices()]

    def perform(self, action: str, *values: str) -> None:
        self._attempt(lambda: self._do(action, *values))

    def run_line(self, line: str) -> None:
        """Of several that were pasted, the first that is not taken stays in the prompt with the rest."""
        waiting = [part for each in line.split(LINE_BREAK) if (part := each.strip())]
        while waiting and self._attempt(lambda: self._obey(waiting[0])) and not self.control.refusal:
            del waiting[0]
        if waiting:
            self.prompt.put(f" {LINE_BREAK} ".join(waiting))

    def draw(self) -> None:
        self.catch_up()
        for panel in self.walk_children(Panel):
            panel.redraw()

    def catch_up(self) -> None:
        """Take in what has happened, so that it can be drawn."""
        control, shown = self.control, self.control.display
        on_tape = len(shown.channels.tape)
        # A half-typed line must not come to mean another instrument.
        events = control.catch_up(follow=not self.prompt.value, is_in_front=self.is_on_top)
        if self.shell.has_drawn:  # Making the file would hold up the program's first frame.
            self._record()
        if events and len(shown.channels.tape) > on_tape and self.app.animation_level != "none":
            self._set_flashing(True)
        self._hall.rearrange()
        if self._frames:
            self._frames.keep_going(self.is_on_top and self.is_moving)
        if any(isinstance(event, DayEnded) for event in events) and not shown.view.is_looking_back:
            self.day_ended()

    def action_start_over(self) -> None:
        self.prompt.put("")
        self.control.start_over()

    def action_start_call(self) -> None:
        if self.control.send("call"):
            self.prompt.put("")

    def action_propose(self, verb: str) -> None:
        self.control.forget_message()
        self.prompt.put(proposal(verb, self.control.display, self.words.german))

    def action_higher(self, step: int = 1) -> None:
        self.control.walk(step)
        self._use_picked_price()

    def action_lower(self) -> None:
        self.action_higher(-1)

    def action_older(self, entries: int = ENTRIES_A_PAGE) -> None:
        for roll in self.query(Roll):
            roll.roll(-entries)

    def action_newer(self) -> None:
        self.action_older(-ENTRIES_A_PAGE)

    def action_projector(self) -> None:
        from ..widgets.projector import Projector

        if not self.query(Projector):
            self.mount(Projector(self.control.display), after=self._hall)
        self.toggle_class("projected")
        self.call_after_refresh(self.query_one(Projector).redraw)

    def action_desk(self) -> None:
        from ..control.instructor import desk_lines
        from .menu import Menu

        shown, words = self.control.display, self.words
        if shown.view.seat is Seat.TRADER:
            raise Fault("not-the-traders")
        entries = {
            key: (words(f"screen.desk.{name}"), line)
            for key, (name, line) in desk_lines(shown, words.german).items()
        }
        menu = Menu(words("screen.desk.title", symbol=shown.selected), entries)
        self.app.push_screen(menu, lambda line: self.run_line(line) if line else None)

    def action_chart(self) -> None:
        from .charts import price_charts  # It brings the chart library along.

        self.app.push_screen(price_charts(self.control))

    def action_curves(self) -> None:
        from .charts import curves

        self.app.push_screen(curves(self.control))

    def action_debrief(self) -> None:
        from .debrief import Debrief

        def watch_model() -> None:
            self.app.push_screen(FloorScreen(watching(self.control.display.day)))

        def replay(moment: Moment | None) -> None:
            if moment is not None:
                self._attempt(lambda: self.control.go_to(moment))

        self.app.push_screen(Debrief(self.control, watch_model), replay)

    def on_paste(self, event: events.Paste) -> None:
        """What is no table stays in the prompt, so that nothing is lost."""
        from ..control.pasted import are_commands, exercise_from

        event.stop()
        try:
            if event.text.strip() and not are_commands(event.text, self.control):
                self.app.push_screen(FloorScreen(exercise_from(event.text, self.words)))
                return
        except InputError as error:
            self.shell.warn(error.faults[0])
        self.prompt.take_pasted(event.text)

    @on(Input.Changed)
    def _typed(self) -> None:
        if not self.prompt.value and self.control.message and self.control.message.stays:
            self._attempt(self.control.forget_message)
        self.query_one(SyntaxHint).redraw()

    def _submitted(self) -> None:
        self.control.forget_message()
        if line := self.prompt.value.strip():
            self.prompt.remember(line)
            self.run_line(line)
        else:
            self._attempt(lambda: self.prompt.put(self.control.next_step()))

    @on(Kurstafel.Chosen)
    def _instrument_chosen(self, message: Kurstafel.Chosen) -> None:
        self.perform("show", message.symbol)

    def on_skontro_panel_picked(self, message: "SkontroPanel.Picked") -> None:
        self.control.pick(message.price)
        self._attempt(self._use_picked_price)

    def on_skontro_panel_walked(self, message: "SkontroPanel.Walked") -> None:
        self._attempt(lambda: self.action_higher(message.step))

    @on(TimeBar.Chosen)
    def _moment_chosen(self, message: TimeBar.Chosen) -> None:
        self._attempt(lambda: self.control.seek(message.position))

    @on(Roll.Asked)
    def _asked(self, message: Roll.Asked) -> None:
        if message.heard in self.control.display.explainable:
            self._open(Question(message.heard))

    def _record(self) -> None:
        connection = self.control.connection
        if fault := connection.record(self.shell.progress.trainee, self._record_to):
            self.shell.warn(fault)
        self.shell.recording = connection.recording or self.shell.recording

    def _attempt(self, operation: Callable[[], object]) -> bool:
        try:
            return self._succeeds(operation)
        finally:
            self.draw()

    def _succeeds(self, operation: Callable[[], object]) -> bool:
        try:
            operation()
        except Fault as fault:
            self.control.tell(f"✗ {self.words.fault(fault)}", "error bold", stays=bool(self.prompt.value))
            return False
        return True

    def _do(self, action: str, *given: str) -> None:
        """An action is a page, or the screen's own business, or else the controller's."""
        from ..control.pages import PAGES

        name, *values = SHORT_FOR.get(action, (action, *given))
        self._put_off = None
        try:
            if name in PAGES:
                self._open(PAGES[name](self.control, *values))
            else:
                (getattr(self, f"action_{name}", None) or getattr(self.control, name))(*values)
        except Fault as fault:
            if fault.code != STILL_READING:
                raise
            self._put_off = partial(self._do, action, *given)
            self.control.tell(self.words("screen.waits-for-reading"), "warning")

    def _obey(self, line: str) -> None:
        if action := action_in(line, self.control, self.MORE_ACTIONS):
            self.prompt.put("")
            self._do(*action)
        elif self.control.send(line):
            self.prompt.put("")

    def _open(self, page: Page | Question | None) -> None:
        if isinstance(page, Question):
            from .why import WhyDialog

            self.app.push_screen(WhyDialog(self.control, page))
        elif page:
            self.app.push_screen(PageDialog(page.title, page.body, page.footer, page.is_wide))

    def _use_picked_price(self) -> None:
        if verb := verb_for_pick(self.prompt.value, self.control.display):
            self.action_propose(verb)

    def day_ended(self) -> None:
        """The debrief lies under the Kursblatt, so that it comes second."""
        from ..control.pages import kursblatt

        connection, view = self.control.connection, self.control.display.view
        if view.is_over and view.score is not None:
            connection.note_result(self.shell.progress)
            self.shell.warn_of_progress()
            self.action_debrief()
            if self.control.display.day.sample not in WHOLE_DAYS:  # There the verdict comes first.
                self._open(replace(kursblatt(self.control), footer="screen.to-debrief"))
        else:
            self._do("kursblatt")

    def _let_pass(self, seconds: float) -> None:
        if self.is_on_top:
            self._succeeds(lambda: self.control.tick(seconds))
        self.catch_up()

    def _go_on(self) -> None:
        self.draw()
        if self._put_off and self.is_on_top:
            self.control.forget_message()
            self._attempt(self._put_off)

    def _set_flashing(self, is_on: bool) -> None:
        if self._flash:
            self._flash.stop()
        self.control.display.is_flashing = is_on
        self._flash = self.set_timer(FLASH_SECONDS, lambda: self._set_flashing(False)) if is_on else None
        if not is_on:
            self.draw()

    def key_bar(self) -> Sequence[tuple[str | None, str]]:
        keys = seat_keys(self.control.display)
        # The projector covers the hall, and its key is the way back.
        return list(dict.fromkeys((*with_keys("projector"), *keys))) if self.has_class("projected") else keys

    def _key_label(self, name: str) -> str:
        is_way_back = name == "projector" and self.has_class("projected")
        return str(self.words.entry(f"action.{'leave' if is_way_back else name}")[0])
