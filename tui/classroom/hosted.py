"""A class as the host holds it: the classroom, its question, its recording, and the answers given so far."""

import asyncio
from collections import defaultdict
from concurrent.futures import Future
from pathlib import Path

import msgspec
from msgspec import Struct

from skontro.core.classroom.classroom import Classroom
from skontro.core.classroom.connections import CLASS_SPEED
from skontro.core.classroom.roster import Student
from skontro.core.day import Day
from skontro.core.files.faults import Fault, Place
from skontro.core.files.json_lines import event_fields
from skontro.core.files.recorder import Recorder
from skontro.core.files.recording import Label, Recording
from skontro.core.files.text_file import one_line
from skontro.core.market.events import Rejected
from skontro.core.views import Answer

from ..text.coaching import refusal_text
from ..text.narration import ruling
from ..text.words import Words
from .poll import Poll

LONGEST_LINE = 500
ANSWERS_KEPT = 200
"""For each student."""
VOTE = ("answer", "antwort")
PRESENT = ("present", "anwesend")
ANSWER, SETTINGS = "answer/", "settings"


class Reply(Struct, omit_defaults=True, tag="answer"):
    n: int
    ok: bool
    events: list[dict[str, object]]
    text: str
    """The line that it answers. So a second tab can tell that the number was used for another."""
    reason: str | None = None
    message: str | None = None


class Settings(Struct):
    """What a class that is taken up again needs, so that its students find it by themselves."""

    address: str | None = None
    port: int | None = None
    speed: float = CLASS_SPEED


class HostedClass:
    def __init__(self, day: Day, recording: Recording | None = None, path: Path | None = None) -> None:
        """It goes on with `recording`, in that file unless `path` names another."""
        notes = recording.notes if recording else {}
        self.classroom = Classroom(day, recording.entries if recording else (), notes)
        self.settings = msgspec.json.decode(notes.get(SETTINGS, "{}"), type=Settings)
        self._writing: Future[None] | None = None
        self.classroom.hosting.clock.speed = self.settings.speed
        self.poll: Poll | None = None
        self.notices: dict[str, Answer | Fault] = {}
        """By bank: what came of a `fix` that had to wait."""
        self._replies: defaultdict[str, dict[int, tuple[str, str]]] = defaultdict(dict)
        """By bank and number: the key of its note, and the reply as JSON, which takes far less memory."""
        for key, text in notes.items():
            if key.startswith(ANSWER):
                n = msgspec.json.decode(text, type=Reply).n
                self._replies[key.removeprefix(ANSWER).partition("/")[0]][n] = key, text
        label = Label(title=day.title, rulebook=day.rules.name, sample=day.sample, is_class=True)
        goes_on = recording if path is None else None
        self.recorder = Recorder(
            day, label, goes_on.path if goes_on else path, len(goes_on.entries) if goes_on else 0
        )
        self.recorder.resume_notes(notes)

    def start_without_instructor(self) -> None:
        """Nobody would end a pause, so the narration makes none."""
        self.classroom.hosting.leave_out_narration()
        self.classroom.hosting.clock.is_paused = False

    def latest_n(self, student: Student) -> int:
        return max(self._replies.get(student.bank, ()), default=0)

    def first_reply(self, student: Student, n: int) -> Reply | None:
        kept = self._replies[student.bank].get(n)
        return msgspec.json.decode(kept[1], type=Reply) if kept else None

    def line(self, student: Student, n: int, text: str, words: Words, symbol: str | None = None) -> Reply:
        """A number that is sent again gets its first answer again."""
        replies = self._replies[student.bank]
        if first := self.first_reply(student, n):
            return first
        is_full = len(replies) >= ANSWERS_KEPT
        if is_full and n < min(replies):
            return refused(n, text, Fault("line-too-old"), words)
        try:
            reply = self._carry_out(student, n, text, words, symbol)
        except Fault as fault:
            reply = refused(n, text, fault, words)
        # It takes the oldest one's place, so that the recording does not grow with every slip of a finger.
        key = replies.pop(min(replies))[0] if is_full else f"{ANSWER}{student.bank}/{len(replies)}"
        self.classroom.notes[key] = encoded = msgspec.json.encode(reply).decode()
        replies[n] = key, encoded
        return reply

    def tick(self, seconds: float) -> None:
        classroom = self.classroom
        if self.poll is None:
            classroom.tick(seconds)
        for student in classroom.roster.present:
            try:
                if student.symbols and (answer := classroom.connection(student).tick(seconds)):
                    self.notices[student.bank] = answer
            except Fault as fault:
                self.notices[student.bank] = fault

    def remember(self, address: str | None, port: int | None) -> None:
        self.settings = Settings(address, port, self.classroom.hosting.clock.speed)
        self.classroom.notes[SETTINGS] = msgspec.json.encode(self.settings).decode()

    def hand_to_recorder(self) -> Future[None]:
        timeline = self.classroom.timeline
        if self.settings.speed != self.classroom.hosting.clock.speed:
            self.remember(self.settings.address, self.settings.port)
        notes, self.classroom.notes = self.classroom.notes, {}
        self._writing = self.recorder.keep_for_a_class(
            timeline.entries, timeline.branch, timeline.room.is_over, notes
        )
        return self._writing

    async def record(self) -> None:
        """Returns once all is in the file. Lines that come during one write share the next."""
        await _done(self._writing)
        await _done(self.hand_to_recorder())

    def close(self) -> None:
        timeline = self.classroom.timeline
        self.hand_to_recorder()
        self.recorder.close_for_a_class(timeline.entries, timeline.branch, timeline.room.is_over)

    def _carry_out(self, student: Student, n: int, text: str, words: Words, symbol: str | None) -> Reply:
        if len(text) > LONGEST_LINE:
            raise Fault("long-line", most=LONGEST_LINE)
        classroom, line = self.classroom, one_line(text).strip()
        word, _, rest = line.partition(" ")
        if word.casefold() in VOTE:
            if self.poll is None:
                raise Fault("no-question")
            self.poll.vote(student.bank, rest, words)
            return Reply(n, True, [], text)
        if line.casefold() in PRESENT:
            classroom.deadlines.has_spoken(student.bank)
            return Reply(n, True, [], text)
        connection = classroom.connection(student)
        symbols = student.symbols or tuple(classroom.timeline.room.models)
        before = len(classroom.timeline.entries)
        answer = connection.send(line, symbol or (symbols[0] if len(symbols) == 1 else None))
        classroom.deadlines.has_spoken(student.bank)
        heard = connection.window.heard_after(before)
        events = [event_fields(each.event) for each in heard if each.is_own]
        if answer.refusal and isinstance(refusal := answer.refusal.event, Rejected):
            return Reply(n, False, events, text, str(refusal.reason), refusal_text(refusal, None, words))
        return Reply(n, True, events, text, message=ruling(answer.remark, words) if answer.remark else None)


async def _done(writing: Future[None] | None) -> None:
    if writing and not writing.done():
        await asyncio.shield(asyncio.wrap_future(writing))


def host_day(day: Day, recording: Recording | None, path: Path | None = None) -> HostedClass:
    """A class goes on where it was. Of any other recording only the day is taken. Raises a Fault."""
    try:
        return HostedClass(day, recording if recording and recording.label.is_class else None, path)
    except msgspec.MsgspecError as error:
        place = Place(str(recording.path if recording else ""))
        raise Fault("damaged-recording", detail=str(error)).at(place) from error


def refused(n: int, text: str, fault: Fault, words: Words) -> Reply:
    return Reply(n, False, [], text, fault.code, words.fault(fault))
