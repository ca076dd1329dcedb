"""Options that several commands take."""

from collections.abc import Callable, Iterable
from typing import Any

import click

from skontro.core.files.faults import Fault
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.files.values import parse_price, parse_qty_or_zero

from .frame import keep_for_all
from .language import words


class Typed(click.ParamType):  # type: ignore[type-arg]  # It takes none before click 8.4.
    """A value that is read as it would be in a file."""

    def __init__(self, name: str, parse: Callable[[str], Any], offered: Iterable[str] = ()) -> None:
        self.name = name
        self._parse = parse
        self._offered = [*map(str, offered)]

    def shell_complete(self, ctx: click.Context, param: click.Parameter, incomplete: str) -> list[Any]:
        from click.shell_completion import CompletionItem

        return [CompletionItem(word) for word in self._offered if word.startswith(incomplete)]

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self._parse(value) if isinstance(value, str) else value
        except Fault as fault:
            self.fail(words().fault(fault), param, ctx)


class Choice(click.Choice[str]):
    """Names the nearest right spelling, in the user's language."""

    def __init__(self, choices: Iterable[str]) -> None:
        super().__init__(choices, case_sensitive=False)

    def get_invalid_choice_message(self, value: Any, ctx: click.Context | None) -> str:
        fault = Fault("unknown-choice", word=value, known=", ".join(self.choices))
        return words().fault(fault.suggesting(value, self.choices))


def complete_day(_context: click.Context, _parameter: click.Parameter, begun: str) -> list[Any]:
    from click.shell_completion import CompletionItem

    from skontro.core.files.samples import sample_folders

    names = [name for name in sample_folders() if name.startswith(begun)]
    return names or [CompletionItem(begun, type="file")]


def _complete_theme(_context: click.Context, _parameter: click.Parameter, begun: str) -> list[str]:
    from ..theme_files import theme_files

    return [name for name in theme_files() if name.startswith(begun)]


PRICE = Typed("price", parse_price)
SIZE = Typed("size", parse_qty_or_zero)
RULEBOOK = Choice(rulebook_names())

day_argument = click.argument("day", shell_complete=complete_day)
json_option = click.option("--json", "as_json", is_flag=True)
seed_option = click.option("--seed", type=int, metavar="N")
theme_option = click.option(
    "--theme", metavar="NAME", shell_complete=_complete_theme, expose_value=False, callback=keep_for_all
)
trainee_option = click.option("--trainee", metavar="NAME", expose_value=False, callback=keep_for_all)
