"""The list that the leader key brings up: what each second key does on this screen."""

from collections.abc import Iterable

from rich.columns import Columns
from rich.console import Group
from rich.text import Text
from textual.binding import Binding
from textual.content import Content
from textual.screen import Screen
from textual.widgets import Static

from .actions import ACTIONS, SECOND_KEYS
from .keymap import binding_id, key_label
from .text.words import Words


def second_bindings(screen: Screen[object]) -> dict[str, tuple[str, Binding]]:
    """By second key, the action's name and the screen's binding, wherever the user has moved that."""
    own = [active.binding for active in screen.active_bindings.values() if active.node is screen]
    found = {}
    for action in (action for action in ACTIONS if action.name in SECOND_KEYS):
        for binding in own:
            if binding.id == binding_id(action.name, action.key):
                found[SECOND_KEYS[action.name]] = action.name, binding
            elif binding.id is None and binding.key == action.key:  # The exam's own use of PgUp and PgDn.
                found[SECOND_KEYS[action.name]] = binding.action, binding
    return found


class SecondKeys(Static):
    """It lies over the screen and is no dialog, so that the clock runs on and keys keep their order."""

    DEFAULT_CSS = """
    SecondKeys {
        layer: second-keys;
        dock: bottom;
        padding: 0 1;
        border: round $accent;
        border-title-style: bold;
        background: $surface;
    }
    """

    def __init__(self, leader: str, keys: Iterable[tuple[str, str]], words: Words) -> None:
        entries = [
            Text.assemble((key_label(key, words), "heading"), " ", words.entry(f"action.{name}")[0])
            for key, name in sorted(keys, key=lambda pair: (len(pair[0]) > 1, pair))
        ]
        super().__init__(Group(Columns(entries, padding=(0, 2), column_first=True)))
        self.border_title = Content(words("help.after-leader", leader=key_label(leader, words)))
