"""The keys as the user wants them: the standard ones, changed by keys.toml in the settings folder."""

import re
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from skontro.core.files.faults import Fault, Faults, Place
from skontro.core.files.text_file import read_text
from skontro.core.files.toml_file import Section, check_format, parse_toml, typed

from .actions import ACTIONS, LEADERS, LOBBY_KEYS, SECOND_KEYS, typed_word
from .text.words import Words

FORMAT = 1
KEYS_FILE = "keys.toml"

STANDARD: dict[str, dict[str, str | None]] = {
    "keys": {action.name: action.key for action in ACTIONS},
    "lobby": {name: key for key, name in LOBBY_KEYS},
}
"""By the table of the file, and then by action."""
GIVE_WAY = ("rulebook",)
"""These are younger than format 1, so a user's file may have given their keys to something else."""

_NAMED = ("up", "down", "left", "right", "pageup", "pagedown", "home", "end", "insert", "delete", "space")
_KEY = re.compile(rf"(alt\+)?(ctrl\+)?(shift\+)?(f(1?[1-9]|10|2[0-4])|[a-z0-9]|{'|'.join(_NAMED)})")
_FOR_TYPING = re.compile(r"(shift\+)?(\w|space)|up|down|left|right|home|end|delete|ctrl\+[hijm]")
_GERMAN = {"strg": "ctrl", "umschalt": "shift"}
_ARROWS = {"up": "↑", "down": "↓", "left": "←", "right": "→"}


class Keymap:
    def __init__(self, moved: Mapping[tuple[str, str | None], str | None] | None = None) -> None:
        """From an action and its standard key to the user's key. None is no key."""
        self._moved = dict(moved or {})
        self.leader = next((key for key in LEADERS if key not in self._moved.values()), None)

    @property
    def for_textual(self) -> dict[str, str]:
        return {binding_id(*old): new or no_key(old[0]) for old, new in self._moved.items()}

    def key(self, name: str, standard: str | None) -> str | None:
        return self._moved.get((name, standard), standard)

    def second_label(self, name: str, words: Words) -> str:
        if not (self.leader and name in SECOND_KEYS):
            return ""
        return f"{key_label(self.leader, words)} {key_label(SECOND_KEYS[name], words)}"

    def label(self, name: str, words: Words) -> str:
        """For a sentence: the action's key, or the word to type where it has none."""
        key = self.key(name, STANDARD["keys"][name])
        if key:
            return key_label(key, words)
        return words("term.quoted", word=typed_word(_word(name), words.german))


def binding_id(name: str, standard: str | None) -> str:
    return f"{name} {standard}"


def no_key(name: str) -> str:
    """Textual can only move a binding, so an action without a key has one that no keyboard has."""
    return f"no_key_for_{name}"


def key_label(key: str, words: Words) -> str:
    """As it is printed on a keyboard of the language."""
    return "+".join(
        words.term(f"key.{name}") if words.has(f"term.key.{name}") else _ARROWS.get(name, name.capitalize())
        for name in key.split("+")
    )


def read_keymap(path: Path) -> Keymap:
    """Raises InputError."""
    faults = Faults()
    moved: dict[tuple[str, str | None], str | None] = {}
    with faults.at(Place(str(path))):
        top = parse_toml(read_text(path) if path.exists() else "", str(path), faults)
        check_format(top, FORMAT)
        top.allow_only(("format", *STANDARD))
        for table, standard in STANDARD.items():
            chosen = _read_table(top.table(table), standard, has_prompt=table == "keys")
            moved |= {(name, standard[name]): key for name, key in chosen.items()}
    faults.raise_any()
    return Keymap(moved)


def _read_table(
    section: Section, standard: Mapping[str, str | None], has_prompt: bool
) -> dict[str, str | None]:
    names = {_word(name): name for name in standard}
    section.allow_only(names)
    read = typed(partial(_key, has_prompt=has_prompt))
    chosen = {names[word]: section.get(word, read) for word in section.data if word in names}
    taken = set(chosen.values())
    chosen = {name: None for name in GIVE_WAY if name in standard and standard[name] in taken} | chosen
    for name, key in chosen.items():
        if other := next(
            (n for n, k in {**standard, **chosen}.items() if key and k == key and n != name), None
        ):
            section.fault(Fault("key-taken", word=key or "", other=_word(other)), _word(name))
    return chosen


def _key(text: str, has_prompt: bool) -> str | None:
    if not text:
        return None
    *modifiers, name = text.lower().replace("^", "ctrl+").replace(" ", "").split("+")
    key = "+".join((*sorted(_GERMAN.get(word, word) for word in modifiers), name))
    if not _KEY.fullmatch(key):
        raise Fault("bad-key", text=text)
    if has_prompt and _FOR_TYPING.fullmatch(key):
        raise Fault("key-for-typing", text=text)
    return key


def _word(name: str) -> str:
    return name.removeprefix("start_").replace("_", "-")
