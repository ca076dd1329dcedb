"""The help page, made from the lists of verbs and actions."""

from collections.abc import Iterable, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.files.home import home
from skontro.core.files.verbs import SUFFIXES, VERBS_BY_SPEAKER

from ..actions import ACTIONS
from ..keymap import Keymap, key_label
from ..text.words import Words
from .reference import look_up, reference_index
from .tables import cells, heading, prose

OTHER_MARKS = ("ausg.", "-Z", "C", "H", "ex")


def help_text(words: Words, keymap: Keymap, form: str) -> RenderableType:
    keys = [
        (
            key_label(key, words) if (key := keymap.key(action.name, action.key)) else "",
            keymap.second_label(action.name, words),
            action.german if words.german or not action.german else action.name,
            words.entry(f"action.{action.name}")[1],
        )
        for action in ACTIONS
    ]
    leader = (
        [prose(words("help.leader", leader=key_label(keymap.leader, words))), ""] if keymap.leader else []
    )
    sections = {
        form: _grid(words.entry(f"help.{form}.steps")),
        "prompt": prose(f"{words('help.typing')}\n\n{words(f'help.{form}.book')}"),
        "keys": Group(*leader, _grid(keys), "", Text(words("help.own-files", folder=home()), "muted")),
        **{
            speaker: _grid([words.entry(f"verb.{verb.english}") for verb in verbs])
            for speaker, verbs in VERBS_BY_SPEAKER.items()
        },
        "options": _grid(words.entry("help.options")),
        "suffixes": _grid(
            [
                (s, words.term(f"suffix.{s}"), words("help.suffix." + s.rstrip(".")))
                for s in (*SUFFIXES, *OTHER_MARKS)
            ]
        ),
        "rules": Group(prose(words("help.rules")), "", reference_index(look_up("", words), words)),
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


def glossary(term: str, words: Words) -> RenderableType:
    entries = sorted(words.entry("glossary.terms"), key=lambda entry: entry[0].casefold())
    found = [entry for entry in entries if term.casefold() in entry[0].casefold()]
    return _grid(found or entries)
