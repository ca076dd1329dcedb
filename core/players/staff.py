"""The automatic players of each kind of market, and what they can tell a person who takes their place."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from ..market.commands import Command
from ..market.terms import Seat
from .jobs import Job, Player


class Staff(Protocol):
    players: dict[Job, Player[Any]]
    prompters: dict[Job, Player[Any]]
    """They name a person's duties, and leave out what is the person's to choose."""

    def seat_for(self, job: Job, state: Any) -> Seat | None:
        """None where this instrument does not have the job."""

    def choice(self, state: Any) -> Command | None:
        """What its keeper could do now without having to."""

    def is_mere_notation(self, state: Any) -> bool:
        """Whether the price that is due will have no turnover."""

    def has_call_in_hand(self, state: Any) -> bool: ...

    def follows_orders(self, state: Any) -> bool:
        """Whether an order or a trade alone can give somebody work."""


def _floor(states: Sequence[Any]) -> Staff:
    from .floor_staff import FloorStaff

    return FloorStaff(states)


def _screen(states: Sequence[Any]) -> Staff:
    from .screen_staff import ElectronicStaff

    return ElectronicStaff(states)


STAFF: dict[str, Callable[[Sequence[Any]], Staff]] = {"floor": _floor, "screen": _screen}
"""A day loads only its own kind of market."""
