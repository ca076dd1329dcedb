"""The Textual application: its screens, its theme and its language."""

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar

from rich.theme import Theme as RichTheme
from textual.app import App
from textual.command import CommandPalette, Provider
from textual.screen import Screen
from textual.theme import Theme

from skontro.core.day import Day
from skontro.core.files.faults import Fault
from skontro.core.files.home import home
from skontro.core.files.progress import Progress
from skontro.core.files.recorder import Recorder
from skontro.core.files.recording import Label
from skontro.core.training.coach import Level

from .choices import chosen
from .command_palette import ActionProvider
from .palette import DEFAULT_THEME, FOLDER, Palette, read_palette, theme_files
from .screens.base import BaseScreen
from .screens.lobby import Lobby
from .settings import Settings
from .text.words import LANGUAGES, Words


class SkontroApp(App[None]):
    TITLE = "Skontro"
    CSS_PATH = FOLDER / "skontro.tcss"
    COMMANDS: ClassVar[set[type[Provider] | Callable[[], type[Provider]]]] = {ActionProvider}
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (100, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-tiny"), (14, "-low"), (30, "-tall")]  # noqa: RUF012

    def __init__(
        self,
        language: str,
        first: Callable[[], Screen[None]] = Lobby,
        theme: str | None = None,
        trainee: str | None = None,
    ) -> None:
        super().__init__()
        self.words = Words(language)
        self.settings = Settings()
        self.progress = Progress(home() / "progress.sqlite", trainee or self.settings.get("trainee") or "")
        self.level = next((level for level in Level if level == self.settings.get("level")), Level.GUIDED)
        self.record_to: Path | None = None
        """Where the first day goes, if not to the folder of recordings."""
        self.recording: Path | None = None
        self._first = first
        files = theme_files()
        self.palette = read_palette(
            files.get(theme or self.settings.get("theme") or "", files[DEFAULT_THEME])
        )
        self._wear(self.palette)

    def on_mount(self) -> None:
        self.push_screen(self._first())
        if self.settings.fault:
            self.warn(self.settings.fault)

    def action_command_palette(self) -> None:
        if not isinstance(self.screen, CommandPalette):
            self.push_screen(CommandPalette(placeholder=self.words("screen.search"), id="--command-palette"))

    async def to_lobby(self) -> None:
        with self.batch_update():
            while len(self.screen_stack) > 1 and not isinstance(self.screen, Lobby):
                await self.pop_screen()
            if not isinstance(self.screen, Lobby):
                await self.push_screen(Lobby())

    def choose_theme(self, name: str = "") -> None:
        """Without a name, the next one."""
        files = theme_files()
        name = chosen(name, list(files), self.palette.name)
        self.palette = read_palette(files[name])
        self._wear(self.palette)
        self._changed("theme", name)

    def choose_language(self, language: str = "") -> None:
        self.words = Words(chosen(language, list(LANGUAGES), self.words.language))
        self._changed("language", self.words.language)

    def recorder_for(self, day: Day, level: Level, branch: int) -> Recorder:
        label = Label(
            title=day.title,
            rulebook=day.rules.name,
            trainee=self.progress.trainee,
            level=level,
            sample=day.sample,
        )
        path, self.record_to = self.record_to, None
        return Recorder(day, label, path, branch=branch)

    def warn(self, fault: Fault) -> None:
        self.notify(self.words.fault(fault), severity="warning", markup=False)

    def warn_of_progress(self) -> None:
        faults, self.progress.faults = self.progress.faults, []
        for fault in faults[:1]:
            self.warn(fault)

    def remember(self, setting: str, value: str) -> None:
        try:
            self.settings.remember(setting, value)
        except Fault as fault:
            self.warn(fault)

    def _changed(self, setting: str, value: str) -> None:
        for screen in self.screen_stack:
            if isinstance(screen, BaseScreen):
                screen.restyle()
        self.remember(setting, value)

    def _wear(self, palette: Palette) -> None:
        colours = palette.colours
        theme = Theme(
            f"skontro-{palette.name}",
            primary=colours["accent"],
            accent=colours["accent"],
            foreground=colours["text"],
            background=colours["background"],
            surface=colours["surface"],
            panel=colours["band"],
            warning=colours["warning"],
            error=colours["error"],
            success=colours["up"],
            dark=palette.dark,
            variables={role: colours[role] for role in ("muted", "faint")},
        )
        self.register_theme(theme)
        self.theme = theme.name
        self.console.push_theme(RichTheme(palette.styles))
