"""The help page, made from the lists of verbs and actions."""

from collections.abc import Iterable, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.files.language import SUFFIXES, VERBS

from ..actions import ACTIONS, key_label
from ..text.words import Words, paragraphs
from .tables import cells, heading


def prose(text: str) -> RenderableType:
    return Text("\n\n".join(paragraphs(text)))


def help_text(words: Words) -> RenderableType:
    keys = [
        (
            key_label(action.key) if action.key else "",
            action.german if words.german or not action.german else action.name,
            words.entry(f"action.{action.name}")[1],
        )
        for action in ACTIONS
    ]
    sections = {
        "call": _grid(words.entry("help.steps")),
        "prompt": prose(words("help.typing")),
        "keys": _grid(keys),
        "commands": _grid([words.entry(f"verb.{verb.english}") for verb in VERBS]),
        "suffixes": _grid([(s, words.term(f"suffix.{s}"), words(f"help.suffix.{s}")) for s in SUFFIXES]),
    }
    parts: list[RenderableType] = []
    for name, body in sections.items():
        parts += [heading(words(f"help.heading.{name}")), body, ""]
    return Group(*parts[:-1])


def _grid(rows: Iterable[Sequence[str]]) -> Table:
    grid = Table.grid(padding=(0, 2))
    for row in rows:
        grid.add_row(*cells(row, ("bold", *("accent",) * (len(row) - 2))))
    return grid
