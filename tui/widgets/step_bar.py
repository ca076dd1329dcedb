"""Where the call stands, and in a sentence what comes next."""

from collections.abc import Callable

from skontro.core.market.commands import Announce, Fix
from skontro.core.market.terms import Level, Phase, PriceKind, Seat, Stage
from skontro.core.views import DutyView

from ..control.display import Display
from ..text.words import plain
from .day_panel import DayPanel
from .panel import Row, spread, wrap
from .phase_line import phase_guidance, phase_line

STEPS = {Stage.CALLED: "Aufruf", Stage.TAXE: "Taxe", Stage.SPANNE: "Spanne"}
KEYS = (
    "start_call",
    "start_taxe",
    "start_spanne",
    "start_fix",
    "start_announce",
    "skip",
    "pause",
    "why",
    "lobby",
    "kursblatt",
    "hint",
)


class StepBar(DayPanel):
    def __init__(self, shown: Display, message: Callable[[], tuple[str, str] | None]) -> None:
        super().__init__(shown)
        self._message = message
        self._is_floor = shown.day.rules.electronic is None

    def rows(self, width: int, height: int) -> list[Row]:
        shown = self.shown
        text, style = self._message() or self._guidance()
        lines = [[(f" {line}", style)] for line in wrap(text, width - 2)]
        model = shown.board.listings[shown.selected].instrument.model
        steps = (
            self._steps()
            if self._is_floor
            else phase_line(shown.instrument, model, shown.view.now, self.words)
        )
        # A long answer matters more than the steps.
        return (
            lines
            if len(lines) >= height
            else [spread(steps, [(f"{shown.names[shown.selected]} ", "muted")], width), *lines]
        )

    def _steps(self) -> Row:
        instrument, duty = self.shown.instrument, self.shown.view.duty
        step = duty.step if duty and duty.symbol == self.shown.selected else None
        reached = list(Stage).index(instrument.stage)
        current = len(STEPS) if step == "fix" else reached
        row: Row = [(" ", "")]
        for place, name in enumerate((*STEPS.values(), "Kurs")):
            if name == "Taxe" and instrument.kind is PriceKind.VARIABLE:
                continue
            if place == current and (instrument.is_called or step):
                row.append((f" {'+ ./.' if step == 'announce' else name} ", "accent bold reverse"))
            else:
                row.append((f"{name} ✓", "up") if place < reached else (name, "muted"))
            row.append((" ── ", "faint"))
        return row[:-1]

    def _guidance(self) -> tuple[str, str]:
        words, view = self.words, self.shown.view
        keys = {name: self.keymap.label(name) for name in KEYS}
        if note := view.note:
            text = plain(words.prose(note.text))
            return (
                (f"{text}  {words('guide.ask-the-room', **keys)}", "accent bold")
                if note.is_question
                else (text, "accent")
            )
        if view.is_looking_back and view.seat is not Seat.SPECTATOR:
            return words("guide.looking-back"), "warning"
        if view.is_over:
            return words("guide.over" if view.is_finished else "guide.recording-ends", **keys), "text"
        return self._on_floor(keys) if self._is_floor else self._on_screen(keys)

    def _on_screen(self, keys: dict[str, str]) -> tuple[str, str]:
        view, instrument = self.shown.view, self.shown.instrument
        if view.duty:
            return self.words(f"guide.xetra.step.{view.duty.step}", symbol=view.duty.symbol), "text bold"
        if view.clock.is_holding and instrument.phase is not Phase.ON_REQUEST:
            return self.words("guide.xetra.client", **keys), "text bold"
        return phase_guidance(instrument, self.words, keys), "muted"

    def _on_floor(self, keys: dict[str, str]) -> tuple[str, str]:
        words, view = self.words, self.shown.view
        if view.level is Level.REAL and view.seat is Seat.SKONTROFUEHRER:
            return "", "muted"
        if view.choice and not view.clock.is_my_turn:
            return words(f"guide.may.{view.choice.step}", **keys), "text bold"
        if view.duty:
            return self._about(view.duty, keys), "text bold"
        if view.seat is Seat.TRADER:
            return words("guide.trader", **keys), "text bold" if view.clock.is_holding else "muted"
        return self._while_waiting(keys)

    def _while_waiting(self, keys: dict[str, str]) -> tuple[str, str]:
        words, view, announcement = self.words, self.shown.view, self.shown.instrument.announcement
        if announcement and announcement.until > view.now:
            left = words.countdown(announcement.until - view.now)
            return words("guide.announced", symbol=announcement.symbol, left=left, **keys), "text"
        if view.seat is Seat.SPECTATOR:
            return words("guide.watching", **keys), "muted"
        upcoming = [each.upcoming for each in view.instruments.values() if each.upcoming]
        if not upcoming or view.seat is not Seat.SKONTROFUEHRER:
            return words("guide.nothing-to-do", **keys), "muted"
        kind, at = min(upcoming, key=lambda due: due[1])
        key = "guide.next-price" if at > view.now else "guide.next-call"
        return words(key, kind=kind, at=words.time(at)[:5], **keys), "muted"

    def _about(self, duty: DutyView, keys: dict[str, str]) -> str:
        command, now, instrument = duty.command, self.shown.view.now, self.shown.view.instruments[duty.symbol]
        step = duty.step or "your-step"
        if instrument.ready_at > now and duty.step in (None, "fix"):
            step = "react"
        elif isinstance(command, Fix) and (duty.is_mere_notation or command.suffix == "-T"):
            step = "note" if duty.is_mere_notation else "taxe-only"
        elif step == "spanne" and (instrument.is_asked or instrument.spanne):
            step = "requested" if instrument.is_asked else "new-spanne"
        elif step == "call" and instrument.kind is PriceKind.VARIABLE:
            step = "call-variable"
        return self.words(
            f"guide.{step}",
            name=self.shown.names[duty.symbol],
            kind=f"the-{instrument.kind}",
            left=self.words.countdown(instrument.ready_at - now),
            sign=command.sign if isinstance(command, Announce) else None,
            **keys,
        )
