"""What becomes of a typed line, and the keys that start one."""

import time

from textual import on
from textual.widgets import Input

from skontro.core.files.faults import Fault
from skontro.core.files.language import VERB_BY_WORD
from skontro.core.files.spelling import spell
from skontro.core.market.commands import (
    AboutOrder,
    Call,
    Command,
    Compensate,
    Enter,
    Fix,
    Inform,
    Request,
    Shout,
    Spanne,
    Step,
    Taxe,
)
from skontro.core.market.events import AufgabeOpened, Expired, Queried, Rejected, Remark
from skontro.core.market.terms import Seat
from skontro.core.training.coach import Level

from ...actions import ACTION_BY_WORD
from ...completion import first_words
from ...proposals import proposal
from ...text.coaching import refusal_text
from ...text.narration import ruling
from ...widgets.prompt import Hint
from .clock import Clock


class Lines(Clock):
    @on(Input.Changed)
    def _typed(self) -> None:
        hint = self.query_one(Hint)
        hint.line = self.prompt.value
        hint.redraw()

    @on(Input.Submitted)
    def _submitted(self) -> None:
        line, desk = self.prompt.value.strip(), self.desk
        desk.message = None
        if not line:
            self._offer_next_step()
            return
        self.prompt.remember(line)
        self.run_line(line)

    def run_line(self, line: str) -> None:
        try:
            self._obey(line)
        except Fault as fault:
            self.prompt.put(line)
            self.tell(f"✗ {self.words.fault(fault)}", "error bold")

    def _obey(self, line: str) -> None:
        word, _, value = line.partition(" ")
        action = ACTION_BY_WORD.get(word.casefold())
        if action and value and not action.takes_value:
            raise Fault("stray-word", word=value)
        if action:
            self.prompt.put("")
            getattr(self, f"action_{action.name}")(*([value.strip()] if value else []))
        elif word.casefold() in VERB_BY_WORD:
            self._submit(self.desk.language.parse(line, self.desk.session.now, self.desk.selected))
        else:
            raise Fault("unknown-verb", word=word).suggesting(word, first_words(self.words.german))

    def _submit(self, command: Command) -> None:
        desk = self.desk
        self._check_allowed(command)
        seconds = time.monotonic() - self.turn_began if self.turn_began and desk.playback.waits else 0
        events = desk.take.act(command, seconds)
        answer = next(
            (event for event in events if isinstance(event, Rejected | Remark | Queried | Expired)), None
        )
        # A held order that fails at the unlock is somebody else's refusal.
        if isinstance(answer, Rejected) and answer is events[0]:
            ground = desk.ground_of(answer)
            desk.refusal = answer
            self.tell(f"✗ {refusal_text(answer, ground, desk.shows_answer, self.words)}", "error bold")
            return  # It is between the person and the prompt; the floor does not hear it.
        is_ours = answer is not None and (answer.id is None) == isinstance(command, Step)
        is_ours = is_ours and (not isinstance(answer, Expired) or desk.session.trader_book.concerns(answer))
        desk.message = (ruling(answer, self.words), "warning") if answer and is_ours else None
        desk.picked = desk.picked if isinstance(command, Taxe | Spanne) and not desk.shows_answer else None
        self.turn_began = desk.refusal = None
        desk.playback.holding = any(isinstance(event, AufgabeOpened) for event in events) and bool(desk.kept)
        desk.playback.asked = command.symbol if isinstance(command, Request) else None
        self.prompt.put("")
        if isinstance(command, Step):
            desk.select(command.symbol)
        self.show(events)

    def _check_allowed(self, command: Command) -> None:
        desk = self.desk
        is_dealing = (
            isinstance(command, Enter)
            and command.options.dealing is not None
            and not desk.day.rules.electronic
        )
        if desk.seat is Seat.TRADER:
            is_others = isinstance(command, AboutOrder) and not desk.session.trader_book.owns(command.id)
            if is_dealing or is_others or not isinstance(command, Enter | Compensate | Shout | AboutOrder):
                raise Fault("not-the-traders")
        elif desk.level is not Level.GUIDED and desk.seat is Seat.SKONTROFUEHRER:
            if isinstance(command, Fix) and not (
                command.suffix and (command.price or command.suffix.startswith("-"))
            ):
                raise Fault("say-it-all")
            if isinstance(command, Inform) and not desk.shows_answer:
                raise Fault("no-help")

    def _offer_next_step(self) -> None:
        """Enter on an empty line: the step that is due, ready to send, or else on with the day."""
        desk = self.desk
        if desk.question:
            self.perform("answer")
            return
        if desk.seat is Seat.SPECTATOR and desk.playback.paused and desk.note:
            self.action_pause()
            return
        if desk.choice and desk.level is Level.GUIDED and not desk.playback.is_persons_turn:
            self.prompt.put(spell(desk.choice, self.words.german))
            return
        if not (desk.duty and desk.playback.is_persons_turn):
            self.action_skip()
            return
        desk.select(desk.duty.command.symbol)
        if (
            desk.level is Level.GUIDED
            or not isinstance(desk.duty.command, Step)
            or isinstance(desk.duty.command, Call)
        ):
            self.prompt.put(spell(desk.duty.command, self.words.german))
        self.show([])

    def propose(self, verb: str) -> None:
        self.desk.message = None
        self.prompt.put(proposal(verb, self.desk, self.words.german))
        self.show([])

    def action_start_call(self) -> None:
        self._submit(Call(self.desk.session.now, self.desk.selected))

    def action_start_taxe(self) -> None:
        self.propose("taxe")

    def action_start_spanne(self) -> None:
        self.propose("spanne")

    def action_start_fix(self) -> None:
        self.propose("fix")

    def action_start_announce(self) -> None:
        self.propose("announce")

    def action_start_over(self) -> None:
        self.prompt.put("")
        self.desk.message = self.desk.picked = None
        self.show([])
