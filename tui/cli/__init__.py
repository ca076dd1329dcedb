"""The program `skontro`."""

import io
import sys

import click

from .frame import Group
from .options import theme_option, trainee_option
from .stand_ins import use_stand_ins

MODULES = {
    **dict.fromkeys(("lesson", "play", "random", "replay"), "screens"),
    "host": "classroom",
    "join": "join",
    "run": "run",
    "price": "price",
    **dict.fromkeys(("check", "days", "new"), "days"),
    **dict.fromkeys(("worksheet", "report"), "paper"),
    "compare": "compare",
    **dict.fromkeys(("drill", "exam"), "drills"),
    "rules": "rules",
}
"""Each command, in the order of the help, with the module that has it."""


@click.group(
    "skontro",
    cls=Group,
    modules=MODULES,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="skontro", prog_name="skontro")
@trainee_option
@theme_option
@click.pass_context
def program(context: click.Context) -> None:
    if context.invoked_subcommand is None:
        from .screens import open_screen

        open_screen()


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            use_stand_ins(stream)
    program(prog_name="skontro")
