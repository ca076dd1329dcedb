"""What is the same on every page. It is made once for each language, from what a stranger may know."""

import time
from collections.abc import Callable, Hashable
from typing import Any
from weakref import WeakKeyDictionary

import msgspec

from skontro.core.classroom.classroom import Classroom
from skontro.core.classroom.standings import Standing, standings
from skontro.core.market.events import Event
from skontro.core.market.moment import date_of
from skontro.core.market.views import PUBLIC
from skontro.core.room.bystanders import STRANGER
from skontro.core.room.feed import Feed

from ...reports.board import Board
from ...text.words import Words
from ..hosted import HostedClass
from ..poll import Poll
from . import books, market, trader
from .forms import order_form
from .question import question

Encoded = dict[str, bytes]
"""Parts by name, as JSON. So they are compared quickly, and encoded only once."""
STAYS_FRESH = 0.2
BETWEEN_TIMES = 1.0
"""Seconds. A clock that showed every tick would wake every phone four times as often."""
LINES_KEPT = 2000

_SHARED: WeakKeyDictionary[HostedClass, dict[str, "Shared"]] = WeakKeyDictionary()


def encoded(parts: dict[str, Any]) -> Encoded:
    return {name: msgspec.json.encode(part) for name, part in parts.items()}


def shared_by(hosted: HostedClass, words: Words) -> "Shared":
    by_language = _SHARED.setdefault(hosted, {})
    if words.language not in by_language:
        by_language[words.language] = Shared(hosted.classroom, words)
    return by_language[words.language]


class Shared:
    def __init__(self, classroom: Classroom, words: Words) -> None:
        self._classroom, self._timeline, self._words = classroom, classroom.timeline, words
        self._feed = Feed(self._timeline)
        self._board, self._heard, self._on_board = Board(self._timeline.day.instruments), self._feed.heard, 0
        self._made: dict[Hashable, Any] = {}
        self._made_at = self._timed_at = 0.0
        self.now = self._timeline.room.now
        self._poll: Poll | None = None
        self._number = 0
        self._question: tuple[object, Encoded] = None, {}
        self._lines: dict[Event, msgspec.Raw] = {}

    def catch_up(self) -> None:
        moment, timeline = time.monotonic(), self._timeline
        self._feed.follow(STRANGER)
        heard, is_anew = self._feed.heard, self._feed.heard is not self._heard
        if is_anew:
            self._board, self._heard, self._on_board = Board(timeline.day.instruments), heard, 0
        elif moment < self._made_at + STAYS_FRESH:
            return
        for each in heard[self._on_board :]:
            self._board.note(each.event)
        self._on_board, self._made, self._made_at = len(heard), {}, moment
        if is_anew or moment >= self._timed_at + BETWEEN_TIMES:
            self.now, self._timed_at = timeline.room.now, moment

    def clock(self) -> Encoded:
        hosting, words = self._classroom.hosting, self._words
        is_paused = hosting.clock.is_paused or hosting.is_looking_back
        state = "over" if self._timeline.room.is_over else "paused" if is_paused else ""

        def make() -> dict[str, Any]:
            times = {"date": words.weekday_and_date(date_of(self.now)), "time": words.time(self.now)}
            return {"clock": {**times, "state": state and words(f"screen.clock.{state}")}}

        return self._once(("clock", state), make)

    def board(self) -> Encoded:
        def make() -> dict[str, Any]:
            view, listings = self._timeline.room.public_view, self._board.listings.items()
            return {"board": [market.board_row(each, view(symbol), self._words) for symbol, each in listings]}

        return self._once("board", make)

    def instrument(self, symbol: str, is_for_trader: bool) -> Encoded:
        def make() -> dict[str, Any]:
            room, words, listing = self._timeline.room, self._words, self._board.listings[symbol]
            here, model = room.public_view(symbol), listing.instrument.model
            parts: dict[str, Any] = {
                "stand": market.stand(
                    listing, here, room.exchange.venue.parallel.get(symbol), self.now, words
                ),
                "depth": books.depth(room.models[symbol].book(PUBLIC, books.DEPTH, None), here, model, words),
            }
            if is_for_trader:
                parts["hits"] = trader.hits(here, room.models[symbol], words)
                takes_orders = here.has_steps or parts["depth"]
                parts["order"] = order_form(symbol, here.lot, words) if takes_orders else None
            return parts

        return self._once((symbol, is_for_trader), make)

    def question(self, poll: Poll) -> Encoded:
        if poll is not self._poll:
            self._poll, self._number = poll, self._number + 1
        if self._question[0] != (made_for := (self._number, poll.reveal)):
            self._question = made_for, encoded({"question": question(poll, self._number, self._words)})

        def make() -> dict[str, Any]:
            students = len(self._classroom.roster.present)
            return {"answered": self._words("class.poll.answered", count=len(poll.votes), of=students)}

        return self._question[1] | self._once(("answered", self._number), make)

    def standings(self) -> list[Standing]:
        key = "standings", len(self._timeline.entries)
        if key not in self._made:
            self._made[key] = standings(self._timeline.room)
        found: list[Standing] = self._made[key]
        return found

    def line(self, event: Event, word: Callable[[], msgspec.Raw]) -> msgspec.Raw:
        """Of the talk, for something that was said aloud."""
        if len(self._lines) > LINES_KEPT:
            self._lines.clear()
        if (line := self._lines.get(event)) is None:
            line = self._lines[event] = word()
        return line

    def _once(self, key: Hashable, make: Callable[[], dict[str, Any]]) -> Encoded:
        if key not in self._made:
            self._made[key] = encoded(make())
        made: Encoded = self._made[key]
        return made
