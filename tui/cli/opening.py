"""Opens the DAY of a command, which may be an order table."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from skontro.core.day import Day
from skontro.core.files.faults import Fault, Place
from skontro.core.files.samples import is_table, open_day
from skontro.core.files.tables.sheet import DECIMAL_MARKS, Hints, TableTerms, parse_mark, parse_table
from skontro.core.journal import ShowProgress

from ..text.readings import doubt_lines, reading_lines
from .language import words
from .options import PRICE, RULEBOOK, Typed

if TYPE_CHECKING:
    from skontro.core.files.recording import Recording

Callback = Callable[..., None]

OPTIONS = {
    "last": click.option("--last", type=PRICE),
    "tick": click.option("--tick", type=PRICE),
    "sheet": click.option("--sheet", metavar="NAME"),
    "table": click.option("--table", type=Typed("table", parse_table), metavar="N|all"),
    "totals": click.option("--totals/--no-totals", default=None),
    "decimal": click.option(
        "--decimal", type=Typed("mark", parse_mark, DECIMAL_MARKS), metavar="comma|point"
    ),
    "rules": click.option("--rules", type=RULEBOOK),
}


class TableOptions(NamedTuple):
    last: int | None = None
    tick: int | None = None
    sheet: str | None = None
    table: int | None = None
    totals: bool | None = None
    decimal: str | None = None
    rules: str | None = None

    def open(
        self, name: str, progress: ShowProgress, rulebook: str | None = None, with_journal: bool = True
    ) -> tuple[Day, Recording | None]:
        """`rulebook` is for the commands that play any day under another."""
        opened = open_day(name, rulebook or self.rules, progress, self._terms, with_journal)
        if not is_table(name):
            self.refuse(name)
        return opened

    def day_of(self, table: bytes, name: str) -> Day:
        from skontro.core.files.table_day import day_from_table  # Its readers are slow to load.

        return day_from_table(table, name, self.rules, self._terms)

    @property
    def _terms(self) -> TableTerms:
        hints = Hints(table=self.table, totals=self.totals, decimal=self.decimal)
        return TableTerms(self.last, self.tick, self.sheet, hints)

    def refuse(self, name: str) -> None:
        for option, value in self._asdict().items():
            if value is not None:
                raise Fault("only-for-tables", word=f"--{option}").at(Place(name))


def table_options(with_rules: bool = True) -> Callable[[Callback], Callback]:
    """The command gets them all as `table`. Without `with_rules` it has a --rules of its own."""
    names = [name for name in OPTIONS if with_rules or name != "rules"]

    def decorate(command: Callback) -> Callback:
        @wraps(command)
        def with_table(**given: Any) -> None:
            table = TableOptions(**{name: given.pop(name) for name in names})
            command(table=table, **given)

        for name in reversed(names):
            OPTIONS[name](with_table)
        return with_table

    return decorate


def tell_of_table(name: str, day: Day) -> None:
    tell_of_day(day, is_table(name))


def tell_of_day(day: Day, is_from_table: bool) -> None:
    """How it was read and what was assumed, apart from the command's own output."""
    tell = reading_lines if is_from_table else doubt_lines
    for reading in day.tables:
        for line in tell(reading, words()):
            click.echo(line, err=True)
    if is_from_table:
        click.echo(words().prose(day.briefing), err=True)
