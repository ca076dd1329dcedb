"""What the students' page is sent: those of its parts that have changed, and the new lines of the talk."""

import time
from collections import deque
from typing import Annotated, Any

from msgspec import Meta, Raw, Struct

from skontro.core.classroom.roster import Student
from skontro.core.files.faults import Fault
from skontro.core.files.spelling import spell
from skontro.core.market import events as ev
from skontro.core.market.terms import Phase, Seat
from skontro.core.training.coach import LAST_HINT
from skontro.core.views import Answer, Heard, TradingView

from ..control.display import Display
from ..text.coaching import hint_text, refusal_text
from ..text.narration import ruling
from ..text.seats import seat_text
from ..text.words import Words, plain
from .audience import Audience, Message
from .hosted import HostedClass
from .parts import Part, books, steps, trader
from .parts.debrief import debrief
from .parts.question import vote
from .parts.shared import Encoded, encoded, shared_by
from .parts.talk import Talk
from .visit import converted

BETWEEN_TIMES = 1.0
BETWEEN_VIEWS = 4.0
"""Seconds, for a Händler whom nothing concerns. A view is most of what a page costs, and all that can
have changed in it is the worth of a position and a place in a queue."""
RUMOURS, TRADES = 2, 4


class Look(Struct):
    symbol: str
    picked: Annotated[int, Meta(gt=0, lt=2**53)] | None = None


class ForPage(Audience):
    def __init__(self, hosted: HostedClass, student: Student, words: Words) -> None:
        super().__init__(hosted, student, words)
        self._shared = shared_by(hosted, words)
        self._display = Display(self.connection)
        self.symbol = self._display.selected
        self._talk = Talk(self._display, self._shared, words)
        self._heard: list[Heard] = []
        self._count = 0
        self._rumours: deque[ev.Rumoured] = deque(maxlen=RUMOURS)
        self._trades: deque[ev.Traded] = deque(maxlen=TRADES)
        self._own: Encoded = {}
        self._own_at = 0.0
        self._timed_for: object = None
        self._sent: Encoded = {}
        self._debrief: Part | None = None
        self._kept = self._display.view.kept
        self._due_in: str | None = None
        self._notice = hosted.notices.get(student.bank)

    def updates(self, is_urgent: bool) -> list[Message]:
        shared, poll = self._shared, self.hosted.poll
        shared.catch_up()
        message: dict[str, Any] = {}
        if poll:  # A book could give the answer away, so there is nothing else meanwhile.
            parts = shared.question(poll)
            parts |= encoded({"me": self._me(), "vote": vote(poll, self.student.bank, self.words)})
        else:
            self._keep_own_parts_fresh(self._listen() or is_urgent)
            is_trader = self._display.view.seat is Seat.TRADER
            parts = shared.board() | shared.instrument(self._display.selected, is_trader) | self._own
            message = {"talk": self._talk.news(), "told": self._new_notice()}
        parts |= shared.clock()
        changed = {name: Raw(part) for name, part in parts.items() if self._sent.get(name) != part}
        message["parts"] = dict.fromkeys(self._sent.keys() - parts.keys()) | changed
        self._sent = parts
        news = {key: value for key, value in message.items() if value}
        return [{"type": "page", **news}] if news else []

    def handle(self, message: dict[str, Any]) -> Message | None:
        if message["type"] == "look":
            look = converted(message, Look)
            if look.symbol in self._display.names:
                self._select(look.symbol)
                self._display.look(picked=look.picked)
            return None
        if message["type"] != "hint":
            return super().handle(message)
        try:
            return {"type": "told", "told": (self._hint(), "accent")}
        except Fault as fault:
            return {"type": "told", "told": (self.words.fault(fault), "error")}

    def _keep_own_parts_fresh(self, has_changed: bool) -> None:
        moment, trading = time.monotonic(), self._display.view.trading
        if has_changed or moment >= self._own_at + (BETWEEN_VIEWS if trading else BETWEEN_TIMES):
            self._own, self._own_at = encoded(self._own_parts()), moment
        if (trading := self._display.view.trading) and "debrief" not in self._own:
            made_for = self._own_at, self._shared.now
            if has_changed or made_for != self._timed_for:
                self._own |= encoded({"clients": trader.clients(trading, self._shared.now, self.words)})
                self._timed_for = made_for

    def _hint(self) -> str:
        if self.hosted.poll or (hint := self.connection.hint()) is None:
            return self.words("coach.nothing-due")
        return self.words("coach.hint", number=hint.number, of=LAST_HINT, text=hint_text(hint, self.words))

    def _select(self, symbol: str) -> None:
        self._display.select(symbol)
        self.symbol = symbol

    def _listen(self) -> bool:
        """Whether the student's own parts may have changed. What a Händler merely overhears leaves them."""
        heard, display = self.connection.window.heard, self._display
        is_anew, self._heard = heard is not self._heard, heard
        if is_anew:
            self._count, self._debrief = 0, None
            self._rumours.clear()
            self._trades.clear()
        new, self._count = heard[self._count :], len(heard)
        follows_all = display.view.seat is not Seat.TRADER or display.instrument.is_quote_mine
        matters = is_anew or (bool(new) and follows_all)
        for each in new:
            matters = matters or each.aloud is None or each.is_own or self._concerns_everybody(each.event)
            if isinstance(each.event, ev.Rumoured):
                self._rumours.appendleft(each.event)
            elif isinstance(each.event, ev.Traded):
                self._trades.appendleft(each.event)
            elif (
                isinstance(each.event, ev.Priced)
                and each.event.symbol == self.symbol
                and display.focus.picked
            ):
                display.look(picked=None)
        if new and not is_anew:
            display.channels.show(len(heard))
        return matters

    def _concerns_everybody(self, event: ev.Event) -> bool:
        """Only a view tells whose a quote on request is."""
        is_on_request = self._display.instrument.phase is Phase.ON_REQUEST
        return isinstance(event, ev.DayEnded | ev.PhaseBegan) or (
            is_on_request and isinstance(event, ev.Quoted)
        )

    def _me(self) -> Part:
        student, form = self.student, self._display.customs.form
        return {
            "name": student.name,
            "bank": student.bank,
            "seat": student.seat,
            "role": seat_text(student.seat, student.symbols, self._display.day, self.words),
            "day": plain(self.words.prose(self._display.day.title)),
            "talk": self.words(f"screen.{form}.talk"),
        }

    def _own_parts(self) -> dict[str, Any]:
        display = self._display
        display.update()
        self._follow()
        view = display.view
        if view.is_over:
            window = self.connection.window
            self._debrief = self._debrief or debrief(
                {seat: window.result(seat) for seat in window.who.marks_by_seat},
                self._shared.standings(),
                self.student.bank,
                display,
                self.words,
            )
            return {"me": self._me(), "debrief": self._debrief}
        parts = self._for_a_trader(view.trading) if view.trading else self._for_another_seat()
        return {"me": self._me(), "selected": display.selected, **parts}

    def _follow(self) -> None:
        """To a new seat's instrument, and to where a step has just become due."""
        view = self._display.view
        due_in = view.duty.symbol if view.duty else None
        if view.kept != self._kept and view.kept and self.symbol not in view.kept:
            self._select(view.kept[0])
        if due_in and due_in != self._due_in:
            self._select(due_in)
        self._kept, self._due_in = view.kept, due_in

    def _for_a_trader(self, trading: TradingView) -> dict[str, Any]:
        display, words, here = self._display, self.words, self._display.instrument
        parts: dict[str, Any] = {
            "rumours": trader.rumours(self._rumours, display, words),
            "orders": trader.orders(trading, words),
            "trades": trader.trades(self._trades, words),
            "account": trader.account(trading, display, words),
        }
        if here.is_quote_mine:
            parts["hits"] = trader.hits(here, self.hosted.classroom.timeline.room.models[here.symbol], words)
        return parts

    def _for_another_seat(self) -> dict[str, Any]:
        display, words, view, here = self._display, self.words, self._display.view, self._display.instrument
        deadlines, bank = self.hosted.classroom.deadlines, self.student.bank
        parts: dict[str, Any] = {
            "task": steps.task(display, deadlines.left_for(bank), bank in deadlines.passed_over, words),
            "steps": steps.steps(display, words),
        }
        if view.sees_book and here.has_steps:
            parts["ladder"] = books.ladder(display, words)
        elif view.sees_book:
            model = display.board.listings[here.symbol].instrument.model
            parts["depth"] = books.depth(view.book, here, model, words)
        if view.own_book and view.seat is Seat.SKONTROFUEHRER:
            parts["account"] = steps.own_book(view.own_book, display, words)
        return parts

    def _new_notice(self) -> tuple[str, str] | None:
        """What came of a `fix` that had to wait."""
        before, self._notice = self._notice, self.hosted.notices.get(self.student.bank)
        return None if self._notice is None or self._notice is before else _told(self._notice, self.words)


def _told(notice: Answer | Fault, words: Words) -> tuple[str, str]:
    if isinstance(notice, Fault):
        return f"✗ {words.fault(notice)}", "error"
    if notice.refusal and isinstance(refusal := notice.refusal.event, ev.Rejected):
        return f"✗ {refusal_text(refusal, None, words)}", "error"
    if notice.remark:
        return ruling(notice.remark, words), "warning"
    return f"✓ {spell(notice.command, words.german)}", "up"
