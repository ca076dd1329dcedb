"""Where the call stands, and in a sentence what comes next."""

from collections.abc import Callable

from skontro.core.files.spelling import spell
from skontro.core.market.commands import Announce, Fix
from skontro.core.market.terms import Level, Phase, PriceKind, Seat, Stage
from skontro.core.views import DutyView

from ..control.display import Display
from ..control.message import Message
from ..text.coaching import feedback_text
from ..text.words import plain
from .call_steps import call_steps
from .day_panel import DayPanel
from .panel import Row, fit, row_width, spread, wrap
from .phase_line import phase_guidance, phase_line

USUAL_LINES, MOST_LINES = 3, 6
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
    def __init__(self, shown: Display, message: Callable[[], Message | None]) -> None:
        super().__init__(shown)
        self._message = message
        self._least_lines = 0
        self._is_floor = shown.day.rules.electronic is None

    def redraw(self, force: bool = False) -> None:
        """It grows for a long explanation, which would lose its end in a narrow window."""
        super().redraw(force)
        is_tiny = not self.is_mounted or self.screen.has_class("-tiny")
        needed = 0 if is_tiny else min(len(self._rows or ()), MOST_LINES)
        if (least := needed * (needed > USUAL_LINES)) != self._least_lines:
            self.styles.min_height = self._least_lines = least

    def rows(self, width: int, height: int) -> list[Row]:
        height = min(height, USUAL_LINES)
        message = self._message()
        text, style = (message.text, message.style) if message else self._guidance()
        lines = [[(f" {line}", style)] for line in wrap(text, width - 2) if line]
        if len(lines) >= height:  # A long answer matters more than the steps.
            return lines
        first, call, feedback = self._steps(), self._call_from_elsewhere(), self._feedback(width)
        if feedback and len(lines) < height - 1:
            lines += [[]] * (height - 2 - len(lines)) + [feedback]
        elif feedback:
            first = self._feedback(width - row_width(call) - 1)
        if call and row_width([*first, *call]) >= width:
            first = [(" ", "")]
        name = [(f"{self.shown.names[self.shown.selected]} ", "muted")]
        return [spread(first, call or name, width), *lines]

    def _steps(self) -> Row:
        shown, view = self.shown, self.shown.view
        if not self._is_floor:
            model = shown.board.listings[shown.selected].instrument.model
            return phase_line(shown.instrument, model, view.now, self.words)
        step = view.duty.step if view.duty and view.duty.symbol == shown.selected else None
        is_sent = view.waiting_fix is not None and view.waiting_fix.symbol == shown.selected
        return call_steps(shown.instrument, "fix" if is_sent else step)

    def _call_from_elsewhere(self) -> Row:
        """The selection stays where it is, so this is how the person learns of the other shares."""
        view, selected = self.shown.view, self.shown.selected
        due = [view.duty.symbol] if view.duty and view.clock.is_my_turn else []
        symbols = [symbol for symbol in dict.fromkeys((*due, *view.overdue)) if symbol and symbol != selected]
        if not symbols or not view.is_live:
            return []
        listed = " ".join(symbols[:3]) + " …" * (len(symbols) > 3)
        key = "guide.needs-you" if len(symbols) == 1 else "guide.need-you"
        return [(f" ► {self.words(key, symbols=listed)} ", "warning bold reverse"), (" ", "")]

    def _feedback(self, width: int) -> Row:
        if (feedback := self.shown.view.feedback) is None:
            return []
        text, style = feedback_text(feedback, self.words)
        return [(fit(f" {text}", width).rstrip(), style)]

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
        if fix := view.waiting_fix:
            left = words.countdown(view.instruments[fix.symbol].ready_at - view.now)
            return words("guide.fix-waits", line=spell(fix, words.german), left=left), "accent bold"
        if elsewhere := self._elsewhere():
            return elsewhere
        return self._on_floor(keys) if self._is_floor else self._on_screen(keys)

    def _elsewhere(self) -> tuple[str, str] | None:
        """The step's own sentence would name keys that act on the selected share."""
        shown, view = self.shown, self.shown.view
        offered = view.duty if view.clock.is_my_turn else view.choice or view.duty
        if offered is None or offered.symbol in ("", shown.selected):
            return None
        about = {"name": shown.names[offered.symbol], "symbol": offered.symbol}
        if offered is view.choice:
            return self.words("guide.elsewhere.may", skip=self.keymap.label("skip"), **about), "text bold"
        if not view.clock.is_my_turn:
            return self.words("guide.elsewhere.soon", **about), "muted"
        if shown.selected in shown.own and shown.instrument.stage is not Stage.IDLE:
            return self.words("guide.elsewhere.in-a-call", here=shown.selected, **about), "text"
        return self.words("guide.elsewhere.now", **about), "text bold"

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
            left = self.shown.instrument.ready_at - view.now
            is_reacting = self.shown.instrument.stage is Stage.SPANNE and left > 0
            return words("guide.time-to-react", left=words.countdown(left)) if is_reacting else "", "muted"
        if view.choice and not view.clock.is_my_turn:
            step = (
                "new-spanne"
                if view.choice.step == "spanne" and self.shown.instrument.spanne
                else view.choice.step
            )
            key = f"guide.may.{step}"
            return words(key if words.has(key) else "guide.may.other", **keys), "text bold"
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
        upcoming = [due for symbol in view.kept if (due := view.instruments[symbol].upcoming)]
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
