"""The base of the floor screen: its desk, its frames and its clock."""

import time
from functools import cached_property

from textual.timer import Timer

from skontro.core.files.faults import Fault
from skontro.core.files.values import parse_price
from skontro.core.market.events import DayEnded, Event
from skontro.core.market.price import UNIT

from ...completion import completions
from ...desk import Desk
from ...playback import SPEEDS, USUAL_SPEED
from ...widgets.panel import Panel
from ...widgets.prompt import Prompt
from ..base import BaseScreen

FRAME = 1 / 20
LONGEST_FRAME = 0.25
FLASH_SECONDS = 0.7


class Clock(BaseScreen):
    def __init__(self, desk: Desk) -> None:
        super().__init__(classes="electronic" if desk.day.rules.electronic else "")
        self.desk = desk
        self.prompt = Prompt(lambda line: completions(line, self.desk, self.words.german))
        self.turn_began: float | None = None
        """In real time: since when the person has had a step to take, with nothing in the way."""
        self._clock: Timer | None = None
        self._flash: Timer | None = None
        self._last_frame = 0.0

    def on_mount(self) -> None:
        self._clock = self.set_interval(FRAME, self._frame, pause=True)

    @cached_property
    def _panels(self) -> list[Panel]:
        return list(self.query(Panel))

    def on_screen_resume(self) -> None:
        self.turn_began = None
        self.show([])

    def restyle(self) -> None:
        self.desk.message = None
        super().restyle()

    def perform(self, action: str, *values: str) -> None:
        try:
            getattr(self, f"action_{action}")(*values)
        except Fault as fault:
            self.tell(f"✗ {self.words.fault(fault)}", "error bold")

    def action_try(self, action: str) -> None:
        self.perform(action)

    def tell(self, text: str, style: str = "text") -> None:
        self.desk.message = text, style
        self.show([])

    def _frame(self) -> None:
        now = time.monotonic()
        seconds, self._last_frame = min(now - self._last_frame, LONGEST_FRAME), now
        self.show(self.desk.playback.tick(seconds) if self.is_active else [])

    def show(self, events: list[Event]) -> None:
        """Take the events in and draw once."""
        desk, on_tape = self.desk, len(self.desk.tape)
        # A half-typed line must not come to mean another instrument.
        desk.take_in(events, follow=not self.prompt.value)
        self._record()  # Before the screen confirms anything.
        if len(desk.tape) > on_tape and self.app.animation_level != "none":
            self._start_flash()
        for panel in self._panels:
            panel.redraw()
        if self._clock and self.is_active and desk.playback.is_running:
            self._last_frame = max(self._last_frame, time.monotonic() - FRAME)
            self._clock.resume()
        elif self._clock:
            self._clock.pause()
        if not (self.is_active and desk.playback.is_persons_turn and not desk.playback.paused):
            self.turn_began = None
        elif self.turn_began is None:
            self.turn_began = time.monotonic()
        if any(isinstance(event, DayEnded) for event in events):
            self.day_ended()

    def day_ended(self) -> None:
        """The other groups of actions add what follows."""

    def on_unmount(self) -> None:
        take, recorder = self.desk.take, self.desk.recorder
        if recorder:
            if not take.is_watched:  # An error may have come between the exchange and the record.
                recorder.keep(take.entries, take.branch, take.is_over)
            recorder.close()

    def _record(self) -> None:
        desk, take = self.desk, self.desk.take
        if take.is_watched:
            return
        if desk.recorder is None:
            desk.recorder = self.skontro.recorder_for(desk.day, desk.level, take.branch)
        if fault := desk.recorder.keep(take.entries, take.branch, take.is_over):
            self.skontro.warn(fault)
        self.skontro.recording = desk.recorder.path

    def _start_flash(self) -> None:
        if self._flash:
            self._flash.stop()
        self.desk.flashing = True
        self._flash = self.set_timer(FLASH_SECONDS, self._end_flash)

    def _end_flash(self) -> None:
        self.desk.flashing = False
        self.show([])

    def action_pause(self) -> None:
        self.desk.playback.paused ^= True
        self.desk.message = None
        self.show([])

    def action_skip(self) -> None:
        self.desk.message = None
        self.show(self.desk.playback.skip())

    def action_faster(self) -> None:
        self.desk.playback.change_speed(1)
        self.show([])

    def action_slower(self) -> None:
        self.desk.playback.change_speed(-1)
        self.show([])

    def action_speed(self, value: str = "") -> None:
        self.desk.playback.speed = min(parse_price(value) / UNIT, SPEEDS[-1]) if value else USUAL_SPEED
        self.show([])

    def action_wait(self) -> None:
        playback = self.desk.playback
        playback.waits ^= True
        self.tell(self.words("screen.clock.waits" if playback.waits else "screen.clock.goes-on"))
