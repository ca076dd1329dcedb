"""The Textual application: its screens, its theme and its language."""

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar

from rich.theme import Theme as RichTheme
from textual.app import App
from textual.binding import Binding, BindingType
from textual.command import CommandPalette, Provider
from textual.screen import Screen

from skontro.core.day import LANGUAGES, Day
from skontro.core.files.faults import Fault, InputError
from skontro.core.files.home import home
from skontro.core.files.progress import Progress
from skontro.core.files.recorder import Recorder
from skontro.core.files.recording import Label
from skontro.core.files.text_file import one_line
from skontro.core.training.coach import Level

from .actions import with_keys
from .bindings import bindings
from .choices import chosen, usual_level
from .collector import has_started
from .command_palette import ActionProvider
from .keymap import KEYS_FILE, Keymap, read_keymap
from .palette import DEFAULT_THEME, FOLDER, Palette, read_palette, theme_files
from .screens.base import BaseScreen
from .settings import Settings
from .text.words import Words

COMPLAINTS = 3
STARTING_SECONDS = 0.5


class SkontroApp(App[None], inherit_bindings=False):
    BINDINGS: ClassVar[list[BindingType]] = [
        *bindings(with_keys("quit"), priority=True),
        *bindings(with_keys("commands"), "command_palette", priority=True),
        Binding("ctrl+c", "quit", show=False),
    ]
    TITLE = "Skontro"
    CSS_PATH = FOLDER / "skontro.tcss"
    COMMANDS: ClassVar[set[type[Provider] | Callable[[], type[Provider]]]] = {ActionProvider}
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (100, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-tiny"), (14, "-low"), (30, "-tall")]  # noqa: RUF012

    def __init__(
        self,
        language: str,
        first: Callable[[], Screen[None]] | None = None,
        theme: str | None = None,
        trainee: str | None = None,
    ) -> None:
        super().__init__()
        self.words = Words(language)
        self.settings = Settings()
        self.progress = Progress(
            home() / "progress.sqlite", one_line(trainee or self.settings.get("trainee") or "")
        )
        self.level = usual_level(self.settings)
        self.record_to: Path | None = None
        """Where the first day goes, if not to the folder of recordings."""
        self.recording: Path | None = None
        self.error: Exception | None = None
        """What ended the program, if it did not end well."""
        self._first = first
        self._complaints = [self.settings.fault] if self.settings.fault else []
        try:
            self.keymap = read_keymap(home() / KEYS_FILE)
        except InputError as error:
            self.keymap = Keymap()
            self._complaints += error.faults[:COMPLAINTS]
        self.palette = self._palette(theme or self.settings.get("theme")) or read_palette(
            FOLDER / f"{DEFAULT_THEME}.toml"
        )
        self._wear(self.palette)

    async def on_mount(self) -> None:
        self.set_keymap(self.keymap.for_textual)
        await (self.push_screen(self._first()) if self._first else self.to_lobby())
        self._complain()
        self.set_timer(STARTING_SECONDS, has_started)

    def _fatal_error(self) -> None:
        """In place of Textual's page of tracebacks. The command line says what happened."""
        self.error = self._exception
        self.panic()

    def action_command_palette(self) -> None:
        if not isinstance(self.screen, CommandPalette):
            self.push_screen(CommandPalette(placeholder=self.words("screen.search"), id="--command-palette"))

    async def to_lobby(self) -> None:
        from .screens.lobby import Lobby

        with self.batch_update():
            while len(self.screen_stack) > 1 and not isinstance(self.screen, Lobby):
                await self.pop_screen()
            if not isinstance(self.screen, Lobby):
                await self.push_screen(Lobby())

    def choose_theme(self, name: str = "") -> None:
        """Without a name, the next one."""
        names = list(theme_files())
        place = names.index(self.palette.name) + 1 if self.palette.name in names else 0
        wanted = [chosen(name, names, name)] if name else names[place:] + names[:place]
        if palette := next(filter(None, map(self._palette, wanted)), None):
            self.palette = palette
            self._wear(palette)
            self._changed("theme", palette.name)
        self._complain()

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
        self.notify(self.words.fault(fault), severity="warning", timeout=10, markup=False)

    def warn_of_progress(self) -> None:
        faults, self.progress.faults = self.progress.faults, []
        for fault in faults[:1]:
            self.warn(fault)

    def remember(self, setting: str, value: str) -> None:
        try:
            self.settings.remember(setting, value)
        except Fault as fault:
            self.warn(fault)

    def _palette(self, name: str | None) -> Palette | None:
        path = theme_files().get(name or DEFAULT_THEME)
        try:
            return read_palette(path) if path else None
        except InputError as error:
            self._complaints += error.faults[:COMPLAINTS]
            return None

    def _complain(self) -> None:
        while self._complaints:
            self.warn(self._complaints.pop(0))

    def _changed(self, setting: str, value: str) -> None:
        for screen in self.screen_stack:
            if isinstance(screen, BaseScreen):
                screen.restyle()
        self.remember(setting, value)

    def _wear(self, palette: Palette) -> None:
        theme = palette.for_textual()
        self.register_theme(theme)
        self.console.push_theme(RichTheme(palette.styles))
        if self.is_running:
            self.theme = theme.name
        else:  # Setting it the usual way would have the stylesheet read twice.
            self.set_reactive(App.theme, theme.name)
            self.stylesheet.set_variables(self.get_css_variables())
            self.update_classes({"-dark-mode": theme.dark, "-light-mode": not theme.dark}, update=False)
