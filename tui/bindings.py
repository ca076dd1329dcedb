"""Textual's bindings, made so that the keymap can move them."""

from collections.abc import Iterable

from textual.binding import Binding, BindingType

from .keymap import binding_id, no_key


def bindings(
    keys: Iterable[tuple[str | None, str]], run: str = "{}", priority: bool = False
) -> list[BindingType]:
    """Each standard key with its action's name, which `run` makes into Textual's action."""
    return [
        Binding(
            key or no_key(name), run.format(name), show=False, priority=priority, id=binding_id(name, key)
        )
        for key, name in keys
    ]
