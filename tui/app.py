"""The Textual application: its first screen, its own keys, and its end."""

from collections.abc import Callable
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.command import Provider
from textual.screen import Screen

from .actions import with_keys
from .bindings import bindings
from .screens.base import BaseScreen
from .screens.opening import OpensOnce
from .shell import Shell
from .start import has_started
from .theme_files import FOLDER

STARTING_SECONDS = 0.5


def _actions() -> type[Provider]:
    from .screens.command_palette import ActionProvider

    return ActionProvider


class SkontroApp(Shell, inherit_bindings=False):
    BINDINGS: ClassVar[list[BindingType]] = [
        *bindings(with_keys("quit"), priority=True),
        *bindings(with_keys("commands"), "command_palette", priority=True),
        Binding("ctrl+c", "quit", show=False),
    ]
    TITLE = "Skontro"
    CSS_PATH = FOLDER / "skontro.tcss"
    COMMANDS: ClassVar[set[type[Provider] | Callable[[], type[Provider]]]] = {_actions}
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (100, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-tiny"), (14, "-low"), (30, "-tall")]  # noqa: RUF012

    def __init__(
        self,
        language: str,
        first: Callable[[], Screen[None]] | None = None,
        theme: str | None = None,
        trainee: str | None = None,
    ) -> None:
        super().__init__(language, theme, trainee)
        self.error: Exception | None = None
        """What ended the program, if it did not end well."""
        self._first = first
        self._disable_tooltips = True  # There are none, and each screen would mount a widget for them.

    def get_default_screen(self) -> Screen[None]:
        """It lies under all others, and is never seen."""
        return OpensOnce()

    async def on_mount(self) -> None:
        self.set_keymap(self.keymap.for_textual)
        first, self._first = self._first, None  # Or it would keep its day in memory to the end.
        await (self.push_screen(first()) if first else self.action_lobby())
        self.complain()
        self.set_timer(STARTING_SECONDS, has_started)

    def on_unmount(self) -> None:
        self.progress.finish()

    def _fatal_error(self) -> None:
        """In place of Textual's page of tracebacks. The command line says what happened."""
        self.error = self._exception
        self.panic()

    async def action_quit(self) -> None:
        """Left to the screen, even under a dialog: it may have to ask first."""
        screens = [screen for screen in self.screen_stack if isinstance(screen, BaseScreen)]
        if screens:
            screens[-1].action_quit()
        else:
            self.exit()

    def action_command_palette(self) -> None:
        from .screens.command_palette import ActionPalette

        if not any(isinstance(screen, ActionPalette) for screen in self.screen_stack):
            self.push_screen(ActionPalette(placeholder=self.words("screen.search"), id="--command-palette"))

    async def action_lobby(self) -> None:
        from .screens.lobby import Lobby

        with self.batch_update():
            while len(self.screen_stack) > 1 and not isinstance(self.screen, Lobby):
                await self.pop_screen()
            if not isinstance(self.screen, Lobby):
                await self.push_screen(Lobby())

    async def action_course(self, name: str) -> None:
        """It lies over the lobby, whatever was open before."""
        from .screens.course import course_screen

        with self.batch_update():
            await self.action_lobby()
            await self.push_screen(course_screen(name, self.level))
