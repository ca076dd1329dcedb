"""The floor of a student who has joined a class. The seat, the clock and the end are the instructor's."""

from collections.abc import Sequence

from textual.app import ComposeResult

from skontro.core.files.faults import Fault
from skontro.core.market.terms import Seat

from ..actions import LEAP_ACTIONS, Action, with_keys
from ..classroom.remote import Remote
from ..control.controller import Controller
from ..text.class_words import ClassWords
from ..text.seats import seat_text
from ..text.words import Words
from ..widgets.seat_line import SeatLine
from .debrief import KEEPERS_KEYS, REPLAYS, Debrief
from .floor import FloorScreen
from .vote import VoteDialog

BETWEEN_FRAMES = 0.1
INSTRUCTORS = {
    *("pause", "skip", "faster", "slower", "speed", "wait", "back", "forward", "goto"),
    *("seat", "keep", "level", "view", "desk"),
    *(leap.name for leap in LEAP_ACTIONS),
}


class StudentsDebrief(Debrief):
    """The day is the host's, so it cannot be played again here."""

    def __init__(self, control: Controller) -> None:
        super().__init__(control, watch_model=lambda: None)
        self._is_awaited = False

    def _replay(self, place: int) -> None:
        return

    def _keys(self) -> Sequence[tuple[str, str]]:
        return [key for key in super()._keys() if key not in (*REPLAYS, KEEPERS_KEYS[-1])]


class JoinedScreen(FloorScreen):
    MORE_ACTIONS = (Action("answer", "antwort", takes_value=True), Action("present", "anwesend"))

    def __init__(self, remote: Remote) -> None:
        super().__init__(remote)
        self.remote = remote
        self._speak()
        view = self.control.display.view
        self._seat = view.seat, view.kept
        self._question: object = None
        """As far as it had come when it was last put before the student."""
        self._is_debriefed = False

    def compose(self) -> ComposeResult:
        masthead, *rest = super().compose()
        yield from (masthead, SeatLine(self.remote.mirror), *rest)

    def on_mount(self) -> None:
        self.set_interval(BETWEEN_FRAMES, self._follow_class)

    def on_unmount(self) -> None:
        self.shell.words = Words(self.words.language)

    @property
    def is_moving(self) -> bool:
        """Not by a clock of its own. It follows the class, also from under a dialog."""
        return False

    def restyle(self) -> None:
        self._speak()
        super().restyle()

    def day_ended(self) -> None:
        """The view tells it, also to somebody who was away at that moment."""

    def palette_actions(self) -> list[str]:
        return [name for name in dict.fromkeys(super().palette_actions()) if name not in INSTRUCTORS]

    def palette_choices(self) -> list[tuple[str, str, str]]:
        return [choice for choice in super().palette_choices() if choice[0] not in INSTRUCTORS]

    def key_bar(self) -> Sequence[tuple[str | None, str]]:
        keys = [*super().key_bar(), *with_keys("orders", "quit")]
        return [key for key in dict.fromkeys(keys) if key[1] not in INSTRUCTORS]

    def action_desk(self) -> None:
        raise Fault("not-your-seat")

    def action_answer(self, text: str = "") -> None:
        if text:
            self.remote.vote(text)
        elif self.remote.mirror.sight.place.question:
            self.app.push_screen(VoteDialog(self.remote))
        else:
            self.control.answer()

    def action_present(self) -> None:
        self.remote.be_present()

    def action_debrief(self) -> None:
        self.app.push_screen(StudentsDebrief(self.control))
        self._is_debriefed = self.control.display.view.is_over

    def _speak(self) -> None:
        mirror = self.remote.mirror
        self.shell.words = ClassWords(self.words.language)
        self.control.speak(self.words)
        mirror.look(mirror.focus, self.words.language)

    def _follow_class(self) -> None:
        if not self.app.is_running or self not in self.app.screen_stack:
            return
        self._attempt(self._take_in)
        self._follow_question()
        mirror, is_over = self.remote.mirror, self.control.display.view.is_over
        self._is_debriefed &= is_over
        if is_over and self.is_on_top and not (self._is_debriefed or mirror.trouble or mirror.is_slow):
            self.perform("debrief")
            self._is_debriefed |= not (mirror.trouble or mirror.is_slow)

    def _take_in(self) -> None:
        control, shown = self.control, self.control.display
        control.tick(BETWEEN_FRAMES)
        view = self.remote.mirror.sight.view
        if (view.seat, view.kept) != self._seat and view.seat is not Seat.SPECTATOR:
            self._seat = view.seat, view.kept
            own = view.kept if view.seat is Seat.SKONTROFUEHRER else ()
            shown.look(symbol=next(iter(own), shown.selected), picked=None, hides_book=False)
            seat = seat_text(view.seat, own, shown.day, self.words)
            self.notify(self.words("join.new-seat", seat=seat), markup=False)

    def _follow_question(self) -> None:
        asked = self.remote.mirror.sight.place.question
        was, self._question = self._question, asked and (asked.text, asked.table, asked.reveal)
        dialog = next((each for each in self.app.screen_stack if isinstance(each, VoteDialog)), None)
        if dialog and dialog.is_mounted:
            dialog.draw()
        elif asked and not dialog and was != self._question:
            self.action_answer()
