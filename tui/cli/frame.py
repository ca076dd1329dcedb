"""What all commands share: help from the catalogue, the console, and how they end."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, Any

import click

from skontro.core.day import LANGUAGES
from skontro.core.files.faults import Fault
from skontro.core.files.home import home

from .endings import UNREADABLE, ending_well
from .language import Formatter, usage_text, words

if TYPE_CHECKING:
    from rich.console import Console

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


def console() -> Console:
    from rich.console import Console
    from rich.theme import Theme

    class QuietConsole(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError

    # Rich takes a pipe on Windows for an old console, and would write each line in pieces.
    width, is_old = (None, None) if sys.stdout.isatty() else (WIDTH_IN_A_PIPE, False)
    return QuietConsole(
        theme=Theme(ANSI_STYLES),
        markup=False,
        emoji=False,
        highlight=False,
        width=width,
        legacy_windows=is_old,
    )


def keep_for_all(context: click.Context, option: click.Parameter, value: str | None) -> None:
    """For an option that may stand before the command or after it."""
    if value:
        context.meta[option.name or ""] = value


class Context(click.Context):
    formatter_class = Formatter


class Command(click.Command):
    context_class = Context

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
        examples = (f"  {example}" for example in say.entry(f"cli.{self.name}.examples"))
        self.epilog = "\n".join(("\b", say("cli.examples"), *examples))
        self.options_metavar = say("cli.click.options-mark")
        if isinstance(self, Group):
            self.subcommand_metavar = say("cli.click.command-mark")
            self.epilog += f"\n\n\b\n{say('cli.folder', folder=home())}"
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option):
                name = max(parameter.opts, key=len).lstrip("-")
                own = f"cli.{self.name}.{name}"
                parameter.help = say(own if say.has(own) else f"cli.option.{name}")
        super().format_help(ctx, formatter)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if "--lang" in args[:-1]:  # Even for a --help or a mistake that stands before it.
            ctx.meta["lang"] = args[args.index("--lang") + 1].lower()
        with _telling_of_misuse():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _telling_of_misuse(), ending_well():
            return super().invoke(ctx)


class Group(Command, click.Group):
    """Loads a command's module only when it is wanted."""

    def __init__(self, *args: Any, modules: dict[str, str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._modules = modules

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._modules)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in self._modules:
            command: Command = getattr(import_module(f".{self._modules[cmd_name]}", __package__), cmd_name)
            return command
        if ctx.resilient_parsing:
            return None
        raise click.UsageError(
            words().fault(Fault("unknown-verb", word=cmd_name).suggesting(cmd_name, self._modules)), ctx
        )


@contextmanager
def _telling_of_misuse() -> Iterator[None]:
    try:
        yield
    except click.UsageError as error:
        click.echo(usage_text(error), err=True)
        raise click.exceptions.Exit(UNREADABLE) from None
