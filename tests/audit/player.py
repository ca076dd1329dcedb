"""Has the product play a plan."""

import json
import signal
import traceback
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from pathlib import Path

from skontro.core.files.day_file import day_from_text
from skontro.core.files.json_lines import json_lines
from skontro.core.journal import Origin
from skontro.core.market.events import Rejected
from skontro.core.market.moment import SECOND, midnight
from skontro.core.market.price import decimal_text
from skontro.core.room.room import Room

from .plan import seconds

CPU_SECONDS = 5


@dataclass
class Record:
    """The events as their JSON has them, and what events cannot tell."""

    events: list[dict]
    refused_seats: list[str] = field(default_factory=list)
    """The reason of each refusal that an automatic seat met."""
    crash: str | None = None
    accounts: dict[str, tuple[int, Decimal]] = field(default_factory=dict)
    """The position and the fees that the Skontroführer is shown at the end, by symbol."""


class _Watched(Room):
    def __init__(self, day):
        super().__init__(day)
        self.refused_seats = []

    def submit(self, command, origin, *more):
        events = super().submit(command, origin, *more)
        if origin is Origin.AUTOMATIC and events and isinstance(events[0], Rejected):
            self.refused_seats.append(f"{type(command).__name__} {events[0].reason}")
        return events


def load(plan):
    return day_from_text(plan.text())


def play(plan, until=None):
    """To the end, or up to a date and time."""
    room, events, crash = _Watched(load(plan)), [], None
    try:
        with _cpu_limit():
            events.extend(room.advance(_moment(*until)) if until else room.play())
    except TimeoutError:
        crash, events = "it does not end", []
    except Exception as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        crash = f"{type(error).__name__} in {frame.name} of {Path(frame.filename).name}"
    lines = b",".join(b"".join(json_lines(events)).splitlines())
    accounts = {
        symbol: (account.position, Decimal(decimal_text(account.fees)))
        for symbol, account in room.exchange.own_book.accounts.items()
    }
    return Record(json.loads(b"[%s]" % lines), room.refused_seats, crash, accounts)


def _moment(day, time):
    return midnight(date.fromisoformat(day)) + seconds(time) * SECOND


@contextmanager
def _cpu_limit():
    def give_up(*_):
        raise TimeoutError

    before = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
