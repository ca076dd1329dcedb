"""The debrief for the room: prices against the hidden worth, the ranking, and the class table."""

from typing import ClassVar

from rich.console import Group
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Container, VerticalScroll
from textual.widgets import Static

from skontro.core.classroom.standings import standings
from skontro.core.files.faults import Fault, Place
from skontro.core.files.recorder import recordings_folder

from ..bindings import bindings
from ..paper.class_table import rows_of_day
from ..paper.report import class_report
from ..reports.ranking import ranking
from ..widgets.chart import WorthChart
from ..widgets.key_bar import KeyBar
from ..widgets.title_bar import TitleBar
from .class_screen import ClassScreen

KEYS = (("escape", "leave"), ("n", "names"), ("right", "other_share"), ("w", "worth"), ("t", "class_table"))


class ClassDebrief(ClassScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(KEYS, "try('{}')", priority=True)
    DEFAULT_CSS = """
    ClassDebrief #parts { height: 1fr; }
    ClassDebrief.-wide #parts { layout: horizontal; }
    ClassDebrief #picture { height: 1fr; width: 1fr; }
    ClassDebrief #picture Chart { height: 1fr; max-width: 100%; margin: 0; }
    ClassDebrief #picture Static { padding: 0 1; }
    ClassDebrief.-wide .page { width: 64; padding: 0 1; }
    """

    _shows_names = _shows_worth = False
    _place = 0

    def compose(self) -> ComposeResult:
        title = self.classroom.timeline.day.title
        yield TitleBar(lambda: (self.words("debrief.title"), self.words.prose(title), ""))
        with Container(id="parts"):
            yield Container(id="picture")
            yield VerticalScroll(Static(id="ranking"), classes="page")
        yield KeyBar(lambda: [key for key in KEYS if key[1] != "worth" or not self._shows_worth])

    def on_mount(self) -> None:
        self._shows_worth = self.classroom.timeline.room.is_over
        self.restyle()

    def restyle(self) -> None:
        room, words = self.classroom.timeline.room, self.words
        listed = ranking(standings(room), self._shows_names, room.day.currency, words)
        self.query_one("#ranking", Static).update(Group(listed, Text(words("class.debrief.order"), "muted")))
        points = room.referee.worth_at_prices if self._shows_worth else []
        symbols = list(dict.fromkeys(price.symbol for price, _ in points))
        picture = self.query_one("#picture")
        picture.remove_children()
        if symbols:
            symbol = symbols[self._place % len(symbols)]
            chart = WorthChart([point for point in points if point[0].symbol == symbol])
            picture.mount(chart, Static(Group(Text(words("class.debrief.key"), "muted"))))
        else:
            why = "no-worth" if self._shows_worth else "worth-hidden"
            picture.mount(Static(Group(Text(words(f"class.debrief.{why}"), "muted"))))
        super().restyle()

    def action_names(self) -> None:
        self._shows_names ^= True
        self.restyle()

    def action_other_share(self) -> None:
        self._place += 1
        self.restyle()

    def action_worth(self) -> None:
        self._shows_worth = True
        self.restyle()

    def action_class_table(self) -> None:
        recording = self.host.hosted.recorder.path or recordings_folder() / "class"
        path, rows = recording.with_suffix(".xlsx"), rows_of_day(self.classroom.timeline, "", self.words)
        try:
            path.write_bytes(class_report(rows, path.suffix, self.words))
        except OSError as error:
            raise Fault("unwritable", detail=error.strerror or "").at(Place(str(path))) from error
        self.notify(self.words("cli.written", file=path), markup=False, timeout=20)
