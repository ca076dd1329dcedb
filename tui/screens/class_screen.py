"""What the instructor's screens over the floor share: they follow the class while it changes."""

from ..classroom.host import Host
from ..text.seats import seats_dealt
from ..widgets.panel import Panel
from .base import BaseScreen

BETWEEN_LOOKS = 0.4


class ClassScreen(BaseScreen):
    def __init__(self, host: Host) -> None:
        super().__init__()
        self.host = host
        self.classroom = host.hosted.classroom

    def on_mount(self) -> None:
        self.set_interval(BETWEEN_LOOKS, self.draw)
        self.draw()

    def draw(self) -> None:
        for panel in self.query(Panel):
            panel.redraw()

    def restyle(self) -> None:
        self.draw()
        super().restyle()

    def action_deal(self) -> None:
        self.classroom.deal()
        self.notify(seats_dealt(self.classroom, self.words), markup=False)
        self.draw()

    def action_quit(self) -> None:
        """The floor below asks first."""
        next(screen for screen in self.app.screen_stack if isinstance(screen, Hosts)).action_quit()


class Hosts(BaseScreen):
    """The screen that holds the class."""
