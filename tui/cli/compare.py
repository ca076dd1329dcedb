"""`skontro compare`: the same orders under two rulebooks."""

from __future__ import annotations

import click
from msgspec.structs import replace

from skontro.core.day import Day
from skontro.core.files.day_file import day_from_files
from skontro.core.files.faults import Fault
from skontro.core.files.samples import is_table
from skontro.core.journal import Origin
from skontro.core.market.commands import Command as MarketCommand
from skontro.core.market.commands import Confirm, Enter, Step
from skontro.core.market.order_ids import NamedIds, OrderIds
from skontro.core.room.timeline import Timeline

from .frame import Command, console
from .language import words
from .opening import TableOptions, table_options, tell_of_table
from .options import RULEBOOK, day_argument
from .working import Work, working


@click.command(cls=Command)
@day_argument
@click.option("--rules", type=RULEBOOK, multiple=True, required=True)
@table_options(with_rules=False)
def compare(day: str, rules: tuple[str, ...], table: TableOptions) -> None:
    from ..reports.comparison import Comparison

    if len(rules) != 2:
        raise Fault("two-rulebooks")
    with working("reading") as work:
        own = table.open(day, work.show, rules[0])[0]
        # A table's date and last price are chosen once, so that both sides start alike.
        other = (
            day_from_files(own.files, f"{day}/", rules[1])
            if is_table(day)
            else table.open(day, work.show, rules[1])[0]
        )
        days = own, other
        orders = _orders_of(_played(days[0], work))
        first, second = (
            _played(replace(each, script=_fitted(orders, each), crowd=None), work) for each in days
        )
    tell_of_table(day, own)
    console().print(Comparison(first, second, words()).report())


def _orders_of(timeline: Timeline) -> tuple[MarketCommand, ...]:
    """The script, and what the crowd ordered, each order with an id that holds under both rulebooks."""
    given = (entry.command for entry in timeline.entries if entry.origin in (Origin.SCRIPT, Origin.CROWD))
    commands = [command for command in given if not isinstance(command, Step | Confirm)]
    ids = OrderIds(NamedIds(commands))
    return tuple(
        replace(c, id=ids.claim(None, "")) if isinstance(c, Enter) and not c.id else c for c in commands
    )


def _fitted(orders: tuple[MarketCommand, ...], day: Day) -> tuple[MarketCommand, ...]:
    """Where nobody calls out, a Zuruf is a plain order."""
    if "zuruf" in day.rules.options:
        return orders
    return tuple(
        replace(order, options=replace(order.options, zuruf=False)) if isinstance(order, Enter) else order
        for order in orders
    )


def _played(day: Day, work: Work) -> Timeline:
    work.begin("playing")
    timeline = Timeline(day)
    timeline.play_to_end(work.show)
    return timeline
