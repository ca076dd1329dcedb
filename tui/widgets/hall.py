"""The panels between the masthead and the step bar, placed by the hall's plan."""

from textual.app import ComposeResult
from textual.geometry import NULL_OFFSET, NULL_SPACING, Size
from textual.layout import ArrangeResult, Layout, WidgetPlacement
from textual.widget import Widget

from skontro.core.market.terms import Seat

from ..control.display import Display
from .barrier import Barrier
from .day_chart import DayChart
from .depth import DepthPanel
from .hall_plan import Needs, hall_plan
from .kurstafel import Kurstafel
from .own_book import OwnBookPanel, lines_wanted
from .rolls import Talk, Tape
from .skontro import SkontroPanel
from .slips import Slips
from .spotlight import Spotlight
from .trader import TraderPanel

BOOKS = {"floor": SkontroPanel, "screen": DepthPanel}


class _ByPlan(Layout):
    name = "hall"

    def __init__(self, panels: dict[str, Widget], needs: Needs) -> None:
        self.panels = panels
        self.needs = needs

    def arrange(
        self, parent: Widget, children: list[Widget], size: Size, greedy: bool = True
    ) -> ArrangeResult:
        return [
            WidgetPlacement(region, NULL_OFFSET, NULL_SPACING, self.panels[name])
            for name, region in hall_plan(size, self.needs).items()
            if self.panels[name] in children
        ]


class Hall(Widget):
    """A panel changes its column with the window's size, which a style sheet cannot do."""

    def __init__(self, shown: Display) -> None:
        super().__init__()
        self._shown = shown
        panels: dict[str, Widget] = {
            "spotlight": Spotlight(shown),
            "kurstafel": Kurstafel(shown),
            "talk": Talk(shown),
            "book": BOOKS[shown.customs.form](shown),
            "desk": TraderPanel(shown),
            "slips": Slips(shown),
            "own": OwnBookPanel(shown),
            "barrier": Barrier(shown),
            "chart": DayChart(shown),
            "tape": Tape(shown),
        }
        self._plan = _ByPlan(panels, self._needs())

    @property
    def layout(self) -> Layout:
        return self._plan

    def compose(self) -> ComposeResult:
        yield from self._plan.panels.values()

    def rearrange(self) -> None:
        if (needs := self._needs()) != self._plan.needs:
            self._plan.needs = needs
            # Textual forgets an arrangement only when a child asks for a new one.
            self._plan.panels["kurstafel"].refresh(layout=True)

    def _needs(self) -> Needs:
        shown, view = self._shown, self._shown.view
        return Needs(
            listings=len(shown.names) + bool(shown.day.index),
            has_book=view.seat is not Seat.TRADER or shown.customs.is_anonymous,
            has_barrier=view.has_crowd,
            has_desk=view.trading is not None,
            own_lines=lines_wanted(shown),
            only=shown.parts,
        )
