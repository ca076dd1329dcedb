"""What `skontro join` is sent: the values that a screen would get from the student's own connection."""

import math
import time
from typing import Any, TypeVar

from msgspec.structs import replace

from skontro.core.classroom.roster import Student
from skontro.core.day import LANGUAGES
from skontro.core.files.faults import Fault
from skontro.core.training.result import Result
from skontro.core.views import Answer, Focus, Heard, View

from ..text.class_words import ClassWords
from ..text.words import Words
from .audience import Audience, Message
from .codec import encode
from .hosted import HostedClass
from .parts.blocks import blocks
from .poll import Poll, Reveal
from .terminal_wire import Asked, Block, Frame, OpenDay, Papers, Place, Refusal, Request, Update, Wish
from .visit import converted

T = TypeVar("T")

MOST_HEARD = 500
"""In one frame, so that a latecomer does not hold the class up."""
BETWEEN_RESULTS = 1.0
"""Seconds. A result walks the whole day."""


class ForTerminal(Audience):
    def __init__(self, hosted: HostedClass, student: Student, words: Words) -> None:
        super().__init__(hosted, student, words)
        self._day = day = self.connection.day
        self._symbols = {instrument.symbol for instrument in day.instruments}
        self._focus = Focus(next(iter(student.symbols), day.instruments[0].symbol))
        self._heard: list[Heard] | None = None
        self._told = 0
        self._sent: dict[str, object] = {}
        self._notice = hosted.notices.get(student.bank)
        self._result: tuple[Result, float, bool] | None = None

    def welcome(self) -> dict[str, Any]:
        return {"day": encode(OpenDay.of(self._day))}

    def updates(self, is_urgent: bool) -> list[Message]:
        frame = self._frame()
        is_news = frame.is_anew or frame.heard or frame.view or frame.papers or frame.place or frame.notice
        return [Update(encode(frame, self._day.rules))] if is_news else []

    def handle(self, message: dict[str, Any]) -> Message:
        request = converted(message, Request)
        focus, symbol = request.focus, request.symbol or request.focus.symbol
        is_price = focus.picked is None or 0 < focus.picked < 2**63
        if not ({focus.symbol, symbol} <= self._symbols and is_price and request.lang in LANGUAGES):
            raise Fault("bad-message")
        if self.student.is_removed:
            raise Fault("removed")
        self._focus, self.symbol = focus, symbol
        if request.lang != self.words.language:
            self.words = ClassWords(request.lang)
        try:
            value, refusal = encode(self._grant(request, symbol), self._day.rules), None
        except Fault as fault:
            value, refusal = None, self._worded(fault)
        return Update(encode(self._frame(), self._day.rules), request.id, value, refusal)

    def _grant(self, request: Request, symbol: str) -> object:
        connection, window, focus = self.connection, self.connection.window, self._focus
        match request.wish:
            case Wish.LIMIT_LOG:
                return window.limit_log(focus)
            case Wish.PRICE_IN_HAND:
                return window.has_price_in_hand(focus)
            case Wish.LATEST_CALCULATION:
                return window.latest_calculation(focus)
            case Wish.EXPLANATION if window.heard is self._heard and request.place < self._told:
                return window.explain(window.heard[request.place], focus)
            case Wish.EXPLANATION:
                raise Fault("nothing-later")
            case Wish.RESULT:
                return self._recent_result()
            case Wish.HINT:
                return connection.hint()
            case Wish.REVEAL if window.who.sees_book(symbol):
                connection.reveal(symbol)
            case Wish.WHY:
                return self._why()
        return None

    def _why(self) -> list[Block]:
        poll = self.hosted.poll
        if poll is None or poll.reveal is not Reveal.SOLUTION:
            raise Fault("no-question")
        return [Block(**each) for each in blocks(poll.why(self.words))]

    def _recent_result(self) -> Result:
        now, is_over = time.monotonic(), self.hosted.classroom.timeline.room.is_over
        if not (self._result and now < self._result[1] and is_over == self._result[2]):
            self._result = self.connection.window.result(), now + BETWEEN_RESULTS, is_over
        return self._result[0]

    def _frame(self) -> Frame:
        heard, focus = self.connection.window.heard, self._focus
        if is_anew := heard is not self._heard:
            self._heard, self._told, self._sent, self._result = heard, 0, {}, None
        new = heard[self._told : self._told + MOST_HEARD]
        self._told += len(new)
        if self._told < len(heard):
            return Frame(is_anew, new, False, focus)
        view = self.connection.view(focus)
        if self.hosted.poll:
            view = replace(view, clock=replace(view.clock, is_paused=True))
        parts = self._if_new("view", view), self._papers(view), self._if_new("place", self._place())
        return Frame(is_anew, new, True, focus, *parts, self._new_notice())

    def _if_new(self, part: str, value: T) -> T | None:
        was, self._sent[part] = self._sent.get(part), value
        return None if was == value else value

    def _papers(self, view: View) -> Papers | None:
        window, focus = self.connection.window, self._focus
        made_for = focus, view.heard, view.book, view.shows_answer, view.instruments[focus.symbol], self.words
        if self._if_new("papers", made_for) is None:
            return None
        orders = tuple(window.orders(focus))
        try:
            return Papers(orders, window.calculation(focus))
        except Fault as fault:
            return Papers(orders, self._worded(fault))

    def _place(self) -> Place:
        hosted, student = self.hosted, self.student
        left = hosted.classroom.deadlines.left_for(student.bank)
        seconds = None if left is None else math.ceil(left)
        question = self._asked(hosted.poll) if hosted.poll else None
        is_passed_over = student.bank in hosted.classroom.deadlines.passed_over
        return Place(student.name, student.bank, hosted.latest_n(student), seconds, question, is_passed_over)

    def _asked(self, poll: Poll) -> Asked:
        words, vote = self.words, poll.votes.get(self.student.bank)
        return Asked(
            text=poll.asks(words),
            how=words(f"class.poll.how.{poll.form}"),
            table=poll.table(words),
            styles=poll.styles,
            choices=poll.choices(words),
            reveal=poll.reveal,
            vote=None if vote is None else poll.worded(vote, words),
            spread=poll.spread(words),
            solution=poll.solution(words) if poll.reveal is Reveal.SOLUTION else None,
        )

    def _new_notice(self) -> Answer | Refusal | None:
        """It is left where it is, as the student may have the page open too."""
        was, self._notice = self._notice, self.hosted.notices.get(self.student.bank)
        if self._notice is was:
            return None
        return self._worded(self._notice) if isinstance(self._notice, Fault) else self._notice

    def _worded(self, fault: Fault) -> Refusal:
        return Refusal(fault.code, self.words.fault(fault))
