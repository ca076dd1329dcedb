"""`skontro worksheet`, `report` and `compare`."""

from __future__ import annotations

import secrets
from pathlib import Path
from typing import TYPE_CHECKING

import click
from msgspec.structs import replace

from skontro.core.files.faults import Fault, Place
from skontro.core.files.samples import open_day
from skontro.core.journal import Origin
from skontro.core.market.commands import Command as MarketCommand
from skontro.core.market.commands import Confirm, Enter, Step, new_id
from skontro.core.market.order_ids import OrderIds

from ..text.words import plain
from .drills import read_topic
from .frame import Command, console, words, writing
from .options import RULEBOOK, Typed, day_argument, seed_option

if TYPE_CHECKING:
    from skontro.core.day import Day
    from skontro.core.training.take import Take

ENDINGS = (".html", ".csv", ".xlsx")
MIXED = ("mixed", "gemischt")

out_option = click.option(
    "--out", required=True, metavar="FILE", type=click.Path(path_type=Path, readable=False)
)


@click.command(cls=Command)
@click.argument("topic", type=Typed("topic", lambda word: "" if word in MIXED else read_topic(word)))
@out_option
@seed_option
@click.option("--count", type=click.IntRange(1, 200), default=6, metavar="N")
def worksheet(topic: str, out: Path, seed: int | None, count: int) -> None:
    from ..paper.pages import worksheet_page
    from ..reports.exercise import new_drill

    _check_ending(out, ENDINGS[:1])
    say, seed = words(), secrets.randbelow(10**4) if seed is None else seed
    drill = new_drill(seed, topic or None)
    title = say("paper.worksheet", topic=say.term(f"topic.{topic}") if topic else say("screen.lobby.mixed"))
    _write(
        out, worksheet_page(title, say("paper.seed", seed=seed), [drill.next() for _ in range(count)], say)
    )


@click.command(cls=Command)
@click.argument("days", metavar="DAY…", nargs=-1, required=True)
@out_option
def report(days: tuple[str, ...], out: Path) -> None:
    from ..paper import pages, sheets, spreadsheets

    ending, say = _check_ending(out, ENDINGS), words()
    takes = [_whole_take(day) for day in days]
    trainee, take = takes[0]
    plots = []
    if len(takes) > 1:
        named = [(name or Path(day).stem, each) for day, (name, each) in zip(days, takes, strict=True)]
        tables, title, subtitle = [sheets.class_sheet(named, say)], say("paper.class"), ""
    else:
        tables = [sheets.trades(take, say)] if ending == ".csv" else sheets.day_sheets(take, say)
        title, rules = plain(say.prose(take.day.title)), take.day.rules
        subtitle = plain(
            " · ".join(
                filter(None, (rules.gazette, say.weekday_and_date(take.day.date), rules.currency, trainee))
            )
        )
        paid = [price for price in sheets.standing_prices(take) if price.volume]
        for instrument in take.day.instruments:
            if own := [price for price in paid if price.symbol == instrument.symbol]:
                plots.append(pages.plot_of(plain(instrument.name), own, say))
        plots = [plot for plot in plots if len(plot.points) > 1] or plots[:1]
    if ending == ".html":
        _write(out, pages.report_page(title, subtitle, tables, plots, say))
    else:
        _write(
            out,
            spreadsheets.as_csv(tables[0], say)
            if ending == ".csv"
            else spreadsheets.as_workbook(tables, say),
        )


@click.command(cls=Command)
@day_argument
@click.option("--rules", type=RULEBOOK, multiple=True, required=True)
def compare(day: str, rules: tuple[str, ...]) -> None:
    from ..reports.comparison import Comparison

    if len(rules) != 2:
        raise Fault("two-rulebooks")
    days = [open_day(day, rulebook)[0] for rulebook in rules]
    orders = _orders_of(_played(days[0]))
    first, second = (_played(replace(each, script=_fitted(orders, each), crowd=None)) for each in days)
    console().print(Comparison(first, second, words()).report())


def _orders_of(take: Take) -> tuple[MarketCommand, ...]:
    """The script, and what the crowd ordered, each order with an id that holds under both rulebooks."""
    given = (entry.command for entry in take.entries if entry.origin in (Origin.SCRIPT, Origin.CROWD))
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


def _played(day: Day) -> Take:
    from skontro.core.training.take import Take

    take = Take(day)
    take.play_to_end()
    return take


def _whole_take(name: str) -> tuple[str, Take]:
    from skontro.core.training.take import Take

    day, recording = open_day(name)
    return (recording.label.trainee, Take(day, recording.entries)) if recording else ("", _played(day))


def _check_ending(path: Path, known: tuple[str, ...]) -> str:
    if path.suffix.lower() not in known:
        raise Fault("unknown-ending", known=", ".join(known)).at(Place(str(path)))
    return path.suffix.lower()


def _write(path: Path, content: bytes) -> None:
    with writing(path):
        path.write_bytes(content)
    click.echo(words()("cli.written", file=path))
