"""The lobby: the sample days, and what each teaches."""

from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, VerticalScroll
from textual.content import Content
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from skontro.core.day import Day
from skontro.core.files.samples import sample_days
from skontro.core.training.seats import Seat

from ..reports.help import prose
from ..reports.tables import cells, heading, table
from ..text.words import plain
from ..widgets.key_bar import KeyBar
from ..widgets.panel import Panel, Row
from .base import BaseScreen
from .floor import FloorScreen

LOGO = (
    "▄▀▀▀  █ ▄▀  ▄▀▀▄  █▄  █  ▀▀█▀▀  █▀▀▄  ▄▀▀▄",
    " ▀▀▄  █▀▄   █  █  █ ▀▄█    █    █▀█   █  █",
    "▀▀▀   ▀  ▀   ▀▀   ▀   ▀    ▀    ▀  ▀   ▀▀ ",
)
KEYS = (
    *(("enter", "play"), ("r", "replay"), ("t", "theme"), ("l", "language")),
    *(("f1", "help"), ("q", "quit"), ("ctrl+p", "commands")),
)


class Banner(Panel):
    def rows(self, width: int, height: int) -> list[Row]:
        rows = [[(line.center(width), "accent bold")] for line in LOGO]
        return [*[[]] * (height > 5), *rows, [(self.words("screen.tagline").center(width), "muted")]]


class Lobby(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(key, name, show=False) for key, name in KEYS),
        Binding("ctrl+r", "rules", show=False),
        Binding("ctrl+t", "theme", show=False),
        Binding("ctrl+l", "language", show=False),
    ]
    AUTO_FOCUS = "OptionList"

    def __init__(self) -> None:
        super().__init__()
        self._days = list(sample_days().values())

    def compose(self) -> ComposeResult:
        yield Banner()
        with Container(id="choice"):
            yield OptionList()
            yield VerticalScroll(Static(id="about"), id="details", can_focus=False)
        yield KeyBar(KEYS)

    def on_mount(self) -> None:
        self.restyle()

    def palette_actions(self) -> list[str]:
        return ["play", "replay", *super().palette_actions()]

    def restyle(self) -> None:
        super().restyle()
        options = self.query_one(OptionList)
        highlighted = options.highlighted or 0
        titles = (plain(self.words.prose(day.title)) for day in self._days)
        options.set_options(
            Option(Content(f"{number:>2}  {title}")) for number, title in enumerate(titles, 1)
        )
        options.highlighted = highlighted
        options.border_title = Content(self.words("screen.sample-days"))
        self._describe()

    @on(OptionList.OptionHighlighted)
    def _describe(self) -> None:
        words, day = self.words, self._day
        instruments = table(words, "symbol< name< previous")
        for instrument in day.instruments:
            last = words.price(instrument.last) if instrument.last else ""
            instruments.add_row(*cells((instrument.symbol, instrument.name, last), ("bold", "", "muted")))
        where = Text(f"{day.rules.place} · {words.weekday_and_date(day.date)} · {day.rules.name}", "muted")
        about = Group(
            *(
                heading(words.prose(day.title)),
                where,
                "",
                prose(words.prose(day.teaches)),
                "",
                instruments,
                "",
            ),
            Text(words("screen.invented"), "muted"),
        )
        self.query_one("#about", Static).update(about)

    @on(OptionList.OptionSelected)
    def action_play(self) -> None:
        self.app.push_screen(FloorScreen(self._day, Seat.SKONTROFUEHRER))

    def action_replay(self) -> None:
        self.app.push_screen(FloorScreen(self._day, Seat.SPECTATOR))

    @property
    def _day(self) -> Day:
        return self._days[self.query_one(OptionList).highlighted or 0]
