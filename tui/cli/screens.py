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
from skontro.core.market.terms import Seat
from skontro.core.training.coach import Level

from ..choices import LEVELS, SEATS, chosen
from ..playback import USUAL_SPEED
from .frame import Command, words, writing
from .options import PRICE, Typed, day_argument, theme_option, trainee_option

if TYPE_CHECKING:
    from textual.screen import Screen

    from ..app import SkontroApp


def open_screen(first: Callable[[SkontroApp], Screen[None]] | None = None) -> None:
    from ..app import SkontroApp
    from ..palette import theme_files
    from ..screens.lobby import Lobby

    chosen_once = click.get_current_context().meta
    theme = chosen_once.get("theme") and chosen(chosen_once["theme"], list(theme_files()), "")
    if not sys.stdin.isatty():
        raise Fault("no-terminal")
    app: SkontroApp = SkontroApp(
        words().language, lambda: first(app) if first else Lobby(), theme, chosen_once.get("trainee")
    )
    app.run()
    raise click.exceptions.Exit(app.return_code or 0)


@click.command(cls=Command)
@day_argument
@click.option(
    "--seat",
    type=Typed("seat", lambda word: chosen(word, list(Seat), Seat.SPECTATOR, SEATS)),
    default="skontrofuehrer",
)
@click.option("--keep", multiple=True, metavar="SYMBOL")
@click.option("--level", type=Typed("level", lambda word: chosen(word, list(Level), Level.REAL, LEVELS)))
@click.option("--record", type=click.Path(path_type=Path, dir_okay=False, readable=False), metavar="FILE")
@trainee_option
@theme_option
def play(day: str, seat: Seat, keep: tuple[str, ...], level: Level | None, record: Path | None) -> None:
    loaded, recording = open_day(day)
    kept = [Language(instrument.symbol for instrument in loaded.instruments).symbol(word) for word in keep]
    if record and record.exists():
        if not (sys.stdin.isatty() and click.confirm(words()("cli.play.overwrite", file=record))):
            raise Fault("exists").at(Place(str(record)))
        with writing(record):
            record.unlink()

    def floor(app: SkontroApp) -> Screen[None]:
        from ..desk import Desk
        from ..screens.floor import FloorScreen

        app.record_to = record
        if recording is None or recording.label.is_finished:
            return FloorScreen(Desk.playing(loaded, seat, level or app.level, kept))
        desk = Desk.going_on(recording)
        if record:
            desk.recorder = None
        return FloorScreen(desk)

    open_screen(floor)


@click.command(cls=Command)
@day_argument
@click.option("--speed", type=PRICE, default=USUAL_SPEED * UNIT, metavar="N")
@theme_option
def replay(day: str, speed: int) -> None:
    loaded, recording = open_day(day)

    def floor(_: SkontroApp) -> Screen[None]:
        from ..desk import Desk
        from ..screens.floor import FloorScreen

        return FloorScreen(Desk.watching(loaded, speed / UNIT, recording.entries if recording else ()))

    open_screen(floor)
