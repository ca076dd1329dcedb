"""What a student's own program is sent: events as `run --json` has them, and a small view."""

import time
from functools import lru_cache
from typing import Any

from msgspec import Raw

from skontro.core.classroom.roster import Student
from skontro.core.files.json_lines import event_json
from skontro.core.market.events import Event
from skontro.core.market.moment import date_of, time_text
from skontro.core.market.price import decimal_text
from skontro.core.views import Focus, Heard, View

from ..text.words import Words
from .audience import Audience, Message
from .hosted import HostedClass

MOST_EVENTS = 1000
"""At once. Whoever has fallen further behind is told how many were skipped."""
BETWEEN_VIEWS = 1.0


class ForProgram(Audience):
    def __init__(self, hosted: HostedClass, student: Student, words: Words) -> None:
        super().__init__(hosted, student, words)
        self._heard: list[Heard] = self.connection.window.heard
        self._told = 0
        self._view: dict[str, Any] = {}
        self._viewed_at = 0.0

    def updates(self, is_urgent: bool) -> list[Message]:
        heard, messages = self.connection.window.heard, list[Message]()
        is_anew, self._heard = heard is not self._heard, heard
        start = max(0 if is_anew else self._told, len(heard) - MOST_EVENTS)
        if is_anew or start < len(heard):
            events = [_encoded(each.event) for each in heard[start:]]
            skipped = start - (0 if is_anew else self._told)
            messages.append({"type": "events", "events": events, "anew": is_anew, "skipped": skipped})
        self._told = len(heard)
        if time.monotonic() >= self._viewed_at + BETWEEN_VIEWS:
            self._viewed_at = time.monotonic()
            if (view := self._fields()) != self._view:
                messages.append(view)
                self._view = view
        return messages

    def _fields(self) -> dict[str, Any]:
        connection, poll = self.connection, self.hosted.poll
        symbol = next(iter(self.student.symbols), connection.day.instruments[0].symbol)
        view = connection.view(Focus(symbol))
        return {
            "type": "view",
            "date": date_of(view.now).isoformat(),
            "time": time_text(view.now),
            "seat": view.seat,
            "symbols": view.kept,
            "paused": view.clock.is_paused or poll is not None,
            "over": view.is_over,
            "prices": {
                each.symbol: {"last": _text(each.last), "bid": _text(each.bid), "ask": _text(each.ask)}
                for each in view.instruments.values()
            },
            **_own(view),
            "question": poll.asks(self.words) if poll else None,
        }


@lru_cache(MOST_EVENTS)
def _encoded(event: Event) -> Raw:
    """Most go to the whole class."""
    return Raw(event_json(event))


def _own(view: View) -> dict[str, Any]:
    book = view.trading or view.own_book
    return {
        "positions": {each.symbol: each.position for each in book.holdings} if book else {},
        "orders": [
            {
                "id": each.id,
                "symbol": each.symbol,
                "side": each.side,
                "qty": each.qty,
                "limit": _text(each.limit),
            }
            for each in (view.trading.orders if view.trading else ())
        ],
        "result": _text(view.money),
    }


def _text(millionths: int | None) -> str | None:
    return None if millionths is None else decimal_text(millionths)
