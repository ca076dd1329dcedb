"""`skontro check`, `days` and `new`."""

from pathlib import Path

import click

from skontro.core import InputError
from skontro.core.day import TableReading
from skontro.core.files import limits
from skontro.core.files.day_file import DAY_FILE
from skontro.core.files.export import editable_day
from skontro.core.files.faults import Fault, Place
from skontro.core.files.recording import read_recording
from skontro.core.files.samples import FOLDER, is_table, sample_days
from skontro.core.market.commands import Enter

from ..text.readings import reading_lines
from ..text.shell_word import shell_word
from ..text.words import paragraphs
from .endings import writing
from .frame import Command, console
from .language import words
from .opening import TableOptions, table_options
from .options import day_argument
from .working import working


@click.command(cls=Command)
@day_argument
@table_options()
def check(day: str, table: TableOptions) -> None:
    from skontro.core.room.rehearsal import mishaps_of

    from ..text.mishaps import mishap_text

    say = words()
    try:
        with working("reading") as work:
            loaded, _ = table.open(day, work.show)
    except InputError as error:
        _tell_readings(error.tables)
        raise
    _tell_readings(loaded.tables)
    if is_table(day):
        click.echo(say.prose(loaded.briefing))
    with working("playing") as work:
        mishaps = mishaps_of(loaded, work.show)
    for mishap in mishaps[: limits.FAULTS]:
        click.echo(mishap_text(mishap, say))
    orders = sum(isinstance(command, Enter) for command in loaded.script)
    counts = {"instruments": len(loaded.instruments), "orders": orders, "others": len(loaded.script) - orders}
    fine = say("cli.check.fine", day=day, rulebook=loaded.rules.name, **counts)
    click.echo(f"{fine} {say('cli.check.warnings', count=len(mishaps))}" if mishaps else fine)


def _tell_readings(readings: tuple[TableReading, ...]) -> None:
    for reading in readings:
        click.echo("\n".join(reading_lines(reading, words())))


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
@click.option("--from", "source", metavar="RECORDING", type=click.Path(path_type=Path, readable=False))
@click.option("--orders-only", is_flag=True)
def new(folder: Path, source: Path | None, orders_only: bool) -> None:
    say = words()
    if source:
        with working("reading") as work:
            from skontro.core.room.timeline import Timeline

            recording = read_recording(source, work.show)
            texts = editable_day(recording, orders_only)
            is_otherwise = (
                not orders_only and Timeline(recording.day, recording.entries, work.show).room.record
            )
        if is_otherwise:
            click.echo(say("cli.new.other-rules"), err=True)
    else:
        texts = {DAY_FILE: (FOLDER / f"template-{say.language}.toml").read_text("utf-8")}
    with writing(folder):
        if taken := next((folder / name for name in texts if (folder / name).exists()), None):
            raise Fault("exists").at(Place(str(taken)))
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in texts.items():
            with (folder / name).open("x", encoding="utf-8") as target:
                target.write(text)
    click.echo(say("cli.new.written", file=folder / DAY_FILE, folder=shell_word(folder)))
