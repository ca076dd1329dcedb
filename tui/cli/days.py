"""The commands that work on whole days without a screen."""

import sys
from importlib.resources import files
from pathlib import Path

import click

from skontro.core import Session, load_day
from skontro.core.files.day_file import DAY_FILE
from skontro.core.files.faults import Fault, Place
from skontro.core.files.json_lines import event_json
from skontro.core.files.samples import sample_days
from skontro.core.market.commands import Enter

from ..text.words import paragraphs
from .frame import Command, console, words
from .options import RULEBOOK, day_argument, json_option


@click.command(cls=Command)
@day_argument
@json_option
@click.option("--rules", type=RULEBOOK)
@click.option("--notes", is_flag=True)
def run(day: str, as_json: bool, rules: str | None, notes: bool) -> None:
    session = Session(load_day(day, rules))
    if as_json:
        sys.stdout.buffer.writelines(event_json(event) + b"\n" for event in session.play())
        sys.stdout.flush()
    else:
        from ..reports.day import print_day

        print_day(session, console(), words(), notes)


@click.command(cls=Command)
@day_argument
def check(day: str) -> None:
    loaded = load_day(day)
    orders = sum(isinstance(command, Enter) for command in loaded.script)
    counts = {"instruments": len(loaded.instruments), "orders": orders, "others": len(loaded.script) - orders}
    click.echo(words()("cli.check.fine", day=day, rulebook=loaded.rules.name, **counts))


@click.command(cls=Command)
def days() -> None:
    from ..reports.tables import cells, table

    say = words()
    listing = table(say, "day< rulebook< teaches<")
    listing.columns[0].no_wrap = listing.columns[1].no_wrap = True
    for name, day in sample_days().items():
        about = f"{say.prose(day.title)}. {paragraphs(say.prose(day.teaches))[0]}"
        listing.add_row(*cells((name, day.rules.name, about), ("bold", "muted")))
    console().print(listing)


@click.command(cls=Command)
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def new(folder: Path) -> None:
    say, file = words(), folder / DAY_FILE
    template = (files("skontro.sample_days") / f"template-{say.language}.toml").read_text("utf-8")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with file.open("x", encoding="utf-8") as target:
            target.write(template)
    except OSError as error:
        fault = Fault("exists") if file.exists() else Fault("unwritable", detail=error.strerror or "")
        raise fault.at(Place(str(file))) from error
    click.echo(say("cli.new.written", file=file, folder=folder))
