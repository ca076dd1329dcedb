"""Spares a screen that opens the work which Textual would do twice."""

from typing import Any

from textual import events, on
from textual.screen import Screen


class OpensOnce(Screen[Any]):
    def on_compose(self) -> None:
        """Textual would set the classes for the size only after a first layout, and then do all again."""
        app = self.app
        for size, steps in zip(app.size, (app.HORIZONTAL_BREAKPOINTS, app.VERTICAL_BREAKPOINTS), strict=True):
            self.add_class(*[name for least, name in steps or () if size >= least][-1:], update=False)

    @on(events.ScreenResume)
    def _spare_restyling(self, event: events.ScreenResume) -> None:
        """The first time, all its widgets have only just been styled."""
        event.refresh_styles &= self.stack_updates > 0

    def _compositor_refresh(self) -> None:
        """During a batch of updates Textual would draw the frame, and then throw it away."""
        if not self.app._batch_count:
            super()._compositor_refresh()
