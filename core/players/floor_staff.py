"""The automatic players of the floor."""

from collections.abc import Sequence
from typing import Any

from ..floor.skontro import Skontro
from ..market.commands import Command
from ..market.terms import Seat
from .issuer import AutoIssuer
from .jobs import SEATS, Job, Player
from .officials import AutoManagement, AutoObjections, AutoSupervisor
from .skontrofuehrer import AutoSkontrofuehrer, by_choice


class FloorStaff:
    def __init__(self, floor: Sequence[Skontro]) -> None:
        self.players: dict[Job, Player[Any]] = {
            Job.CONSENT: AutoSupervisor(),
            Job.OBJECTIONS: AutoObjections(),
            Job.PERMIT: AutoManagement(floor),
            Job.ISSUER: AutoIssuer(),
            Job.PRICING: AutoSkontrofuehrer(floor),
        }
        self.prompters = self.players | {Job.PRICING: AutoSkontrofuehrer(floor, only_duties=True)}

    def seat_for(self, job: Job, state: Skontro) -> Seat | None:
        return None if job is Job.ISSUER and not state.instrument.issuer else SEATS[job]

    def choice(self, state: Skontro) -> Command | None:
        return by_choice(state, at_once=True)

    def is_mere_notation(self, state: Skontro) -> bool:
        return state.today.timetable.is_ripe(state.now) and not state.calculation().volume

    def has_call_in_hand(self, state: Skontro) -> bool:
        return state.today.call is not None

    def follows_orders(self, state: Skontro) -> bool:
        return True
