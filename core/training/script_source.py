"""A day's script, played line by line."""

from ..day import Day
from ..market.commands import Command, Confirm, Halt, Resume, new_id
from ..market.events import Event, Queried
from ..market.moment import Moment
from ..market.terms import Seat
from .seats import seat_of


class ScriptFacts:
    """What can be known of a script beforehand. It never changes."""

    def __init__(self, day: Day) -> None:
        symbols = [instrument.symbol for instrument in day.instruments]
        self.commands = day.script
        self.ids = frozenset(order_id.casefold() for command in day.script if (order_id := new_id(command)))
        self.confirms = frozenset(
            command.id.casefold() for command in day.script if isinstance(command, Confirm)
        )
        halted = {command.symbol for command in day.script if isinstance(command, Halt)}

        def seat_filled_by(command: Command) -> Seat | None:
            ends_interruption = isinstance(command, Resume) and halted.isdisjoint(("", command.symbol))
            return Seat.MANAGEMENT if ends_interruption and day.rules.electronic else seat_of(command)

        self.posts: frozenset[tuple[Seat, str]] = frozenset(
            (seat, symbol)
            for command in day.script
            if (seat := seat_filled_by(command))
            for symbol in ([command.symbol] if command.symbol else symbols)
        )


class ScriptSource:
    def __init__(self, facts: ScriptFacts) -> None:
        self._facts = facts
        self._line = 0
        self._answer: Confirm | None = None
        self._has_just_spoken = False

    @property
    def next_at(self) -> Moment | None:
        commands = self._facts.commands
        return (
            self._answer.at
            if self._answer
            else commands[self._line].at
            if self._line < len(commands)
            else None
        )

    def take(self) -> Command:
        if answer := self._answer:
            self._answer = None
            return answer
        self._line += 1
        self._has_just_spoken = True
        return self._facts.commands[self._line - 1]

    def catch_up(self, now: Moment, own: Command | None) -> None:
        if own is not None and self.next_at is not None:
            self.take()

    def hear(self, events: list[Event]) -> None:
        """A customer who is asked stands by the order, unless the script gives the answer itself."""
        match events[-1:] if self._has_just_spoken else []:
            case [Queried(at=at, id=str(order_id))] if order_id.casefold() not in self._facts.confirms:
                self._answer = Confirm(at, "", order_id)
        self._has_just_spoken = False
