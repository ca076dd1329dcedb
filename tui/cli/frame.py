"""What all commands share: the language, help from the catalogue, the console and the way to fail."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import click

from skontro.core import InputError
from skontro.core.files.faults import Fault, Place

from ..settings import Settings
from ..text.words import LANGUAGES, Words, locale_language

if TYPE_CHECKING:
    from rich.console import Console

UNREADABLE = 2
WIDTH_IN_A_PIPE = 110
# Printed output takes the terminal's own colours, so that it suits a light one as well as a dark one.
ANSI_STYLES = {
    "text": "none",
    "muted": "dim",
    "faint": "dim",
    "heading": "bold",
    "accent": "bold",
    "buy": "cyan",
    "sell": "magenta",
    "up": "green",
    "down": "red",
    "warning": "bold",
    "error": "red",
}


def words() -> Words:
    context = click.get_current_context(silent=True)
    chosen = (context.meta.get("lang") if context else None) or Settings().get("language")
    return Words(chosen if chosen in LANGUAGES else locale_language())


def console() -> Console:
    from rich.console import Console
    from rich.theme import Theme

    width = None if sys.stdout.isatty() else WIDTH_IN_A_PIPE
    return Console(theme=Theme(ANSI_STYLES), markup=False, emoji=False, highlight=False, width=width)


def fail(faults: Iterable[Fault]) -> NoReturn:
    say = words()
    for fault in faults:
        click.echo(say.fault(fault), err=True)
    raise click.exceptions.Exit(UNREADABLE)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except FileExistsError as error:
        raise Fault("exists").at(Place(str(error.filename or path))) from error
    except OSError as error:
        raise Fault("unwritable", detail=error.strerror or "").at(Place(str(path))) from error


def keep_for_all(context: click.Context, option: click.Parameter, value: str | None) -> None:
    """For an option that may stand before the command or after it."""
    if value:
        context.meta[option.name or ""] = value


class Command(click.Command):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choice = click.Choice(LANGUAGES, case_sensitive=False)
        self.params.append(
            click.Option(["--lang"], type=choice, is_eager=True, expose_value=False, callback=keep_for_all)
        )

    def get_short_help_str(self, limit: int = 45) -> str:
        return words()(f"cli.{self.name}.about")

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        say = words()
        self.help = self.get_short_help_str()
        self.epilog = f"\b\n{say('cli.examples')}\n" + "\n".join(
            f"  {e}" for e in say.entry(f"cli.{self.name}.examples")
        )
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option):
                name = max(parameter.opts, key=len).lstrip("-")
                own = f"cli.{self.name}.{name}"
                parameter.help = say(own if say.has(own) else f"cli.option.{name}")
        super().format_help(ctx, formatter)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            fail(error.faults)
        except Fault as fault:
            fail([fault])


class Group(Command, click.Group):
    command_class = Command

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)
