"""The entries of the command palette."""

from collections.abc import Callable, Iterator
from functools import partial

from textual.command import CommandList, CommandPalette, DiscoveryHit, Hit, Hits, Provider

from .base import BaseScreen
from .dialog import ClosesOnce


class ActionPalette(CommandPalette, ClosesOnce):
    def _action_command_list(self, action: str) -> None:
        """Paging through a list that has not been laid out yet would raise an error."""
        if not action.startswith("page") or self.query_one(CommandList).size.height:
            super()._action_command_list(action)


class ActionProvider(Provider):
    async def discover(self) -> Hits:
        for title, help_text, run in self._entries():
            yield DiscoveryHit(title, run, help=help_text)

    async def search(self, query: str) -> Hits:
        matcher = self.matcher(query)
        for title, help_text, run in self._entries():
            if score := matcher.match(title) or 0.1 * (query.casefold() in help_text.casefold()):
                yield Hit(score, matcher.highlight(title), run, help=help_text)

    def _entries(self) -> Iterator[tuple[str, str, Callable[[], object]]]:
        screen = self.screen
        if not isinstance(screen, BaseScreen):
            return
        for name in screen.palette_actions():
            title, help_text = screen.words.entry(f"action.{name}")
            yield title, help_text, partial(screen.perform, name)
        for name, value, label in screen.palette_choices():
            title = screen.words.entry(f"action.{name}")[0]
            yield (
                f"{title}: {value}",
                screen.words(label) if screen.words.has(label) else "",
                partial(screen.perform, name, value),
            )
