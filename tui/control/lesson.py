"""The lesson screen without Textual: what it shows, and what a typed line does."""

from collections.abc import Iterator

from msgspec.structs import replace

from skontro.core.connection.tutor import Tutor
from skontro.core.files.faults import Fault
from skontro.core.training.course.scene import ANSWER, SUMS, Ask

from ..text.answers import read_typed
from ..text.tutoring import LessonWords, Paragraph
from ..text.words import Words
from .display import Display

GIVE_UP = "?"


class LessonControl:
    def __init__(self, tutor: Tutor, words: Words) -> None:
        self.words = words
        self.start(tutor)

    def start(self, tutor: Tutor) -> None:
        self.tutor = tutor
        self._notice = ""
        self._room = tutor.room
        self.display = Display(tutor.room.connection)
        self._look()

    @property
    def said(self) -> LessonWords:
        return LessonWords(self.tutor.name, self.words)

    def paragraphs(self) -> Iterator[Paragraph]:
        yield from (paragraph for paragraph in self.said.tutor_says(self.tutor) if paragraph[0])
        if self._notice:
            yield self._notice, "warning"

    def what_to_type(self) -> str:
        step = self.tutor.step
        form = "go-on" if not self.tutor.wants_answer else step.form if isinstance(step, Ask) else "line"
        return self.words(f"course.type.{form}")

    def enter(self, line: str) -> bool:
        """Whether the line is used up."""
        tutor, self._notice = self.tutor, ""
        try:
            if tutor.wants_answer and line:
                self._answer(None if line == GIVE_UP else line)
            elif tutor.wants_answer or line:
                self._notice = self.words("course.nothing-asked" if line else "course.answer-first")
            else:
                tutor.go_on()
        except Fault as fault:
            self._notice = self.words.fault(fault)
            return False
        self._look()
        return True

    def skip(self) -> None:
        self.tutor.skip()
        self._notice = ""
        self._look()

    def _answer(self, line: str | None) -> None:
        tutor, step = self.tutor, self.tutor.step
        if isinstance(step, Ask):
            choices = self.said.choices(step, tutor.values)
            tutor.answer(read_typed(step.form, choices, line) if line else None)
        else:
            tutor.act(line)

    def _look(self) -> None:
        tutor = self.tutor
        if tutor.room is not self._room:
            self._room, self.display = tutor.room, Display(tutor.room.connection)
        self.display.parts = frozenset(tutor.shows)
        self.display.look(picked=tutor.step.pick, hides_answer=tutor.shows.isdisjoint(ANSWER))
        self.display.update()
        if book := tutor.room.book_at_price:
            self.display.parts = (self.display.parts | set(SUMS)) - {"price"}
            self.display.view = replace(self.display.view, book=book)
