"""What can go wrong for somebody who joins a class."""

from skontro.core.files.faults import Fault

from ..text.words import Words, plain
from .terminal_wire import Refusal


class JoinFault(Fault):
    """Its words are in the screen's catalogue, as the core knows no network."""

    def text(self, language: str, cause: str = "", **worded: str) -> str:
        return Words(language)(f"join.fault.{self.code}", **self.values)


class HostsFault(Fault):
    """The host has worded it already."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__(refusal.reason)
        self._message = plain(refusal.message)

    def text(self, language: str, cause: str = "", **worded: str) -> str:
        return self._message
