"""The commands that open a screen. Textual is loaded only here, and only then."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path
from random import randrange
from typing import TYPE_CHECKING

import click

from skontro.core.files.day_file import day_from_text
from skontro.core.files.faults import Fault, Place
from skontro.core.files.language import Language
from skontro.core.market.price import UNIT
from skontro.core.market.terms import Level, Mood, Seat
from skontro.core.training.course.syllabus import COURSE
from skontro.core.training.random_day import USUAL_RULEBOOK, random_day_text, seat_on

from ..choices import LEVELS, SEATS, chosen, usual_level
from ..hangup import ending_with_terminal
from ..settings import Settings
from ..start import starting_up
from .endings import crashed, writing
from .frame import Command
from .language import words
from .opening import TableOptions, table_options
from .options import PRICE, RULEBOOK, Choice, Typed, day_argument, seed_option, theme_option, trainee_option
from .working import working

if TYPE_CHECKING:
    from textual.screen import Screen

    from skontro.core.connection.connection import Connection

THREADS_TURN_SECONDS = 0.001
"""Textual reads keys and writes frames on threads of their own, which would each wait five times as long."""


@starting_up()
def open_screen(first: Callable[[], Screen[None]] | None = None, record: Path | None = None) -> None:
    from ..app import SkontroApp
    from ..theme_files import theme_files

    chosen_once = click.get_current_context().meta
    theme = chosen_once.get("theme") and chosen(chosen_once["theme"], list(theme_files()), "")
    need_terminal()
    app = SkontroApp(words().language, first, theme, chosen_once.get("trainee"))
    app.record_to = record
    sys.setswitchinterval(THREADS_TURN_SECONDS)
    with ending_with_terminal():
        app.run()
    if app.error:
        crashed(app.error, app.recording)
    raise click.exceptions.Exit(app.return_code or 0)


def need_terminal() -> None:
    if not sys.stdin.isatty():
        raise Fault("no-terminal")


def _open_floor(connection: Connection, record: Path | None = None) -> None:
    from ..screens.floor import FloorScreen

    open_screen(lambda: FloorScreen(connection), record)


seat_option = click.option(
    "--seat",
    type=Typed("seat", lambda word: chosen(word, list(Seat), Seat.SPECTATOR, SEATS), Seat),
    default="skontrofuehrer",
)
level_option = click.option(
    "--level", type=Typed("level", lambda word: chosen(word, list(Level), Level.REAL, LEVELS), Level)
)


@click.command(cls=Command)
@day_argument
@seat_option
@click.option("--keep", multiple=True, metavar="SYMBOL")
@level_option
@click.option("--record", type=click.Path(path_type=Path, dir_okay=False, readable=False), metavar="FILE")
@table_options()
@trainee_option
@theme_option
@starting_up()
def play(
    day: str, seat: Seat, keep: tuple[str, ...], level: Level | None, record: Path | None, table: TableOptions
) -> None:
    from skontro.core.connection.alone import playing

    with working("reading") as work:
        loaded, recording = table.open(day, work.show)
    kept = [Language(instrument.symbol for instrument in loaded.instruments).symbol(word) for word in keep]
    if record and record.exists():
        if not (sys.stdin.isatty() and click.confirm(words()("cli.play.overwrite", file=record))):
            raise Fault("exists").at(Place(str(record)))
        with writing(record):
            record.unlink()
    need_terminal()
    with working("playing") as work:
        if recording is None or recording.label.is_finished:
            connection = playing(loaded, seat, level or usual_level(Settings()), kept)
        else:
            from skontro.core.connection.recorded import going_on

            connection = going_on(recording, work.show)
            connection.recorder = None if record else connection.recorder
    _open_floor(connection, record)


@click.command(cls=Command)
@click.option("--rules", type=RULEBOOK, default=USUAL_RULEBOOK)
@seat_option
@level_option
@click.option("--mood", type=Choice(map(str, Mood)), default=str(Mood.ORDINARY))
@seed_option
@trainee_option
@theme_option
@starting_up()
def random(rules: str, seat: Seat, level: Level | None, mood: str, seed: int | None) -> None:
    from skontro.core.connection.alone import playing

    need_terminal()
    number = randrange(10**5) if seed is None else abs(seed) % 10**9
    day = day_from_text(random_day_text(number, Mood(mood), rules, seat))
    _open_floor(playing(day, seat_on(day, seat), level or usual_level(Settings())))


@click.command(cls=Command)
@day_argument
@click.option("--speed", type=PRICE, metavar="N")
@click.option("--view", metavar="NAME")
@table_options()
@theme_option
@starting_up()
def replay(day: str, speed: int | None, view: str | None, table: TableOptions) -> None:
    from skontro.core.connection.alone import watching
    from skontro.core.connection.recorded import replaying

    with working("reading") as work:
        loaded, recording = table.open(day, work.show, with_journal=False)
        need_terminal()
        work.begin("playing")
        connection = (
            replaying(recording, work.show, whole=bool(view)) if recording else watching(loaded, work.show)
        )
        connection.clock.set_speed(speed / UNIT if speed else None)
        connection.window.see_as(view)
    _open_floor(connection)


@click.command(cls=Command)
@click.argument("lesson", type=click.IntRange(1, len(COURSE)), metavar="N")
@trainee_option
@theme_option
@starting_up()
def lesson(lesson: int) -> None:
    from ..screens.course import course_screen

    open_screen(lambda: course_screen(COURSE[lesson - 1], usual_level(Settings())))
