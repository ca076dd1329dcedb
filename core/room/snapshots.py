"""Copies of a room to go back to. They live in memory only; nothing pickled is ever stored or read."""

import io
import pickle
import zlib
from itertools import starmap
from typing import Any, NamedTuple

from msgspec.structs import astuple

from ..day import Day
from ..floor.price.calculation import Calculation
from ..market.events import Traded
from ..market.log import LogPages, Values
from ..market.order import Order
from ..market.order_ids import IdRegister
from ..players.script import ScriptFacts
from ..rules.rulebook import Rulebook
from .room import Explanations, Room

SHARED = (Day, Rulebook, ScriptFacts, IdRegister, Explanations, LogPages, Calculation, Traded)
"""What never changes, or only grows, is not copied: a snapshot's size follows the open orders alone."""

Row = tuple[Any, ...]
Reduced = tuple[Any, tuple[int]]


class Snapshot(NamedTuple):
    packed: bytes
    size: int
    """Before it was packed."""
    orders: list[Row]
    """Most of a room. From their fields they are made many times faster than from a pickle."""
    values: list[tuple[Row, Row]]
    """The keys and the values of each `Values`."""


def _shared(key: int) -> object:
    """Only its name is ever used: the reader puts the real lookup in its place."""
    raise NotImplementedError


def _order(place: int) -> Order:
    """Likewise."""
    raise NotImplementedError


def _values(place: int) -> Values[Any, Any]:
    """Likewise."""
    raise NotImplementedError


class Snapshots:
    def __init__(self) -> None:
        self._shared: dict[int, object] = {}
        self._rows: dict[str, Row] = {}
        """The latest of each order, so that one that has not changed has the same row in all snapshots."""

    def save(self, room: Room) -> Snapshot:
        target, rows, values, latest = io.BytesIO(), list[Row](), list[tuple[Row, Row]](), self._rows

        def by_row(order: Order) -> Reduced:
            row = astuple(order)
            if (kept := latest.get(order.id)) != row:
                kept = latest[order.id] = row
            rows.append(kept)
            return _order, (len(rows) - 1,)

        def by_items(mapping: Values[Any, Any]) -> Reduced:
            values.append((tuple(mapping), tuple(mapping.values())))
            return _values, (len(values) - 1,)

        writer = pickle.Pickler(target, pickle.HIGHEST_PROTOCOL)
        writer.dispatch_table = {Order: by_row, Values: by_items, **dict.fromkeys(SHARED, self._by_reference)}
        writer.dump(room)
        return Snapshot(zlib.compress(target.getvalue(), level=1), target.tell(), rows, values)

    def restore(self, snapshot: Snapshot) -> Room:
        orders = list(starmap(Order, snapshot.orders))
        values = [Values(zip(*each, strict=True)) for each in snapshot.values]
        lookups = {
            _shared.__name__: self._shared.__getitem__,
            _order.__name__: orders.__getitem__,
            _values.__name__: values.__getitem__,
        }
        room: Room = _Reader(zlib.decompress(snapshot.packed), lookups).load()
        return room

    def _by_reference(self, thing: object) -> Reduced:
        self._shared[id(thing)] = thing
        return _shared, (id(thing),)


class _Reader(pickle.Unpickler):
    def __init__(self, pickled: bytes, lookups: dict[str, Any]) -> None:
        super().__init__(io.BytesIO(pickled))
        self._lookups = lookups

    def find_class(self, module: str, name: str) -> Any:
        return self._lookups[name] if module == __name__ else super().find_class(module, name)
