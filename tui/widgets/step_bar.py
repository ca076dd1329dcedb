"""Where the call stands, and in a sentence what comes next."""

from skontro.core.electronic.view import ElectronicView
from skontro.core.floor.procedure import Stage
from skontro.core.floor.view import FloorView
from skontro.core.market.commands import Announce, Fix, Spanne
from skontro.core.market.terms import Phase, PriceKind, Seat
from skontro.core.training.agenda import Duty
from skontro.core.training.coach import Level
from skontro.core.training.sights import View

from ..text.words import plain
from .panel import DeskPanel, Row, spread, wrap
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


class StepBar(DeskPanel):
    def rows(self, width: int, height: int) -> list[Row]:
        view = self.desk.view
        text, style = self.desk.message or self._guidance(view)
        lines = [[(f" {line}", style)] for line in wrap(text, width - 2)]
        steps = spread(self._steps(view), [(f"{self.desk.names[self.desk.selected]} ", "muted")], width)
        # A long answer matters more than the steps.
        return lines if len(lines) >= height else [steps, *lines]

    def _steps(self, view: View) -> Row:
        if isinstance(view, ElectronicView):
            return phase_line(view, self.desk.session.now, self.words)
        reached = list(Stage).index(view.stage)
        duty = self.desk.duty if self.desk.shows_answer else None
        is_active = view.stage is not Stage.IDLE or (
            duty is not None and duty.command.symbol == self.desk.selected
        )
        goes_to_price = (
            duty is not None and isinstance(duty.command, Fix) and duty.command.symbol == self.desk.selected
        )
        current = len(STEPS) if goes_to_price else reached
        row: Row = [(" ", "")]
        for place, name in enumerate((*STEPS.values(), "Kurs")):
            if name == "Taxe" and view.kind is PriceKind.VARIABLE:
                continue
            if place == current and is_active:
                is_swing = duty is not None and isinstance(duty.command, Announce)
                row.append((f" {'+ ./.' if is_swing else name} ", "accent bold reverse"))
            else:
                row.append((f"{name} ✓", "up") if place < reached else (name, "muted"))
            row.append((" ── ", "faint"))
        return row[:-1]

    def _guidance(self, view: View) -> tuple[str, str]:
        words, desk = self.words, self.desk
        keys = {name: self.keymap.label(name) for name in KEYS}
        if note := desk.note:
            if desk.question:
                return (
                    f"{plain(words.prose(note.text))}  {words('guide.ask-the-room', **keys)}",
                    "accent bold",
                )
            return plain(words.prose(note.answer or note.text)), "accent"
        if desk.take.is_over and not desk.take.is_finished:
            return words("guide.recording-ends", **keys), "text"
        if desk.take.is_over:
            return words("guide.over", **keys), "text"
        if isinstance(view, ElectronicView):
            return self._on_screen(view, keys)
        return self._on_floor(view, keys)

    def _on_screen(self, view: ElectronicView, keys: dict[str, str]) -> tuple[str, str]:
        if duty := self.desk.duty:
            step = type(duty.command).__name__.lower()
            return self.words(f"guide.xetra.step.{step}", symbol=duty.command.symbol), "text bold"
        if self.desk.playback.holding and view.phase is not Phase.ON_REQUEST:
            return self.words("guide.xetra.client", **keys), "text bold"
        return phase_guidance(view, self.words, keys), "muted"

    def _on_floor(self, view: FloorView, keys: dict[str, str]) -> tuple[str, str]:
        words, desk = self.words, self.desk
        if desk.level is Level.REAL and desk.seat is Seat.SKONTROFUEHRER:
            return "", "muted"
        if desk.choice and not desk.playback.is_persons_turn:
            return words(f"guide.may.{type(desk.choice).__name__.lower()}", **keys), "text bold"
        if (
            desk.duty
            and not desk.shows_answer
            and view.stage is not Stage.IDLE
            and view.ready_at <= desk.session.now
        ):
            return words("guide.your-step", **keys), "text bold"
        if desk.duty:
            return self._about(desk.duty, keys)
        if desk.seat is Seat.TRADER:
            return words("guide.trader", **keys), "text bold" if desk.playback.holding else "muted"
        return self._while_waiting(view, keys)

    def _while_waiting(self, view: FloorView, keys: dict[str, str]) -> tuple[str, str]:
        words, desk = self.words, self.desk
        if view.announcement and view.announcement.until > desk.session.now:
            left = words.countdown(view.announcement.until - desk.session.now)
            return words("guide.announced", symbol=desk.selected, left=left, **keys), "text"
        if desk.seat is Seat.SPECTATOR:
            return words("guide.watching", **keys), "muted"
        upcoming = [due for symbol in desk.names if (due := desk.view_of(symbol).upcoming)]
        if not upcoming or desk.seat is not Seat.SKONTROFUEHRER:
            return words("guide.nothing-to-do", **keys), "muted"
        kind, at = min(upcoming, key=lambda due: due[1])
        key = "guide.next-price" if at > desk.session.now else "guide.next-call"
        return words(key, kind=kind, at=words.time(at)[:5], **keys), "muted"

    def _about(self, duty: Duty, keys: dict[str, str]) -> tuple[str, str]:
        command, session = duty.command, self.desk.session
        view = session.view(command.symbol)
        assert isinstance(view, FloorView)
        step = type(command).__name__.lower()
        if view.ready_at > session.now and (isinstance(command, Fix) or not self.desk.shows_answer):
            step = "react"
        elif isinstance(command, Fix) and not (view.calculation and view.calculation.volume):
            step = "note"
        elif isinstance(command, Fix) and command.suffix == "-T":
            step = "taxe-only"
        elif isinstance(command, Spanne) and view.is_asked:
            step = "requested"
        elif isinstance(command, Spanne) and view.spanne:
            step = "new-spanne"
        elif step == "call" and view.kind is PriceKind.VARIABLE:
            step = "call-variable"
        sentence = self.words(
            f"guide.{step}",
            name=self.desk.names[command.symbol],
            kind=f"the-{view.kind}",
            left=self.words.countdown(view.ready_at - session.now),
            sign=command.sign if isinstance(command, Announce) else None,
            **keys,
        )
        return sentence, "text bold"
