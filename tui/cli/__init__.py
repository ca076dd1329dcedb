"""The program `skontro`."""

import io
import sys

import click

from . import days, price, rules, screens
from .frame import Group
from .options import theme_option


@click.group(
    "skontro",
    cls=Group,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="skontro", prog_name="skontro")
@theme_option
@click.pass_context
def program(context: click.Context, theme: str | None) -> None:
    context.meta["theme"] = theme
    if context.invoked_subcommand is None:
        screens.open_screen(theme)


for command in (
    screens.play,
    screens.replay,
    days.run,
    price.price,
    days.check,
    days.days,
    days.new,
    rules.rules,
):
    program.add_command(command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A terminal without umlauts gets a ?, not a traceback.
    program()
