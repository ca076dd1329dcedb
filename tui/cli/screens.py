"""The commands that open a screen. Textual is loaded only here, and only then."""

import sys

import click

from skontro.core import load_day
from skontro.core.day import Day
from skontro.core.files.faults import Fault
from skontro.core.market.price import UNIT
from skontro.core.training.seats import Seat

from ..playback import USUAL_SPEED
from .frame import Command, words
from .options import PRICE, Typed, day_argument, theme_option

SEATS = {seat.value: seat for seat in Seat} | {
    "skontroführer": Seat.SKONTROFUEHRER,
    "specialist": Seat.SKONTROFUEHRER,
    "hüst": Seat.SUPERVISOR,
    "geschäftsführung": Seat.MANAGEMENT,
    "zuschauer": Seat.SPECTATOR,
}


def _seat(word: str) -> Seat:
    if word.casefold() not in SEATS:
        raise Fault("unknown-choice", word=word, known=", ".join(Seat)).suggesting(word, SEATS)
    return SEATS[word.casefold()]


def open_screen(
    theme: str | None, day: Day | None = None, seat: Seat = Seat.SPECTATOR, speed: float = USUAL_SPEED
) -> None:
    from ..app import SkontroApp
    from ..palette import theme_files
    from ..screens.floor import FloorScreen
    from ..screens.lobby import Lobby

    theme = theme or click.get_current_context().meta.get("theme")
    if theme and theme not in (known := theme_files()):
        raise Fault("unknown-choice", word=theme, known=", ".join(known)).suggesting(theme, known)
    if not sys.stdin.isatty():
        raise Fault("no-terminal")
    app = SkontroApp(words().language, lambda: FloorScreen(day, seat, speed) if day else Lobby(), theme)
    app.run()
    raise click.exceptions.Exit(app.return_code or 0)


@click.command(cls=Command)
@day_argument
@click.option("--seat", type=Typed("seat", _seat), default="skontrofuehrer")
@theme_option
def play(day: str, seat: Seat, theme: str | None) -> None:
    open_screen(theme, load_day(day), seat)


@click.command(cls=Command)
@day_argument
@click.option("--speed", type=PRICE, default=USUAL_SPEED * UNIT, metavar="N")
@theme_option
def replay(day: str, speed: int, theme: str | None) -> None:
    open_screen(theme, load_day(day), speed=speed / UNIT)
