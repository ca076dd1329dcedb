"""What one connection is sent. A program, the page and a terminal each want it in their own form."""

from typing import Any

from msgspec import Struct

from skontro.core.classroom.connections import Seated
from skontro.core.classroom.roster import Student
from skontro.core.files.faults import Fault

from ..text.words import Words
from .hosted import HostedClass

Message = dict[str, Any] | Struct


class Audience:
    """All that it tells comes through the student's own connection, which has only what they may know."""

    def __init__(self, hosted: HostedClass, student: Student, words: Words) -> None:
        self.hosted = hosted
        self.student = student
        self.words = words
        self.symbol: str | None = None
        """Meant where a line names none."""

    @property
    def connection(self) -> Seated:
        return self.hosted.classroom.connection(self.student)

    def welcome(self) -> dict[str, Any]:
        """What the welcome has beyond the fields that every client gets."""
        return {}

    def updates(self, is_urgent: bool) -> list[Message]:
        """What is new since the last call, with the newest view. It is urgent after a line of their own."""
        raise NotImplementedError

    def handle(self, message: dict[str, Any]) -> Message | None:
        """A message that is no line. A Fault ends the connection."""
        raise Fault("bad-message")
