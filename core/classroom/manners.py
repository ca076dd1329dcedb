"""What keeps one student from spoiling the class for the rest, where the exchange's own rules would not."""

import unicodedata
from collections import defaultdict

from ..files.faults import Fault
from ..files.line import split_words
from ..market import commands as c
from ..market.moment import SECOND, Moment
from ..room.timeline import Timeline
from .allowance import Allowance

LONGEST_WORD = 40
MOST_LINES = 10_000
"""That reach the exchange, and so the recording. It is one every three seconds for eight hours."""
TALK = (c.Press, c.Request, c.AskSize, c.Objection, c.Hinweis)
SECONDS_A_SHOUT, SHOUTS_AT_ONCE = 3, 5
TURN = 20 * SECOND
"""A new request would put off the answer to the last one, and on Quotrix take its quote away."""
FARTHEST = 20
"""Times the last price. A slipped comma is within it, as the exchange has rules of its own for that."""


def legible(line: str) -> str:
    """Its words end up on other people's screens. Raises a Fault."""
    line = "".join(x for x in " ".join(line.split()) if not unicodedata.category(x).startswith("C"))
    if any(len(word) > LONGEST_WORD for word in split_words(line)):
        raise Fault("long-word", most=LONGEST_WORD)
    return line


class Manners:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._seconds = 0.0
        self._shouts: defaultdict[str, Allowance] = defaultdict(
            lambda: Allowance(1 / SECONDS_A_SHOUT, SHOUTS_AT_ONCE, lambda: self._seconds)
        )
        self._turns: dict[str, tuple[str, Moment]] = {}
        """By symbol, who has asked for a quote, and when."""

    def tick(self, seconds: float) -> None:
        self._seconds += seconds

    def check(self, bank: str, command: c.Command) -> None:
        """Raises a Fault."""
        room = self._timeline.room
        who = room.participants[bank]
        if who.lines >= MOST_LINES and not (isinstance(command, c.Cancel) and who.may_cancel(command.id)):
            raise Fault("lines-used-up", most=MOST_LINES)
        if isinstance(command, c.Enter | c.Compensate | c.Amend):
            self._check_prices(bank, command)
        turn = self._turns.get(command.symbol)
        if isinstance(command, c.Request) and turn and 0 <= room.now - turn[1] < TURN:
            raise Fault("just-asked", symbol=command.symbol)
        if isinstance(command, TALK) and not self._shouts[bank].take():
            raise Fault("too-much-talk", seconds=SECONDS_A_SHOUT)

    def was_taken(self, bank: str, command: c.Command) -> None:
        if isinstance(command, c.Request):
            self._turns[command.symbol] = bank, self._timeline.room.now
        elif isinstance(command, c.Accept) and self._turns.get(command.symbol, ("",))[0] == bank:
            del self._turns[command.symbol]

    def _check_prices(self, bank: str, order: c.Enter | c.Compensate | c.Amend) -> None:
        room = self._timeline.room
        who = room.participants[bank]
        symbol = who.orders.symbol_of(who.full_id(order.id)) if isinstance(order, c.Amend) else order.symbol
        last = room.public_view(symbol).last if symbol else None
        others = (order.options.oco_limit, order.options.discover) if isinstance(order, c.Enter) else ()
        for price in filter(None, (order.limit, *others)):
            if last and not last <= price * FARTHEST <= last * FARTHEST**2:
                raise Fault("far-limit", times=FARTHEST)
