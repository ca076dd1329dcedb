"""A day's script, played line by line."""

from operator import attrgetter

from ..day import Day
from ..market.commands import Cancel, ClientOrder, Command, Confirm, Enter, Halt, News, Resume
from ..market.events import Event, Queried
from ..market.moment import NEVER, Moment
from ..market.order_ids import NamedIds
from .jobs import Job, Post, job_of

USUAL = frozenset((Enter, Cancel))


class ScriptFacts:
    """What can be known of a script beforehand. It never changes."""

    def __init__(self, day: Day) -> None:
        symbols = [instrument.symbol for instrument in day.instruments]
        self.commands = day.script
        self.moments = [*map(attrgetter("at"), day.script), NEVER]
        self.ids = NamedIds(day.script)
        rare = [command for command in day.script if type(command) not in USUAL]
        self.confirms = frozenset(command.id.casefold() for command in rare if isinstance(command, Confirm))
        halted = {command.symbol for command in rare if isinstance(command, Halt)}

        def job_done_by(command: Command) -> Job | None:
            ends_interruption = isinstance(command, Resume) and halted.isdisjoint(("", command.symbol))
            return Job.PERMIT if ends_interruption else job_of(command)

        self.news = [command for command in rare if isinstance(command, News)]
        self.has_clients = any(isinstance(command, ClientOrder) for command in rare)
        self.posts: frozenset[Post] = frozenset(
            (job, symbol)
            for command in rare
            if (job := job_done_by(command))
            for symbol in ([command.symbol] if command.symbol else symbols)
        )


class ScriptSource:
    def __init__(self, facts: ScriptFacts) -> None:
        self._facts = facts
        self._line = 0
        self._answer: Confirm | None = None
        self.next_at: Moment = facts.moments[0]

    def take(self) -> Command:
        command: Command
        if self._answer:
            command, self._answer = self._answer, None
        else:
            command = self._facts.commands[self._line]
            self._line += 1
        self.next_at = self._facts.moments[self._line]
        return command

    def skip(self) -> None:
        if self.next_at != NEVER:
            self.take()

    def answer(self, event: Event) -> None:
        """A customer who is asked stands by the order, unless the script gives the answer itself."""
        if isinstance(event, Queried) and event.id and event.id.casefold() not in self._facts.confirms:
            self._answer, self.next_at = Confirm(event.at, "", event.id), event.at
