"""The tutor's words, just above the prompt."""

from ..control.lesson import LessonControl
from .call_steps import call_steps
from .panel import Panel, Row, wrap
from .phase_line import phase_line

LEAST_LINES = 5
WIDEST = 110


class TutorPanel(Panel):
    def __init__(self, control: LessonControl) -> None:
        super().__init__()
        self._control = control

    def redraw(self, force: bool = False) -> None:
        """It is as high as its words need, as none of them may be lost."""
        super().redraw(force)
        self.styles.height = max(LEAST_LINES, len(self._rows or ())) + self.styles.gutter.height

    def rows(self, width: int, height: int) -> list[Row]:
        rows = [self._steps()] if "steps" in self._control.tutor.shows else []
        for text, style in self._control.paragraphs():
            lines = [text] if len(text) <= min(width - 2, WIDEST) else wrap(text, min(width - 2, WIDEST))
            rows += [[(f" {line}", style)] for line in lines]
        return rows

    def _steps(self) -> Row:
        """Which step is due is for the trainee to know."""
        shown = self._control.display
        if shown.instrument.has_steps:
            return call_steps(shown.instrument, None, marks_next=False)
        return phase_line(shown.instrument, shown.day.instruments[0].model, shown.view.now, self.words)
