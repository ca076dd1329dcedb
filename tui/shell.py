"""What every screen and widget may ask of the application: its words, colours, keys and stores."""

from __future__ import annotations

import time
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, cast

from rich.theme import Theme as RichTheme
from textual import events
from textual.app import App
from textual.message_pump import MessagePump
from textual.signal import Signal
from textual.widget import Widget

from skontro.core.day import LANGUAGES
from skontro.core.files.faults import Fault, InputError
from skontro.core.files.home import home
from skontro.core.files.text_file import one_line

from .choices import chosen, usual_level
from .keymap import KEYS_FILE, Keymap, read_keymap
from .palette import DEFAULT_THEME, Palette, read_palette
from .settings import Settings
from .text.words import Words
from .theme_files import FOLDER, theme_files

if TYPE_CHECKING:
    from skontro.core.files.progress import Progress

COMPLAINTS = 3


class Shell(App[None], inherit_bindings=False):
    """It knows no screen, so that all of them can know it."""

    def __init__(self, language: str, theme: str | None, trainee: str | None) -> None:
        super().__init__()
        self.words = Words(language)
        self.settings = Settings()
        self._first_trainee = one_line(trainee or self.settings.get("trainee") or "")
        self.level = usual_level(self.settings)
        self.record_to: Path | None = None
        """Where the first day goes, if not to the folder of recordings."""
        self.recording: Path | None = None
        self.restyled: Signal[None] = Signal(self, "restyled")
        """The language or the theme has changed."""
        self.last_key_at = 0.0
        self.has_drawn = False
        self.first_drawn: Signal[None] = Signal(self, "first drawn")
        self._second_keys: Widget | None = None
        """From the leader key until the next one."""
        self._complaints = [self.settings.fault] if self.settings.fault else []
        try:
            self.keymap = read_keymap(home() / KEYS_FILE)
        except InputError as error:
            self.keymap = Keymap()
            self._complaints += error.faults[:COMPLAINTS]
        wanted = self._palette(theme or self.settings.get("theme"))
        self.palette = wanted or read_palette(FOLDER / f"{DEFAULT_THEME}.toml")
        self._wear(self.palette)

    @cached_property
    def progress(self) -> Progress:
        from skontro.core.files.progress import Progress  # A day's first frame needs no SQLite.

        return Progress(home() / "progress.sqlite", self._first_trainee)

    async def on_event(self, event: events.Event) -> None:
        is_press = isinstance(event, events.Key | events.MouseDown) and not event.is_forwarded
        if is_press and isinstance(event, events.Key):
            self.last_key_at = time.monotonic()
            self._fold_case(event)
        if not (is_press and await self._follow_leader(event.key if isinstance(event, events.Key) else "")):
            await super().on_event(event)

    def post_display_hook(self) -> None:
        if not self.has_drawn:
            self.has_drawn = True
            self.first_drawn.publish(None)

    def choose_theme(self, name: str = "") -> None:
        """Without a name, the next one."""
        names = list(theme_files())
        place = names.index(self.palette.name) + 1 if self.palette.name in names else 0
        wanted = [chosen(name, names, name)] if name else names[place:] + names[:place]
        if palette := next(filter(None, map(self._palette, wanted)), None):
            self.palette = palette
            self._wear(palette)
            self._changed("theme", palette.name)
        self.complain()

    def choose_language(self, language: str = "") -> None:
        self.words = Words(chosen(language, list(LANGUAGES), self.words.language))
        self._changed("language", self.words.language)

    def warn(self, fault: Fault) -> None:
        self.notify(self.words.fault(fault), severity="warning", timeout=10, markup=False)

    def warn_of_progress(self) -> None:
        faults, self.progress.faults = self.progress.faults, []
        for fault in faults[:1]:
            self.warn(fault)

    def complain(self) -> None:
        """Of the user's files that could not be read."""
        while self._complaints:
            self.warn(self._complaints.pop(0))

    def remember(self, setting: str, value: str) -> None:
        try:
            self.settings.remember(setting, value)
        except Fault as fault:
            self.warn(fault)

    def _fold_case(self, event: events.Key) -> None:
        """A letter is one key in either case, unless it is bound with Shift. Typing keeps its capitals."""
        letter = event.key.removeprefix("shift+").lower()
        if len(letter) == 1 and letter != event.key and event.key not in self.screen.active_bindings:
            event.key = letter

    async def _follow_leader(self, key: str) -> bool:
        """Whether the key is used up. A click has none, and only closes the list."""
        listed, self._second_keys = self._second_keys, None
        if listed is None and key != self.keymap.leader:
            return False
        from .second_keys import SecondKeys, second_bindings

        screen = self.screen
        offered = second_bindings(screen)
        if listed is None:
            if offered:
                names = ((second, name) for second, (name, _) in offered.items())
                self._second_keys = SecondKeys(key, names, self.words)
                await screen.mount(self._second_keys)
            return bool(offered)
        was_seen = listed.parent is screen  # The day's end may have opened a page meanwhile.
        await listed.remove()
        if was_seen and (found := offered.get(key.removeprefix("ctrl+").lower())):
            await self.run_action(found[1].action, screen)
        return was_seen and bool(key)

    def _palette(self, name: str | None) -> Palette | None:
        path = theme_files().get(name or DEFAULT_THEME)
        try:
            return read_palette(path) if path else None
        except InputError as error:
            self._complaints += error.faults[:COMPLAINTS]
            return None

    def _changed(self, setting: str, value: str) -> None:
        self.restyled.publish(None)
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


def shell_of(part: MessagePump) -> Shell:
    return cast(Shell, part.app)
