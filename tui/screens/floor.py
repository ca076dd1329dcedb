"""The floor screen: its panels, its clock and its prompt."""

import time
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.timer import Timer
from textual.widgets import Input, Static

from skontro.core.day import Day
from skontro.core.files.faults import Fault
from skontro.core.files.language import VERB_BY_WORD
from skontro.core.files.spelling import spell
from skontro.core.files.values import parse_price
from skontro.core.market.commands import Call, Command, Step
from skontro.core.market.events import DayEnded, Event, Queried, Rejected, Remark
from skontro.core.market.moment import date_of
from skontro.core.market.price import UNIT
from skontro.core.training.seats import Seat

from ..actions import ACTION_BY_WORD, ACTIONS, STEP_ACTIONS
from ..completion import completions, first_words
from ..desk import Desk
from ..playback import SPEEDS, USUAL_SPEED
from ..proposals import PRICED_VERBS, proposal, verb_of
from ..reports.help import prose
from ..reports.kursblatt import kursblatt
from ..reports.ledger import limit_log, schlussnoten
from ..reports.orders import orders_report
from ..reports.own_book import own_book_report
from ..reports.price import price_report
from ..text.narration import ruling
from ..text.words import plain
from ..widgets.key_bar import KeyBar
from ..widgets.kurstafel import Kurstafel
from ..widgets.masthead import Masthead
from ..widgets.own_book import OwnBookPanel
from ..widgets.panel import Panel
from ..widgets.prompt import Hint, Prompt
from ..widgets.rolls import Roll, Talk, Tape
from ..widgets.skontro import SkontroPanel
from ..widgets.spotlight import Spotlight
from ..widgets.step_bar import StepBar
from .base import BaseScreen
from .sheet import Sheet

FRAME = 1 / 20
LONGEST_FRAME = 0.25
FLASH_SECONDS = 0.7
ENTRIES_A_PAGE = 4
NOTES_SHOWN = 200


class FloorScreen(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(action.key, action.name, show=False, priority=True) for action in ACTIONS if action.key
    ]
    AUTO_FOCUS = "Prompt"

    def __init__(self, day: Day, seat: Seat, speed: float = USUAL_SPEED) -> None:
        super().__init__()
        self.desk = Desk(day, seat, speed)
        self.prompt = Prompt(lambda line: completions(line, self.desk, self.words.german))
        self._clock: Timer | None = None
        self._flash: Timer | None = None
        self._last_frame = 0.0

    def compose(self) -> ComposeResult:
        desk = self.desk
        yield Masthead(desk)
        with Horizontal(id="hall"):
            with Vertical(id="left"):
                yield from (Spotlight(desk), Kurstafel(desk), Talk(desk))
            with Vertical(id="right"):
                yield from (SkontroPanel(desk), OwnBookPanel(desk), Tape(desk))
        yield StepBar(desk)
        yield Horizontal(Static(" › ", id="chevron"), self.prompt, id="line")
        yield Hint(desk)
        keeps_book = desk.session.seat is Seat.SKONTROFUEHRER
        shown = [a for a in ACTIONS if a.in_key_bar and (keeps_book or a not in STEP_ACTIONS)]
        yield KeyBar(sorted(((a.key, a.name) for a in shown if a.key), key=lambda key: (len(key[0]), key)))

    def on_mount(self) -> None:
        self.query_one(Kurstafel).styles.height = len(self.desk.names) + 2
        self._clock = self.set_interval(FRAME, self._frame, pause=True)
        if self.desk.day.briefing and self.desk.session.seat is not Seat.SPECTATOR:
            self.action_briefing()

    def on_screen_resume(self) -> None:
        self.show([])

    def palette_actions(self) -> list[str]:
        return [action.name for action in ACTIONS if action.name not in ("commands", "theme", "show")]

    def restyle(self) -> None:
        self.desk.message = None
        super().restyle()

    # The clock

    def _frame(self) -> None:
        now = time.monotonic()
        seconds, self._last_frame = min(now - self._last_frame, LONGEST_FRAME), now
        self.show(self.desk.playback.tick(seconds) if self.is_active else [])

    def show(self, events: list[Event]) -> None:
        """Take the events in and draw once."""
        desk, on_tape = self.desk, len(self.desk.tape)
        # A half-typed line must not come to mean another instrument.
        desk.take_in(events, follow=not self.prompt.value)
        if len(desk.tape) > on_tape and self.app.animation_level != "none":
            self._start_flash()
        for panel in self.query(Panel):
            panel.redraw()
        if self._clock and self.is_active and desk.playback.is_running:
            self._last_frame = max(self._last_frame, time.monotonic() - FRAME)
            self._clock.resume()
        elif self._clock:
            self._clock.pause()
        if any(isinstance(event, DayEnded) for event in events):
            self.action_kursblatt()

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
        self.desk.message = (
            self.words("screen.clock.waits" if playback.waits else "screen.clock.goes-on"),
            "text",
        )
        self.show([])

    # The prompt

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
        try:
            self._obey(line)
        except Fault as fault:
            desk.message = f"✗ {self.words.fault(fault)}", "error bold"
            self.prompt.put(line)
            self.show([])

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
        events = desk.session.submit(command)
        answer = next((event for event in events if isinstance(event, Rejected | Remark | Queried)), None)
        # A held order that fails at the unlock is somebody else's refusal.
        if isinstance(answer, Rejected) and answer is events[0]:
            desk.message = f"✗ {ruling(answer, self.words)}", "error bold"
            events = []  # It is between the person and the prompt; the floor does not hear it.
        else:
            is_ours = answer is not None and (answer.id is None) == isinstance(command, Step)
            desk.message = (ruling(answer, self.words), "warning") if answer and is_ours else None
            desk.picked = None
            self.prompt.put("")
            if isinstance(command, Step):
                desk.select(command.symbol)
        self.show(events)

    def _offer_next_step(self) -> None:
        """Enter on an empty line: the step that is due, ready to send, or else on with the day."""
        desk = self.desk
        if desk.duty and desk.duty.due <= desk.session.now:
            desk.select(desk.duty.command.symbol)
            self.prompt.put(spell(desk.duty.command, self.words.german))
            self.show([])
        else:
            self.action_skip()

    def _propose(self, verb: str) -> None:
        self.desk.message = None
        self.prompt.put(proposal(verb, self.desk, self.words.german))
        self.show([])

    def action_start_call(self) -> None:
        self._submit(Call(self.desk.session.now, self.desk.selected))

    def action_start_taxe(self) -> None:
        self._propose("taxe")

    def action_start_spanne(self) -> None:
        self._propose("spanne")

    def action_start_fix(self) -> None:
        self._propose("fix")

    def action_start_announce(self) -> None:
        self._propose("announce")

    def action_start_over(self) -> None:
        self.prompt.put("")
        self.desk.message = self.desk.picked = None
        self.show([])

    # Looking around

    def action_next(self) -> None:
        self.desk.select_neighbour(1)
        self.show([])

    def action_previous(self) -> None:
        self.desk.select_neighbour(-1)
        self.show([])

    def action_show(self, word: str = "") -> None:
        symbol = self.desk.language.symbols.get((word or self.desk.selected).casefold())
        if symbol is None:
            raise Fault("unknown-symbol", word=word).suggesting(word, self.desk.names)
        self.desk.select(symbol)
        self.show([])

    def action_higher(self) -> None:
        self.desk.walk(1)
        self._use_picked_price()

    def action_lower(self) -> None:
        self.desk.walk(-1)
        self._use_picked_price()

    def action_older(self) -> None:
        for roll in self.query(Roll):
            roll.roll(-ENTRIES_A_PAGE)

    def action_newer(self) -> None:
        for roll in self.query(Roll):
            roll.roll(ENTRIES_A_PAGE)

    @on(Kurstafel.Chosen)
    def _chosen(self, message: Kurstafel.Chosen) -> None:
        self.action_show(message.symbol)

    @on(SkontroPanel.Picked)
    def _picked(self, message: SkontroPanel.Picked) -> None:
        self.desk.picked = message.price
        self._use_picked_price()

    def _use_picked_price(self) -> None:
        line, duty = self.prompt.value, self.desk.duty
        if not line and duty and duty.command.symbol == self.desk.selected:
            line = spell(duty.command)
        verb = verb_of(line)
        if verb in PRICED_VERBS:
            self._propose(verb)
        else:
            self.show([])

    # Sheets

    def action_why(self) -> None:
        view = self.desk.view
        standing = view.calculation
        in_hand = view.locked or view.last_price is None or (standing is not None and standing.volume > 0)
        if calculation := standing if in_hand else view.last_price:
            key = "screen.why-now" if in_hand else "screen.why-last"
            title = self.words(key, symbol=self.desk.selected, kind=calculation.setting.kind)
            self.app.push_screen(Sheet(title, price_report(calculation, self.words)))

    def action_orders(self) -> None:
        title = self.words("screen.orders-of", symbol=self.desk.selected)
        self.app.push_screen(
            Sheet(title, orders_report(self.desk.view.orders, date_of(self.desk.session.now), self.words))
        )

    def action_kursblatt(self) -> None:
        self.app.push_screen(Sheet("Kursblatt", kursblatt(self.desk.board, self.desk.day.rules, self.words)))

    def action_notes(self) -> None:
        self.app.push_screen(
            Sheet("Schlussnoten", schlussnoten(self.desk.ledger, self.words, newest=NOTES_SHOWN))
        )

    def action_own(self) -> None:
        report = own_book_report(self.desk.session, self.desk.board, self.words)
        self.app.push_screen(Sheet(self.words("screen.own-book"), report))

    def action_log(self) -> None:
        desk = self.desk
        entries = [entry for symbol in desk.names for entry in desk.session.view(symbol).limit_log]
        self.app.push_screen(
            Sheet(self.words("screen.limit-log"), limit_log(entries or desk.ledger.limit_log, self.words))
        )

    def action_briefing(self) -> None:
        words, day = self.words, self.desk.day
        text = words.prose(day.briefing) or words.prose(day.teaches) or words("screen.no-briefing")
        self.app.push_screen(Sheet(plain(words.prose(day.title)), prose(text), "screen.begin", wide=False))

    def action_lobby(self) -> None:
        self.skontro.to_lobby()
