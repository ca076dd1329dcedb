"""The jobs that a day needs done, and what a player who does one has to offer."""

from enum import IntEnum, auto
from typing import Protocol, TypeVar

from msgspec import Struct

from ..market.commands import Command, Consent, Decide, IssuerAnswer, Permit, Step
from ..market.moment import Moment
from ..market.terms import Seat


class Job(IntEnum):
    """At one moment they take their turns in this order."""

    CONSENT = auto()
    OBJECTIONS = auto()
    PERMIT = auto()
    ISSUER = auto()
    PRICING = auto()


Post = tuple[Job, str]
"""A job at one instrument."""

SEATS = {
    Job.CONSENT: Seat.SUPERVISOR,
    Job.OBJECTIONS: Seat.MANAGEMENT,
    Job.PERMIT: Seat.MANAGEMENT,
    Job.ISSUER: Seat.ISSUER,
    Job.PRICING: Seat.SKONTROFUEHRER,
}

_JOBS: dict[type[Command], Job] = {
    Step: Job.PRICING,
    Consent: Job.CONSENT,
    Decide: Job.OBJECTIONS,
    IssuerAnswer: Job.ISSUER,
    Permit: Job.PERMIT,
}


def job_of(command: Command) -> Job | None:
    """A script that gives this command does that job."""
    return next((job for kind, job in _JOBS.items() if isinstance(command, kind)), None)


class Duty(Struct, frozen=True):
    """What a person should do next, and from when."""

    due: Moment
    command: Command


class Source(Protocol):
    """Commands that come from outside the seats: the script, the crowd, the Händler's clients."""

    @property
    def next_at(self) -> Moment: ...

    def take(self) -> Command | None:
        """What is due now. None where the wish has passed."""

    def skip(self) -> None:
        """As `take`, where the journal already says what came of it."""


State_contra = TypeVar("State_contra", contravariant=True)


class Player(Protocol[State_contra]):
    """Decides from the state of the market alone, so that a person can take over at any moment."""

    def moments(self, state: State_contra, /) -> list[Moment]:
        """When there may be something to do, earliest first. Asked after every event, so it is cheap."""

    def decide(self, state: State_contra, /) -> Command | None:
        """What to do now."""
