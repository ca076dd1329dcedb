"""`skontro compare`: the same orders under two rulebooks."""

from __future__ import annotations

import click
from msgspec.structs import replace

from skontro.core.day import Day
from skontro.core.files.faults import Fault
from skontro.core.files.samples import open_day
from skontro.core.journal import Origin
from skontro.core.market.commands import Command as MarketCommand
from skontro.core.market.commands import Confirm, Enter, Step, new_id
from skontro.core.market.order_ids import OrderIds
from skontro.core.room.timeline import Timeline

from .frame import Command, console
from .language import words
from .options import RULEBOOK, day_argument
from .working import Work, working


@click.command(cls=Command)
@day_argument
@click.option("--rules", type=RULEBOOK, multiple=True, required=True)
def compare(day: str, rules: tuple[str, ...]) -> None:
    from ..reports.comparison import Comparison

    if len(rules) != 2:
        raise Fault("two-rulebooks")
    with working("reading") as work:
        days = [open_day(day, rulebook, work.show)[0] for rulebook in rules]
        orders = _orders_of(_played(days[0], work))
        first, second = (
            _played(replace(each, script=_fitted(orders, each), crowd=None), work) for each in days
        )
    console().print(Comparison(first, second, words()).report())


def _orders_of(timeline: Timeline) -> tuple[MarketCommand, ...]:
    """The script, and what the crowd ordered, each order with an id that holds under both rulebooks."""
    given = (entry.command for entry in timeline.entries if entry.origin in (Origin.SCRIPT, Origin.CROWD))
    commands = [command for command in given if not isinstance(command, Step | Confirm)]
    ids = OrderIds(order_id.casefold() for command in commands if (order_id := new_id(command)))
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
