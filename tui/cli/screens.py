"""The commands that open a screen. Textual is loaded only here, and only then."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from skontro.core.files.faults import Fault, Place
from skontro.core.files.language import Language
from skontro.core.files.samples import open_day
from skontro.core.market.price import UNIT
from skontro.core.market.terms import Level, Seat

from ..choices import LEVELS, SEATS, chosen, usual_level
from ..collector import starting_up
from ..hangup import ending_with_terminal
from ..settings import Settings
from .endings import crashed, writing
from .frame import Command
from .language import words
from .options import PRICE, Typed, day_argument, theme_option, trainee_option
from .working import working

if TYPE_CHECKING:
    from textual.screen import Screen

    from skontro.core.connection.connection import Connection


@starting_up()
def open_screen(first: Callable[[], Screen[None]] | None = None, record: Path | None = None) -> None:
    from ..app import SkontroApp
    from ..theme_files import theme_files

    chosen_once = click.get_current_context().meta
    theme = chosen_once.get("theme") and chosen(chosen_once["theme"], list(theme_files()), "")
    _need_terminal()
    app = SkontroApp(words().language, first, theme, chosen_once.get("trainee"))
    app.record_to = record
    with ending_with_terminal():
        app.run()
    if app.error:
        crashed(app.error, app.recording)
    raise click.exceptions.Exit(app.return_code or 0)


def _need_terminal() -> None:
    if not sys.stdin.isatty():
        raise Fault("no-terminal")


def _open_floor(connection: Connection, record: Path | None = None) -> None:
    from ..screens.floor import FloorScreen

    open_screen(lambda: FloorScreen(connection), record)


@click.command(cls=Command)
@day_argument
@click.option(
    "--seat",
    type=Typed("seat", lambda word: chosen(word, list(Seat), Seat.SPECTATOR, SEATS), Seat),
    default="skontrofuehrer",
)
@click.option("--keep", multiple=True, metavar="SYMBOL")
@click.option(
    "--level", type=Typed("level", lambda word: chosen(word, list(Level), Level.REAL, LEVELS), Level)
)
@click.option("--record", type=click.Path(path_type=Path, dir_okay=False, readable=False), metavar="FILE")
@trainee_option
@theme_option
@starting_up()
def play(day: str, seat: Seat, keep: tuple[str, ...], level: Level | None, record: Path | None) -> None:
    from skontro.core.connection.alone import going_on, playing

    with working("reading") as work:
        loaded, recording = open_day(day, tell=work.tell)
    kept = [Language(instrument.symbol for instrument in loaded.instruments).symbol(word) for word in keep]
    if record and record.exists():
        if not (sys.stdin.isatty() and click.confirm(words()("cli.play.overwrite", file=record))):
            raise Fault("exists").at(Place(str(record)))
        with writing(record):
            record.unlink()
    _need_terminal()
    with working("playing") as work:
        if recording is None or recording.label.is_finished:
            connection = playing(loaded, seat, level or usual_level(Settings()), kept)
        else:
            connection = going_on(recording, work.tell)
            connection.recorder = None if record else connection.recorder
    _open_floor(connection, record)


@click.command(cls=Command)
@day_argument
@click.option("--speed", type=PRICE, metavar="N")
@theme_option
@starting_up()
def replay(day: str, speed: int | None) -> None:
    from skontro.core.connection.alone import watching

    with working("reading") as work:
        loaded, recording = open_day(day, tell=work.tell)
        _need_terminal()
        work.begin("playing")
        entries = recording.entries if recording else ()
        connection = watching(loaded, entries, work.tell)
        connection.clock.set_speed(speed / UNIT if speed else None)
    _open_floor(connection)
