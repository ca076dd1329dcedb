"""`skontro join`: a seat in a class, with the whole screen."""

from contextlib import closing

import click

from skontro.core.files.text_file import one_line

from ..settings import Settings
from .frame import Command
from .language import words
from .options import theme_option, trainee_option
from .screens import need_terminal, open_screen


@click.command(cls=Command)
@click.argument("url")
@click.option("--code", metavar="CODE")
@trainee_option
@theme_option
def join(url: str, code: str | None) -> None:
    from ..classroom.joining import join_class, read_link
    from ..screens.joined import JoinedScreen

    say, trainee = words(), one_line(click.get_current_context().meta.get("trainee", ""))
    address, linked_code = read_link(url)
    need_terminal()

    def introduce() -> tuple[str, str]:
        return (
            one_line(code or linked_code or click.prompt(say("join.ask-code"))),
            one_line(trainee or Settings().get("trainee") or click.prompt(say("join.ask-name"))),
        )

    with closing(join_class(address, say.language, trainee, introduce)) as remote:
        open_screen(lambda: JoinedScreen(remote))
