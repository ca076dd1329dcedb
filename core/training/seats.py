"""The seats of the floor, and what a player in one has to offer."""

from typing import Protocol, TypeVar

from ..market import events as ev
from ..market.commands import Command, Consent, Decide, IssuerAnswer, Permit, Step
from ..market.events import Accepted, Event
from ..market.moment import Moment
from ..market.terms import Seat

HOUSE = "Lehrbank"
"""The invented bank for which a person in the Händler's seat trades."""

_PRIVATE = (
    *(
        ev.Held,
        ev.Triggered,
        ev.ExecutorSet,
        ev.QuoteWanted,
        ev.Amended,
        ev.Cancelled,
        ev.Expired,
        ev.Rejected,
        ev.Remark,
        ev.Queried,
        ev.Traded,
        ev.TradeUndone,
    ),
    *(
        ev.FeeCharged,
        ev.AufgabeOpened,
        ev.AufgabeClosed,
        ev.Alerted,
        ev.Logged,
        ev.ClientOrdered,
        ev.MoodChanged,
    ),
)
_DUTIES: dict[type[Command], Seat] = {
    Step: Seat.SKONTROFUEHRER,
    Consent: Seat.SUPERVISOR,
    Decide: Seat.MANAGEMENT,
    IssuerAnswer: Seat.ISSUER,
    Permit: Seat.MANAGEMENT,
}


def seat_of(command: Command) -> Seat | None:
    """The seat whose duty this command is. A script that gives it fills that seat."""
    return next((seat for duty, seat in _DUTIES.items() if isinstance(command, duty)), None)


def is_public(event: Event) -> bool:
    """Whether everybody hears it. The book is closed: of orders, only Zurufe are heard."""
    if isinstance(event, Accepted):
        return not {"zuruf", "von-dir", "an-dich"}.isdisjoint(event.options)
    return not isinstance(event, _PRIVATE)


class Source(Protocol):
    """Commands that come from outside the seats: the script, the crowd, the Händler's clients."""

    @property
    def next_at(self) -> Moment: ...

    def take(self) -> Command | None:
        """What is due now. None where the wish has passed."""

    def catch_up(self, now: Moment, own: Command | None) -> None:
        """The day is repeated from its journal up to `now`. `own` is a command that this source gave."""


Stand_contra = TypeVar("Stand_contra", contravariant=True)


class Player(Protocol[Stand_contra]):
    """Decides from the state of the floor alone, so that a person can take over at any moment."""

    def moments(self, stand: Stand_contra, /) -> list[Moment]:
        """When there may be something to do, earliest first. Asked after every event, so it is cheap."""

    def decide(self, stand: Stand_contra, /) -> Command | None:
        """What to do now."""
