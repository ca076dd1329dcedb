"""Writes a session down as it goes: each command with its events, and how each price came about."""

from collections.abc import Mapping
from typing import cast

from ..exchange import Exchange
from ..floor.calculation import Calculation
from ..floor.skontro import Skontro
from ..journal import Entry, Origin
from ..market.commands import Command, Shout, Step
from ..market.events import Announced, Event, Priced, Rejected
from .sights import Ground


class Grounds(dict[Event, Ground]):
    """The calculation behind each price, announcement and refused step."""


class Scribe:
    def __init__(self, exchange: Exchange, skontros: Mapping[str, Skontro], grounds: Grounds) -> None:
        self._exchange = exchange
        self._skontros = skontros
        self.grounds = grounds
        self.entries: list[Entry] = []
        """What has happened since somebody last emptied it."""

    def apply(self, command: Command, origin: Origin, seconds: float) -> list[Event]:
        events, grounds = self._exchange.apply_with_grounds(command)
        if events or origin is not Origin.CLOCK:
            self.entries.append(Entry(origin, command, tuple(events), seconds))
        # A repeated price keeps its first calculation, so that seeking does not fill the memory.
        known = self.grounds
        for event, found in grounds:
            known.setdefault(event, cast(Ground, found))
        for event in events if self._skontros else ():
            if ground := self._on_the_floor(event, command):
                known[event] = ground if isinstance(event, Rejected) else known.get(event, ground)
        return events

    def _on_the_floor(self, event: Event, command: Command) -> Calculation | None:
        skontro = self._skontros.get(event.symbol)
        if skontro is None:
            return None
        if isinstance(event, Announced) and skontro.today.announcement:
            return skontro.today.announcement.ground
        if isinstance(event, Rejected) and isinstance(command, Step):
            return skontro.calculation()
        return skontro.latest if isinstance(event, Priced) and isinstance(command, Step | Shout) else None
