"""What a terminal knows of its class. It changes only on the screen's thread, when that takes news in."""

import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from queue import Empty
from typing import Any

from msgspec import Struct

from skontro.core.day import Day
from skontro.core.files.faults import Fault
from skontro.core.market.commands import Command
from skontro.core.market.events import Expired, Queried, Rejected, Remark
from skontro.core.views import Answer, Focus, Heard, View

from .codec import UnreadableError, decode
from .hosted import Reply
from .join_faults import HostsFault, JoinFault
from .terminal_wire import GIVES, Frame, Papers, Place, Refusal, Request, Update, Wish
from .uplink import News, Uplink, Welcome

PATIENCE = 0.7
"""Seconds for which the screen may stand still. After that it waits for nothing until the host answers."""
TO_GET_IN = 30.0

Outcome = Answer | Fault | None
"""Of a line. None for a vote that was taken."""


class Sight(Struct, frozen=True):
    focus: Focus
    view: View
    papers: Papers
    place: Place


class SentLine(Struct):
    n: int
    text: str
    symbol: str | None
    command: Command | None
    heard_before: int
    reply: Reply | None = None


class Mirror:
    day: Day
    focus: Focus
    """The one that the screen wants. That of `sight` is the one that the host has served."""

    def __init__(self, address: str, join: dict[str, str], welcomed: Callable[[str], None]) -> None:
        """Waits for the first view, or raises a Fault. `welcomed` is given the token."""
        self.lang = join["lang"]
        self.heard: list[Heard] = []
        self.trouble: Fault | None = None
        """Why the line is down."""
        self.unanswered: SentLine | None = None
        self.outcomes: deque[Outcome] = deque()
        """Those that came when nobody was waiting for them."""
        self._welcomed = welcomed
        self._sight: Sight | None = None
        self._coming: list[Heard] = []
        self._meant: str | None = None
        """The instrument for which the host takes a line that names none."""
        self._n = 0
        self._ids = count(1)
        self._overdue: int | None = None
        self._granted: Update | None = None
        self._awaited = 0
        self._uplink = Uplink(address, join)
        try:
            if not self._wait(lambda: self._sight is not None, TO_GET_IN):
                raise self.trouble or JoinFault("unreachable", address=address)
        except BaseException:
            self.close()
            raise

    @property
    def sight(self) -> Sight:
        assert self._sight is not None
        return self._sight

    @property
    def is_slow(self) -> bool:
        return self._overdue is not None

    def close(self) -> None:
        self._uplink.close()

    def take_in(self) -> None:
        for _ in range(self._uplink.news.qsize()):
            self._take(self._uplink.news.get())

    def look(self, focus: Focus, lang: str) -> None:
        """If the host does not answer at once, `sight` follows later."""
        if (focus, lang) != (self.focus, self.lang):
            self.focus, self.lang = focus, lang
            self._await(self._post(Wish.VIEW))

    def ask(self, wish: Wish, symbol: str | None = None, place: int = 0) -> Any:
        """Raises a Fault."""
        self._need_the_host()
        update = None if self.is_slow else self._await(self._post(wish, symbol, place))
        if update is None:
            raise self.trouble or JoinFault("slow")
        if update.refusal:
            raise HostsFault(update.refusal)
        try:
            return decode(update.value, GIVES[wish], self.day.rules)
        except UnreadableError as error:
            raise Fault("bad-message") from error

    def say(self, text: str, symbol: str | None, command: Command | None) -> Answer | None:
        """Raises a Fault. Without an answer in time the line stays `unanswered`, and is not given up."""
        self._need_the_host()  # An order that went out minutes later would meet another market.
        if self.unanswered:
            raise JoinFault("one-at-a-time", line=self.unanswered.text)
        self.unanswered = SentLine(self._next_n(), text, symbol, command, len(self.heard))
        request = self._post_line(self.unanswered)
        if self.is_slow or not self._wait(lambda: self.unanswered is None, PATIENCE):
            self._overdue = self._overdue or request
            return None
        if isinstance(outcome := self.outcomes.pop(), Fault):
            raise outcome
        return outcome

    def _need_the_host(self) -> None:
        if self.trouble:
            raise JoinFault("not-sent")

    def _next_n(self) -> int:
        self._n = max(self._n, self.sight.place.latest_n) + 1
        return self._n

    def _post(self, wish: Wish, symbol: str | None = None, place: int = 0) -> int:
        request = Request(next(self._ids), wish, self.focus, self.lang, symbol, place)
        self._meant = symbol or self.focus.symbol
        self._uplink.post(request)
        return request.id

    def _post_line(self, line: SentLine) -> int:
        """Returns the request that fetches what came of it."""
        if (line.symbol or self.focus.symbol) != self._meant:
            self._post(Wish.VIEW, line.symbol)
        self._uplink.post({"type": "line", "n": line.n, "text": line.text})
        return self._post(Wish.VIEW)

    def _await(self, request: int) -> Update | None:
        self._awaited, self._granted = request, None
        if not (self.is_slow or self._wait(lambda: self._granted is not None, PATIENCE)):
            self._overdue = request
        return self._granted

    def _wait(self, has_happened: Callable[[], bool], seconds: float) -> bool:
        until = time.monotonic() + seconds
        with suppress(Empty):
            while not (has_happened() or self.trouble) and (left := until - time.monotonic()) > 0:
                self._take(self._uplink.news.get(timeout=left))
        return has_happened()

    def _take(self, news: News) -> None:
        line = self.unanswered
        match news:
            case Fault():
                self.trouble = news
            case Welcome() if self._sight is None:
                self.day = news.day.as_day()
                self.focus = Focus(self.day.instruments[0].symbol)
                self._welcomed(news.token)
            case Welcome():
                self.trouble = self._overdue = self._meant = None
                self._post_line(line) if line else self._post(Wish.VIEW)
            case Reply() if line and news.n == line.n and news.text == line.text:
                line.reply = news
            case Reply() if line and news.n == line.n:  # The student's page has used the number meanwhile.
                line.n = self._next_n()
                self._post_line(line)
            case Update():
                self._take_frame(news.frame)
                self._granted = news if news.id == self._awaited else self._granted
                self._overdue = None if news.id == self._overdue else self._overdue

    def _take_frame(self, frame: Frame) -> None:
        """What is heard anew shows only once it is complete."""
        self._coming = [] if frame.is_anew else self._coming
        self._coming += frame.heard
        if not frame.is_whole:
            self._post(Wish.VIEW)
            return
        view, papers, place = frame.view, frame.papers, frame.place
        if was := self._sight:
            view, papers, place = view or was.view, papers or was.papers, place or was.place
        if view and papers and place:
            self.heard, self._sight = self._coming, Sight(frame.focus, view, papers, place)
            self.focus = self.focus if was else frame.focus
        if notice := frame.notice:
            self.outcomes.append(HostsFault(notice) if isinstance(notice, Refusal) else notice)
        if (line := self.unanswered) and line.reply:
            self.unanswered = None
            self.outcomes.append(self._outcome(line, line.reply))

    def _outcome(self, line: SentLine, reply: Reply) -> Outcome:
        """The reply names its events as a program has them. The screen needs them as they were heard."""
        reasons = [event.get("reason") for event in reply.events]
        rulings = (
            (each, each.event)
            for each in self.heard[line.heard_before :]
            if each.is_own and isinstance(each.event, Rejected | Remark | Queried | Expired)
        )
        heard, ruling = next((found for found in rulings if found[1].reason in reasons), (None, None))
        if reply.ok:
            return Answer(line.command, remark=ruling if reply.message else None) if line.command else None
        if line.command and heard:
            return Answer(line.command, heard)
        return HostsFault(Refusal(reply.reason or "", reply.message or ""))
