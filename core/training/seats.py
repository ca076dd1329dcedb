"""The seats of the floor, and what a player in one has to offer."""

from enum import StrEnum
from typing import Protocol

from ..floor.skontro import Skontro
from ..market.commands import Command, Consent, Permit, Step
from ..market.moment import Moment


class Seat(StrEnum):
    SKONTROFUEHRER = "skontrofuehrer"
    SUPERVISOR = "supervisor"
    MANAGEMENT = "management"
    SPECTATOR = "spectator"


_DUTIES: dict[type[Command], Seat] = {
    Step: Seat.SKONTROFUEHRER,
    Consent: Seat.SUPERVISOR,
    Permit: Seat.MANAGEMENT,
}


def seat_of(command: Command) -> Seat | None:
    """The seat whose duty this command is. A script that gives it fills that seat."""
    return next((seat for duty, seat in _DUTIES.items() if isinstance(command, duty)), None)


class Player(Protocol):
    """Decides from the state of the floor alone, so that a person can take over at any moment."""

    def moments(self, skontro: Skontro) -> list[Moment]:
        """When there may be something to do, earliest first. Asked after every event, so it is cheap."""

    def decide(self, skontro: Skontro) -> Command | None:
        """What to do now."""
