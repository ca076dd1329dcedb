"""Who has joined, and the instructor's say over each."""

from collections.abc import Callable
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.content import Content
from textual.widgets import OptionList

from skontro.core.classroom.roster import Student
from skontro.core.files.faults import Fault
from skontro.core.market.terms import Seat

from ..bindings import bindings
from ..text.seats import seat_text
from ..widgets.invitation import JoinLine
from ..widgets.key_bar import KeyBar
from ..widgets.panel import fit
from ..widgets.title_bar import TitleBar
from .ask import Ask
from .class_screen import ClassScreen
from .menu import Menu

FOR_ONE = (("enter", "give_seat"), ("n", "rename"), ("x", "remove"), ("c", "cancel_orders"))
LEAVE = ("escape", "leave")
FOR_ALL = (("d", "deal"), ("l", "lock"))
SEAT_KEYS = "h123456789abcdefgijklmnopqrstuvwxyz0"


class RosterScreen(ClassScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        *bindings((*FOR_ONE, *FOR_ALL), "try('{}')"),
        *bindings([LEAVE], priority=True),
    ]
    AUTO_FOCUS = "OptionList"
    DEFAULT_CSS = """
    RosterScreen OptionList, RosterScreen OptionList:focus {
        height: 1fr;
        max-height: 100%;
        border: round $faint;
        background: $background;
        background-tint: 0%;
        text-wrap: nowrap;
    }
    RosterScreen OptionList:focus > .option-list--option-highlighted {
        color: $background;
        background: $accent;
        text-style: bold;
    }
    """

    _lines: tuple[str, ...] = ()

    def compose(self) -> ComposeResult:
        yield TitleBar(lambda: (self.words("class.title"), self.words("class.roster.title"), ""))
        yield JoinLine(self.host)
        yield OptionList(classes="page")
        yield KeyBar(lambda: FOR_ONE)
        yield KeyBar(lambda: (LEAVE, *FOR_ALL))

    def draw(self) -> None:
        lines = tuple(map(self._line, self.classroom.roster.students.values()))
        if lines != self._lines:
            self._lines, options = lines, self.query_one(OptionList)
            place = options.highlighted or 0
            options.set_options(map(Content, lines))
            options.highlighted = place
        super().draw()

    @on(OptionList.OptionSelected)
    def action_give_seat(self) -> None:
        places = [(Seat.TRADER, ()), *self.classroom.places()]
        officials_first = sorted(places, key=lambda place: place[0] is Seat.SKONTROFUEHRER)
        offered = dict(
            zip(SEAT_KEYS, places if len(places) <= len(SEAT_KEYS) else officials_first, strict=False)
        )
        day = self.classroom.timeline.day
        entries = {key: (seat_text(*place, day, self.words), key) for key, place in offered.items()}
        if student := self._student:
            self.app.push_screen(
                Menu(student.name, entries, shows_lines=False),
                lambda key: (
                    self._attempt(lambda: self.classroom.seat(student, *offered[key])) if key else None
                ),
            )

    def action_rename(self) -> None:
        if student := self._student:
            self.app.push_screen(
                Ask(self.words("class.roster.new-name"), student.name),
                lambda name: self._attempt(lambda: self.classroom.rename(student, name)) if name else None,
            )

    def action_remove(self) -> None:
        """Or readmit, for one who has been removed."""
        if student := self._student:
            (self.classroom.readmit if student.is_removed else self.classroom.remove)(student)
            self.draw()

    def action_cancel_orders(self) -> None:
        if student := self._student:
            count = self.classroom.cancel_orders(student)
            self.notify(self.words("class.roster.cancelled", count=count, name=student.name), markup=False)

    def action_lock(self) -> None:
        self.classroom.lock(not self.classroom.roster.is_locked)
        self.draw()

    @property
    def _student(self) -> Student | None:
        place = self.query_one(OptionList).highlighted
        return (
            None
            if place is None or not self.is_on_top
            else list(self.classroom.roster.students.values())[place]
        )

    def _attempt(self, change: Callable[[], object]) -> None:
        try:
            change()
        except Fault as fault:
            self.shell.warn(fault)
        self.draw()

    def _line(self, student: Student) -> str:
        """No position and no order, as this screen may be on the projector."""
        words, day = self.words, self.classroom.timeline.day
        seat = (
            words("class.roster.removed")
            if student.is_removed
            else seat_text(student.seat, student.symbols, day, words)
        )
        is_online = self.classroom.online[student.bank] > 0
        away = "" if is_online or student.is_removed else f"  ({words('class.roster.away')})"
        return f"{'●' if is_online else '○'} {fit(student.name, 22)} {fit(student.bank, 15)} {seat}{away}"
