"""Opens the DAY of a command, which may be an order table."""

from collections.abc import Callable
from functools import wraps
from typing import Any, NamedTuple

import click

from skontro.core.day import Day
from skontro.core.files.faults import Fault, Place
from skontro.core.files.recording import Recording
from skontro.core.files.samples import is_table, open_day
from skontro.core.files.table_books import TableTerms
from skontro.core.journal import ShowProgress

from ..text.readings import reading_lines
from .language import words
from .options import PRICE, RULEBOOK

Callback = Callable[..., None]


class TableOptions(NamedTuple):
    last: int | None = None
    tick: int | None = None
    sheet: str | None = None
    rules: str | None = None

    def open(
        self, name: str, progress: ShowProgress, rulebook: str | None = None
    ) -> tuple[Day, Recording | None]:
        """`rulebook` is for the commands that play any day under another."""
        terms = TableTerms(self.last, self.tick, self.sheet)
        opened = open_day(name, rulebook or self.rules, progress, terms)
        if not is_table(name):
            self.refuse(name)
        return opened

    def refuse(self, name: str) -> None:
        for option, value in self._asdict().items():
            if value is not None:
                raise Fault("only-for-tables", word=f"--{option}").at(Place(name))


def table_options(with_rules: bool = True) -> Callable[[Callback], Callback]:
    """The command gets them all as `table`. Without `with_rules` it has a --rules of its own."""
    kinds = {"last": PRICE, "tick": PRICE, "sheet": None} | ({"rules": RULEBOOK} if with_rules else {})

    def decorate(command: Callback) -> Callback:
        @wraps(command)
        def with_table(**given: Any) -> None:
            table = TableOptions(**{name: given.pop(name) for name in kinds})
            command(table=table, **given)

        for name, kind in reversed(kinds.items()):
            click.option(f"--{name}", type=kind, metavar=None if kind else "NAME")(with_table)
        return with_table

    return decorate


def tell_of_table(name: str, day: Day) -> None:
    """How it was read and what was assumed, apart from the command's own output."""
    if is_table(name):
        lines = (line for reading in day.tables for line in reading_lines(reading, words()))
        click.echo("\n".join((*lines, words().prose(day.briefing))), err=True)
