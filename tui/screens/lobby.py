"""The lobby: the course, the other days, practice, and how far the trainee has come.

It loads the screens that it leads to only when they are wanted, so that it is up at once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from random import randrange
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace
from rich.console import RenderableType
from textual import events, on
from textual.app import ComposeResult
from textual.containers import Container, VerticalScroll
from textual.content import Content
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from skontro.core import InputError
from skontro.core.day import LANGUAGES, Day
from skontro.core.files.day_file import day_from_text
from skontro.core.files.faults import Fault
from skontro.core.files.progress import Achievements
from skontro.core.files.recorder import recent_recordings
from skontro.core.files.recording import Label, open_recording, read_recording
from skontro.core.files.rulebooks import rulebook_names
from skontro.core.files.samples import Cover, sample_covers, sample_day
from skontro.core.files.text_file import one_line
from skontro.core.journal import ShowProgress
from skontro.core.market.terms import Level, Mood, Seat
from skontro.core.training.course.syllabus import COURSE
from skontro.core.training.drills.syllabus import TOPICS
from skontro.core.training.random_day import USUAL_RULEBOOK, random_day_text, seat_on

from ..actions import LOBBY_KEYS, with_keys
from ..bindings import bindings
from ..choices import chosen
from ..reports import lobby as about
from ..text.words import Words, plain
from ..widgets.banner import Banner
from ..widgets.key_bar import KeyBar
from .ask import Ask
from .base import BaseScreen

if TYPE_CHECKING:
    from skontro.core.connection.connection import Connection

_LETTERS = {name: (key, name) for key, name in LOBBY_KEYS}
KEYS = (
    ("enter", "play"),
    *(_LETTERS[name] for name in ("replay", "random", "host", "language")),
    *(*with_keys("help"), _LETTERS["quit"], *with_keys("commands")),
)
CHOICE_KEYS = tuple(_LETTERS[name] for name in ("trainee", "seat", "level", "rulebook", "mood"))
QUICK_TO_OPEN = 300_000
"""Bytes of a recording. A larger one is opened behind a progress bar."""
RECORDINGS_SHOWN = 15


class LobbyItem(Struct, frozen=True):
    title: str
    about: Callable[[], RenderableType] | None = None
    """None for a heading."""
    start: Callable[[], object] = lambda: None
    name: str | None = None
    """Of a lesson or a sample day."""
    recording: Path | None = None


class Lobby(BaseScreen):
    BINDINGS = bindings(
        (("enter", "play"), *LOBBY_KEYS, *with_keys("help", "glossary", "rules", "theme", "language"))
    )
    AUTO_FOCUS = "OptionList"
    DEFAULT_CSS = """
    Lobby Banner { height: 6; }
    Lobby.-low Banner { height: 4; }
    Lobby #choice { layout: horizontal; height: 1fr; }
    Lobby.-wide #choice { margin: 0 4 1 4; }
    Lobby #choice > OptionList {
        width: 42%;
        height: 100%;
        max-height: 100%;
        padding: 0 1;
        text-wrap: nowrap;
        text-overflow: ellipsis;
        background-tint: 0%;
    }
    Lobby #choice .option-list--option-highlighted {
        color: $background;
        background: $accent;
        text-style: bold;
    }
    Lobby #choice .option-list--option-disabled { color: $accent; text-style: bold; }
    Lobby #details { width: 1fr; padding: 1 2; }
    Lobby.-low #details { padding: 0 1; }
    """

    def __init__(self) -> None:
        super().__init__()
        self._covers, self._day = sample_covers(), cache(sample_day)
        self._seat, self._mood = Seat.SKONTROFUEHRER, Mood.ORDINARY
        self._rulebook = USUAL_RULEBOOK
        self._standing = Achievements()
        self._entries: list[LobbyItem] = []

    def compose(self) -> ComposeResult:
        yield Banner()
        with Container(id="choice"):
            yield OptionList()
            yield VerticalScroll(Static(id="about"), id="details", can_focus=False)
        yield KeyBar(lambda: CHOICE_KEYS, self._choice_label)
        yield KeyBar(lambda: KEYS)

    def on_screen_resume(self) -> None:
        self.restyle()

    def palette_actions(self) -> list[str]:
        return [
            "play",
            "replay",
            "random",
            "host",
            "drill",
            "exam",
            *(name for _, name in CHOICE_KEYS),
            *super().palette_actions(),
        ]

    def restyle(self) -> None:
        passed, self._standing = self._passed, self.shell.progress.achievements()
        self.shell.warn_of_progress()
        options = self.query_one(OptionList)
        has_moved_on = not (self._passed - passed).isdisjoint(COURSE)
        before = self._entry if options.highlighted and not has_moved_on else None
        self._entries = list(self._list_entries())
        same = (
            place
            for place, entry in enumerate(self._entries)
            if before and (entry.name or entry.title) == (before.name or before.title)
        )
        highlighted = next(same, None) or self._next_lesson()
        options.set_options(
            Option(Content(entry.title), disabled=entry.about is None) for entry in self._entries
        )
        options.highlighted = highlighted
        self._describe()
        super().restyle()

    @on(OptionList.OptionHighlighted)
    def _describe(self) -> None:
        if describe := self._entry.about:
            self.query_one("#about", Static).update(describe())

    @on(OptionList.OptionSelected)
    def action_play(self) -> None:
        self._entry.start()

    def action_replay(self) -> None:
        if (name := self._entry.name) in COURSE:
            self._entry.start()
        elif name:
            self._watch(self._day(name))
        elif path := self._entry.recording:
            self._open(path, go_on=False)

    def action_random(self) -> None:
        day = self._random_day(self._seat)
        self._play(day, seat_on(day, self._seat))

    def action_host(self) -> None:
        """The sample day or the recording that is marked, or else a random day."""
        from ..classroom.host import Host
        from ..classroom.hosted import host_day
        from .host import HostScreen

        name, path = self._entry.name, self._entry.recording
        try:
            recording = read_recording(path) if path else None
            sample = self._day(name) if name and name not in COURSE else None
            hosted = host_day(recording.day if recording else sample or self._nameless_day(), recording)
            host = Host(hosted, self.words)
            if self.is_on_top:
                host.listen(hosted.settings.address, hosted.settings.port)
                self.app.push_screen(HostScreen(host))
        except (Fault, InputError) as error:
            self.shell.warn(error if isinstance(error, Fault) else error.faults[0])

    def _nameless_day(self) -> Day:
        """Its title would give the seed away, and with it all the news to come."""
        title = {language: Words(language)("class.random-day") for language in LANGUAGES}
        return replace(self._random_day(Seat.TRADER), title=title)

    def _random_day(self, seat: Seat) -> Day:
        return day_from_text(random_day_text(randrange(10**5), self._mood, self._rulebook, seat))

    def on_paste(self, event: events.Paste) -> None:
        from ..control.pasted import exercise_from

        event.stop()
        try:
            self._enter(exercise_from(event.text, self.words))
        except InputError as error:
            self._enter(error)

    def action_drill(self, topic: str | None = None) -> None:
        from .drill import DrillScreen

        self.app.push_screen(DrillScreen(topic))

    def action_exam(self) -> None:
        from .exam import ExamScreen

        self.app.push_screen(ExamScreen())

    def action_trainee(self) -> None:
        def named(name: str | None) -> None:
            if name is not None:
                self.shell.progress.trainee = plain(one_line(name))
                self.shell.remember("trainee", self.shell.progress.trainee)
                self.query_one(OptionList).highlighted = None

        known = plain(", ".join(self._standing.trainees))
        note = " · ".join(filter(None, (self.words("screen.escape"), known)))
        self.app.push_screen(Ask(self.words("screen.lobby.who"), self.shell.progress.trainee, note), named)

    def action_seat(self) -> None:
        self._seat = chosen("", list(Seat), self._seat)
        self.restyle()

    def action_level(self) -> None:
        self.shell.level = chosen("", list(Level), self.shell.level)
        self.shell.remember("level", self.shell.level)
        self.restyle()

    def action_mood(self) -> None:
        self._mood = chosen("", list(Mood), self._mood)
        self.restyle()

    def action_rulebook(self) -> None:
        """It applies to a random day alone, so that entry comes into sight."""
        self._rulebook = chosen("", rulebook_names(), self._rulebook)
        starts = [entry.start for entry in self._entries]
        self.query_one(OptionList).highlighted = starts.index(self.action_random)
        self.restyle()

    @property
    def _entry(self) -> LobbyItem:
        return self._entries[self.query_one(OptionList).highlighted or 0]

    def _play(self, day: Day, seat: Seat) -> None:
        from skontro.core.connection.alone import playing

        if seat is Seat.SPECTATOR:
            self._watch(day)
        else:
            self._enter(playing(day, seat, self.shell.level))

    def _watch(self, day: Day) -> None:
        from skontro.core.connection.alone import watching

        self._enter(watching(day))

    def _open(self, path: Path, go_on: bool) -> None:
        from skontro.core.connection.recorded import going_on, replaying

        from .loading import Loading

        def load(progress: ShowProgress) -> Connection:
            if not go_on:
                return replaying(open_recording(path), progress)
            recording = read_recording(path, lambda share: progress(share / 4))
            return going_on(recording, lambda share: progress((1 + 3 * share) / 4))

        try:
            if path.is_file() and path.stat().st_size > QUICK_TO_OPEN:
                self.app.push_screen(
                    Loading(self.words("cli.working.reading"), self.words("screen.give-up"), load),
                    self._enter,
                )
            else:
                self._enter(load(lambda _: None))
        except InputError as error:
            self._enter(error)

    def _enter(self, opened: Connection | InputError | None) -> None:
        from .floor import FloorScreen

        if isinstance(opened, InputError):
            self.shell.warn(opened.faults[0])
        elif opened and not isinstance(self.app.screen, FloorScreen):  # A key can arrive twice.
            self.app.push_screen(FloorScreen(opened))

    def _recording_entry(self, path: Path, label: Label, title: str) -> LobbyItem:
        start = partial(self._open, path, go_on=not (label.is_finished or label.is_class))
        return LobbyItem(
            f"    {plain(title)}",
            partial(about.about_recording, path, label, self.words),
            start,
            recording=path,
        )

    def _choice_label(self, name: str) -> str:
        words, mood = self.words, f"mood.{self._mood}"
        return {
            "trainee": plain(self.shell.progress.trainee) or words("screen.lobby.guest"),
            "seat": words.term(self._seat),
            "level": words.term(f"level.{self.shell.level}"),
            "rulebook": words.rulebook(self._rulebook),
            "mood": words("screen.lobby.mood", mood=mood) if self.has_class("-wide") else words.term(mood),
        }[name]

    @property
    def _passed(self) -> set[str]:
        return {name for name, standing in self._standing.lessons.items() if standing.is_passed}

    def _next_lesson(self) -> int:
        passed = self._passed
        return next(
            (
                place
                for place, entry in enumerate(self._entries)
                if entry.recording or (entry.name and entry.name not in passed)
            ),
            1,
        )

    def _list_entries(self) -> Iterator[LobbyItem]:
        words, standing = self.words, self._standing
        recordings = recent_recordings(RECORDINGS_SHOWN)
        own = [(path, label) for path, label in recordings if label.trainee == self.shell.progress.trainee]
        if own and not (own[0][1].is_finished or own[0][1].is_class):
            yield LobbyItem(words("screen.lobby.go-on"))
            yield self._recording_entry(*own[0], words.prose(own[0][1].title))
        yield LobbyItem(words("screen.lobby.course"))
        yield from map(self._lesson_entry, COURSE)
        yield LobbyItem(words("screen.lobby.practice"))
        yield LobbyItem(
            f"    {words('screen.lobby.random')}",
            partial(about.about_random_day, self._rulebook, self._seat, self._mood, words),
            self.action_random,
        )
        yield LobbyItem(
            f"    {words('screen.exam.title')}", partial(about.about_exam, standing, words), self.action_exam
        )
        for topic in (None, *TOPICS):
            name = words.term(f"topic.{topic}") if topic else words("screen.lobby.mixed")
            title = f"    {words('screen.drill')}: {name}"
            yield LobbyItem(
                title, partial(about.about_drill, topic, standing, words), partial(self.action_drill, topic)
            )
        yield from (LobbyItem(words("screen.lobby.sample-days")), *map(self._day_entry, self._covers))
        if recordings:
            yield LobbyItem(words("screen.lobby.recordings"))
        for path, label in recordings:
            yield self._recording_entry(
                path, label, f"{words.prose(label.title)}{'' if label.is_finished else ' …'}"
            )

    def _lesson_entry(self, name: str) -> LobbyItem:
        standing, title = self._standing.lessons.get(name), self.words(f"course.title.{name}")
        return LobbyItem(
            about.entry_title(str(COURSE.index(name) + 1), title, standing, self.words),
            partial(about.about_lesson, name, standing, self.words),
            partial(self.go_on_with, name),
            name,
        )

    def _day_entry(self, cover: Cover) -> LobbyItem:
        standing = self._standing.lessons.get(cover.name)
        return LobbyItem(
            about.entry_title("", self.words.prose(cover.title), standing, self.words),
            lambda: about.about_day(self._day(cover.name), standing, self.words),
            lambda: self._play(self._day(cover.name), self._seat),
            cover.name,
        )
