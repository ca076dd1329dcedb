"""The first thing on the projector: the QR code, the address and the code."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from ..actions import with_keys
from ..bindings import bindings
from ..widgets.invitation import Invitation
from ..widgets.key_bar import KeyBar
from ..widgets.title_bar import TitleBar
from .class_screen import ClassScreen
from .roster import RosterScreen

KEYS = (("enter", "to_floor"), ("d", "deal"), ("c", "class"), ("escape", "leave"), *with_keys("language"))


class InvitationScreen(ClassScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(KEYS, priority=True)

    def compose(self) -> ComposeResult:
        title = self.host.hosted.classroom.timeline.day.title
        yield TitleBar(lambda: (self.words("class.title"), self.words.prose(title), ""))
        yield Invitation(self.host)
        yield KeyBar(lambda: KEYS)

    def action_to_floor(self) -> None:
        self.dismiss(True)

    def action_class(self) -> None:
        if self.is_on_top:
            self.app.push_screen(RosterScreen(self.host))
