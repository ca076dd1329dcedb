"""`skontro rules`: the rule reference."""

import click

from .frame import Command, console
from .language import words


@click.command(cls=Command)
@click.argument("term", nargs=-1)
def rules(term: tuple[str, ...]) -> None:
    from ..reports.reference import look_up, reference_text

    say = words()
    console().print(reference_text(look_up(" ".join(term), say), say))
