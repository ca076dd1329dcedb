"""Copies of a session to go back to. They live in memory only; nothing pickled is ever stored or read."""

import io
import pickle
from typing import Any

from ..day import Day
from ..market.commands import Enter
from ..market.log import LogPages
from ..market.order_ids import IdRegister
from ..rules.rulebook import Rulebook
from .script_source import ScriptFacts
from .session import Grounds, Session

SHARED = (Day, Rulebook, ScriptFacts, IdRegister, Grounds, LogPages, Enter)
"""What never changes, or only grows, is not copied: a snapshot's size follows the open orders alone."""


def _shared(key: int) -> object:
    """Only its name is ever used: the reader puts the real lookup in its place."""
    raise NotImplementedError


class Snapshots:
    def __init__(self) -> None:
        self._shared: dict[int, object] = {}

    def save(self, session: Session) -> bytes:
        target = io.BytesIO()
        writer = pickle.Pickler(target, pickle.HIGHEST_PROTOCOL)
        writer.dispatch_table = dict.fromkeys(SHARED, self._by_reference)
        writer.dump(session)
        return target.getvalue()

    def restore(self, snapshot: bytes) -> Session:
        lookup = self._shared.__getitem__

        class Reader(pickle.Unpickler):
            def find_class(self, module: str, name: str) -> Any:
                return (
                    lookup
                    if (module, name) == (__name__, _shared.__name__)
                    else super().find_class(module, name)
                )

        session: Session = Reader(io.BytesIO(snapshot)).load()
        return session

    def _by_reference(self, thing: object) -> tuple[Any, tuple[int]]:
        self._shared[id(thing)] = thing
        return _shared, (id(thing),)
