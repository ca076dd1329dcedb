"""The prompt, with its history and completion, and the hint below it."""

from collections.abc import Callable
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.suggester import Suggester

from ..control.proposals import PRICED_VERBS, verb_of
from .day_panel import DayPanel
from .line_input import LineInput
from .panel import Panel, Row, fit

Completions = Callable[[str], list[str]]


def _completed(line: str, word: str) -> str:
    return line[: line.rfind(" ") + 1] + word


class _FirstCompletion(Suggester):
    def __init__(self, completions: Completions) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._completions = completions

    async def get_suggestion(self, value: str) -> str | None:
        words = [] if value.endswith(" ") else self._completions(value)
        return _completed(value, words[0]) if words else None


class Prompt(LineInput):
    TAKES_TABLES = True
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "back(1)", show=False),
        Binding("down", "back(-1)", show=False),
        Binding("left", "sideways(-1)", show=False),
        Binding("right", "sideways(1)", show=False),
        Binding("tab", "complete", show=False),
        Binding("escape", "screen.try('start_over')", show=False),
    ]

    def __init__(self, entered: Callable[[], object], completions: Completions) -> None:
        super().__init__(entered, suggester=_FirstCompletion(completions), select_on_focus=False)
        self._completions = completions
        self._history: list[str] = []
        self._steps_back = 0
        self._draft = ""
        self._cycle: list[str] = []

    @property
    def content_width(self) -> int:
        """Steady while the line fits, as each change of it lays the whole screen out anew."""
        return max(super().content_width, self.size.width)

    def put(self, line: str) -> None:
        self.value = line
        self.cursor_position = len(line)
        self._steps_back = 0

    def remember(self, line: str) -> None:
        if self._history[-1:] != [line]:
            self._history.append(line)
        self._steps_back = 0

    async def action_back(self, steps: int) -> None:
        """The arrows walk the Skontro while a line asks for a price, and the history otherwise."""
        if not self._steps_back and verb_of(self.value) in PRICED_VERBS:
            await self.run_action(f"screen.try('{'higher' if steps > 0 else 'lower'}')")
            return
        if not self._steps_back:
            self._draft = self.value
        steps_back = max(0, min(self._steps_back + steps, len(self._history)))
        self.put(self._history[-steps_back] if steps_back else self._draft)
        self._steps_back = steps_back

    async def action_sideways(self, step: int) -> None:
        """On an empty line the arrows step through the day."""
        if not self.value:
            await self.run_action(f"screen.try('{'forward' if step > 0 else 'back'}')")
        elif step > 0:
            self.action_cursor_right()
        else:
            self.action_cursor_left()

    def action_complete(self) -> None:
        """Again and again for the other words that fit."""
        if self.value in self._cycle:
            self.put(self._cycle[(self._cycle.index(self.value) + 1) % len(self._cycle)])
            return
        lines = [_completed(self.value, word) for word in self._completions(self.value)]
        self._cycle = lines if len(lines) > 1 else []
        if lines:
            self.put(lines[0] if self._cycle or lines[0].endswith("=") else f"{lines[0]} ")


class Chevron(DayPanel):
    """Before the prompt: the share that is meant where a line names none."""

    BACKGROUND = "on-band"

    def on_mount(self) -> None:
        self.styles.width = self.shown.symbol_width + 4

    def rows(self, width: int, height: int) -> list[Row]:
        return [[(f" {fit(self.shown.selected, width - 4)} › ", "accent bold")]]


class SyntaxHint(Panel):
    def __init__(self, hint: Callable[[], str]) -> None:
        super().__init__()
        self._hint = hint

    def rows(self, width: int, height: int) -> list[Row]:
        return [[(fit(f"   {self._hint()}", width), "muted")]]
