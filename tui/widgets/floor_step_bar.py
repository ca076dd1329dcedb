"""The step bar on the floor: the steps of the call, and which is due."""

from skontro.core.market.commands import Announce
from skontro.core.market.terms import Level, Seat, Stage
from skontro.core.views import DutyView

from ..control.due_step import matter_of
from .call_steps import call_steps
from .panel import Row
from .step_bar import StepBar


class FloorStepBar(StepBar):
    def steps(self) -> Row:
        shown, view = self.shown, self.shown.view
        step = view.duty.step if view.duty and view.duty.symbol == shown.selected else None
        is_sent = view.waiting_fix is not None and view.waiting_fix.symbol == shown.selected
        return call_steps(shown.instrument, "fix" if is_sent else step)

    def what_next(self, keys: dict[str, str]) -> tuple[str, str]:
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
            aufgaben = view.own_book.aufgaben if view.own_book else ()
            oldest = next((each.id for each in aufgaben if each.symbol == view.choice.symbol), None)
            return words(key if words.has(key) else "guide.may.other", id=oldest, **keys), "text bold"
        if view.duty:
            return self._about(view.duty, keys), "text bold"
        if view.seat is Seat.TRADER:
            return self._client_in_need(keys, only_impatient=True) or (
                words("guide.trader", **keys),
                "text bold" if view.clock.is_holding else "muted",
            )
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
        return self.words(
            f"guide.{matter_of(duty, self.shown)}",
            name=self.shown.names[duty.symbol],
            kind=f"the-{instrument.kind}",
            left=self.words.countdown(instrument.ready_at - now),
            sign=command.sign if isinstance(command, Announce) else None,
            **keys,
        )
