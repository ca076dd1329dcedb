"""The automatic players of the electronic market."""

from collections.abc import Sequence
from typing import Any

from ..electronic.market import Market
from ..market.commands import Command
from ..market.instrument import Model
from ..market.terms import Phase, Seat
from .jobs import SEATS, Job, Player
from .market_supervision import AutoMarketObjections, AutoMarketSupervision
from .quoter import AutoQuoter, has_special_role


class ElectronicStaff:
    def __init__(self, _: Sequence[Market]) -> None:
        self.players: dict[Job, Player[Any]] = {
            Job.OBJECTIONS: AutoMarketObjections(),
            Job.PERMIT: AutoMarketSupervision(),
            Job.PRICING: AutoQuoter(),
        }
        self.prompters = self.players | {Job.PRICING: AutoQuoter(pause_in_a_freeze=0)}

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
