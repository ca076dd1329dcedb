"""The instructor's floor while she hosts a class. It begins as the projector, with the book closed."""

from collections.abc import Callable, Sequence
from random import randrange
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from skontro.core.files.faults import Fault
from skontro.core.market.terms import Level
from skontro.core.market.views import PUBLIC, ladder_rows
from skontro.core.training.drills.grades import Grade
from skontro.core.training.drills.syllabus import TOPICS

from ..actions import CLASS_ACTIONS, with_keys
from ..bindings import bindings
from ..choices import LEVELS, TOPIC_WORDS, chosen
from ..classroom.host import Host
from ..classroom.poll import CallPoll, DrillPoll, NotePoll, Poll
from ..reports.exercise import new_drill
from ..text.seats import seats_dealt
from ..text.shell_word import shell_word
from ..widgets.invitation import JoinLine
from ..widgets.waiting_line import WaitingLine
from .class_debrief import ClassDebrief
from .class_screen import Hosts
from .confirm import Confirm
from .floor import FloorScreen
from .invitation import InvitationScreen
from .menu import Menu
from .poll import PollScreen
from .roster import RosterScreen

BETWEEN_FRAMES = 0.2
CLASS_KEYS = [(action.key, action.name) for action in CLASS_ACTIONS if action.key]
TOPIC_KEYS = "123456789abcdefghijk"


class HostScreen(FloorScreen, Hosts):
    BINDINGS: ClassVar[list[BindingType]] = bindings(CLASS_KEYS, "try('{}')", priority=True)
    MORE_ACTIONS = CLASS_ACTIONS
    FRAME = BETWEEN_FRAMES

    def __init__(self, host: Host) -> None:
        """It is listening already."""
        super().__init__(host.hosted.classroom.hosting)
        self.host, self.classroom = host, host.hosted.classroom
        self.control.display.look(hides_book=True)
        self.add_class("projected")
        self._was_over = False
        self._drill = new_drill(randrange(10**6))

    def compose(self) -> ComposeResult:
        masthead, *rest = super().compose()
        yield from (masthead, JoinLine(self.host), WaitingLine(self.classroom), *rest)

    def on_mount(self) -> None:
        self.run_worker(self._hold_class())
        self.action_code()

    async def _hold_class(self) -> None:
        await self.host.open()
        await self.host.keep_going()

    def on_unmount(self) -> None:
        self.host.close()
        self.shell.recording = self.host.hosted.recorder.path

    @property
    def is_moving(self) -> bool:
        """Students act also while the clock stands."""
        return True

    def catch_up(self) -> None:
        super().catch_up()
        self.shell.recording = self.host.hosted.recorder.path
        for trouble in self.host.troubles():
            self.notify(trouble, severity="warning", timeout=20, markup=False)
        if self.is_on_top and (note := self.classroom.hosting.question):
            self._ask(
                NotePoll(note, self._call_poll(note.symbol) if self._is_called(note.symbol) else None),
                self._question_closed,
            )
        elif self.is_on_top and self._was_over != self.classroom.timeline.room.is_over:
            self._was_over ^= True
            if self._was_over:
                self.action_debrief()

    def action_class(self) -> None:
        self.app.push_screen(RosterScreen(self.host))

    def action_code(self) -> None:
        def closed(starts: bool | None) -> None:
            self.classroom.hosting.clock.is_paused &= not starts

        self.app.push_screen(InvitationScreen(self.host), closed)

    def action_deal(self) -> None:
        self.classroom.deal()
        self.control.tell(seats_dealt(self.classroom, self.words))

    def action_lock(self) -> None:
        self.classroom.lock(not self.classroom.roster.is_locked)

    def action_level(self, word: str = "") -> None:
        """Of the students who keep a book."""
        self.classroom.set_level(chosen(word, list(Level), self.classroom.level, LEVELS))
        self.control.tell(self.words(f"screen.level.{self.classroom.level}"))

    def action_rewind(self) -> None:
        self.classroom.hosting.rewind()
        self.control.tell(self.words("class.rewound", key=self.shell.keymap.label("pause", self.words)))

    def action_question(self) -> None:
        words, symbol = self.words, self.control.display.selected
        ask = "frage" if words.german else "ask"
        entries = {"k": (words("class.poll.this-call", symbol=symbol), ask)}
        typed = {topic: word for word, topic in reversed(TOPIC_WORDS.items())} if words.german else {}
        for key, topic in zip(TOPIC_KEYS, TOPICS, strict=False):
            entries[key] = words.term(f"topic.{topic}"), f"{ask} {typed.get(topic, topic)}"
        self.app.push_screen(
            Menu(words("class.poll.title"), entries), lambda line: self.run_line(line) if line else None
        )

    def action_ask(self, topic: str = "") -> None:
        if topic:
            self._ask(
                DrillPoll(self._drill.of_topic(chosen(topic, TOPICS, TOPICS[0], TOPIC_WORDS), Grade.EASY))
            )
            return
        symbol = self.control.display.selected
        if (poll := self._call_poll(symbol)) is None:
            raise Fault("nothing-to-ask", symbol=symbol)
        self._ask(poll)

    def _is_called(self, symbol: str | None) -> bool:
        return self.control.display.view.instruments[symbol or self.control.display.selected].is_called

    def _call_poll(self, symbol: str | None) -> CallPoll | None:
        """Her own view hides the answer to a narrated question, so the room's model is asked."""
        model = self.classroom.timeline.room.models[symbol or self.control.display.selected]
        found = model.calculation()
        has_orders = found is not None and ladder_rows(found.ladder)
        return CallPoll(model.instrument, model.view(PUBLIC).last, found) if has_orders else None

    def action_debrief(self) -> None:
        self.app.push_screen(ClassDebrief(self.host))

    def action_lobby(self) -> None:
        self._end_class(super().action_lobby)

    def action_quit(self) -> None:
        self._end_class(self.app.exit)

    def day_ended(self) -> None:
        """The end may come under another screen, or by a jump, so `draw` looks out for it."""

    def key_bar(self) -> Sequence[tuple[str | None, str]]:
        return *CLASS_KEYS, *with_keys("pause", "desk", "projector", "lobby", "help")

    def _key_label(self, name: str) -> str:
        return str(self.words.entry(f"action.{name}")[0])

    def _ask(self, poll: Poll, closed: Callable[[object], None] | None = None) -> None:
        self.app.push_screen(PollScreen(self.host, poll), closed)

    def _question_closed(self, _: object) -> None:
        self.classroom.hosting.reveal(self.control.display.selected)
        self.classroom.hosting.clock.is_paused = False

    def _end_class(self, leave: Callable[[], None]) -> None:
        words, path = self.words, self.host.hosted.recorder.path
        if not self.classroom.roster.present:
            leave()
        elif not any(isinstance(screen, Confirm) for screen in self.app.screen_stack):
            detail = words("class.end.detail", file=shell_word(path) if path else "")
            asked = Confirm(
                words("class.end.question"), detail, words("class.end.yes"), words("class.end.no")
            )
            self.app.push_screen(asked, lambda is_sure: leave() if is_sure else None)
