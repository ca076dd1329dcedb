"""On the projector: whom the class is waiting for, and for whom it waits no more."""

from math import ceil

from skontro.core.classroom.classroom import Classroom
from skontro.core.classroom.roster import Student

from .panel import Panel, Row, clipped


class WaitingLine(Panel):
    DEFAULT_CSS = "WaitingLine { height: 1; }"

    def __init__(self, classroom: Classroom) -> None:
        super().__init__()
        self._classroom = classroom

    def rows(self, width: int, height: int) -> list[Row]:
        deadlines, students = self._classroom.deadlines, self._classroom.roster.present
        awaited = [
            f"{_named(each)} {ceil(left)} s"
            for each in students
            if (left := deadlines.left_for(each.bank)) is not None
        ]
        absent = [_named(each) for each in students if each.bank in deadlines.passed_over]
        parts = ("waiting-for", awaited, "warning bold"), ("passed-over", absent, "muted")
        row = [
            (f" {self.words(f'class.{key}', names=', '.join(names))}  ", style)
            for key, names, style in parts
            if names
        ]
        return [clipped(row, width)]


def _named(student: Student) -> str:
    return f"{student.name} ({' '.join(student.symbols)})" if student.symbols else student.name
