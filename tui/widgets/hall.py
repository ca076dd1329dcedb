"""The panels between the masthead and the step bar, placed by the hall's plan."""

from importlib import import_module

from textual.app import ComposeResult
from textual.geometry import NULL_OFFSET, NULL_SPACING, Size
from textual.layout import ArrangeResult, Layout, WidgetPlacement
from textual.widget import Widget

from skontro.core.market.terms import Seat

from ..control.display import Display
from .hall_plan import AROUND, Needs, hall_plan
from .own_book import lines_wanted

PANELS = {
    "spotlight": "spotlight.Spotlight",
    "kurstafel": "kurstafel.Kurstafel",
    "talk": "rolls.Talk",
    "desk": "trader.TraderPanel",
    "slips": "slips.Slips",
    "own": "own_book.OwnBookPanel",
    "barrier": "barrier.Barrier",
    "chart": "day_chart.DayChart",
    "tape": "rolls.Tape",
}
BOOKS = {"floor": "skontro.SkontroPanel", "screen": "depth.DepthPanel"}
"""By module and class. A panel is loaded and made when it first gets a place, so that a day opens sooner."""


class _ByPlan(Layout):
    name = "hall"

    def __init__(self, needs: Needs) -> None:
        self.panels: dict[str, Widget] = {}
        self.needs = needs

    def arrange(
        self, parent: Widget, children: list[Widget], size: Size, greedy: bool = True
    ) -> ArrangeResult:
        return [
            WidgetPlacement(region, NULL_OFFSET, NULL_SPACING, self.panels[name])
            for name, region in hall_plan(size, self.needs).items()
            if self.panels.get(name) in children
        ]


class Hall(Widget):
    """A panel changes its column with the window's size, which a style sheet cannot do."""

    def __init__(self, shown: Display) -> None:
        super().__init__()
        self._shown = shown
        self._plan = _ByPlan(self._needs())

    @property
    def layout(self) -> Layout:
        return self._plan

    def compose(self) -> ComposeResult:
        yield from self._new_panels(self.app.size - (0, AROUND))

    def on_resize(self) -> None:
        self._fill_places()

    def rearrange(self) -> None:
        if (needs := self._needs()) != self._plan.needs:
            self._plan.needs = needs
            self._fill_places()
            # Textual forgets an arrangement only when a child asks for a new one.
            for panel in self.children[:1]:
                panel.refresh(layout=True)

    def _fill_places(self) -> None:
        if self.size and (new := self._new_panels(self.size)):
            self.mount_all(new)

    def _new_panels(self, size: Size) -> list[Widget]:
        known, made = PANELS | {"book": BOOKS[self._shown.customs.form]}, self._plan.panels
        missing = [name for name in hall_plan(size, self._plan.needs) if name not in made]
        for name in missing:
            module, _, kind = known[name].partition(".")
            made[name] = getattr(import_module(f".{module}", __package__), kind)(self._shown)
        return [made[name] for name in missing]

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
