"""The automatic players of each kind of market, and what they can tell a person who takes their place."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from ..electronic.market import Market
from ..floor.skontro import Skontro
from ..market.commands import Command
from ..market.instrument import Model
from ..market.terms import Phase, Seat
from .issuer import AutoIssuer
from .jobs import Job, Player
from .market_supervision import AutoMarketObjections, AutoMarketSupervision
from .officials import AutoManagement, AutoObjections, AutoSupervisor
from .quoter import AutoQuoter, has_special_role
from .skontrofuehrer import AutoSkontrofuehrer, by_choice

SEATS = {
    Job.CONSENT: Seat.SUPERVISOR,
    Job.OBJECTIONS: Seat.MANAGEMENT,
    Job.PERMIT: Seat.MANAGEMENT,
    Job.ISSUER: Seat.ISSUER,
    Job.PRICING: Seat.SKONTROFUEHRER,
}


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


class ElectronicStaff:
    def __init__(self, _: Sequence[Market]) -> None:
        self.players: dict[Job, Player[Any]] = {
            Job.OBJECTIONS: AutoMarketObjections(),
            Job.PERMIT: AutoMarketSupervision(),
            Job.PRICING: AutoQuoter(),
        }
        self.prompters = self.players

    def seat_for(self, job: Job, state: Market) -> Seat | None:
        if job is Job.OBJECTIONS and state.instrument.model is Model.QUOTRIX:
            return Seat.SKONTROFUEHRER  # BörsO 2007 § 43 (1)
        has_job = job in self.players and (job is not Job.PRICING or has_special_role(state))
        return SEATS[job] if has_job else None

    def choice(self, state: Market) -> Command | None:
        return None

    def is_mere_notation(self, state: Market) -> bool:
        return False

    def has_call_in_hand(self, state: Market) -> bool:
        return state.phase is Phase.FREEZE

    def follows_orders(self, state: Market) -> bool:
        return has_special_role(state)


STAFF: dict[str, Callable[[Sequence[Any]], Staff]] = {"floor": FloorStaff, "screen": ElectronicStaff}
