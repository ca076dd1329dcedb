"""What the Handelsüberwachungsstelle and the management say."""

from ..moment import Moment
from ..price import Price
from ..terms import Halting
from .base import Command


class Official(Command, frozen=True):
    """Without a symbol it holds for every instrument to which it applies."""


class Consent(Official, frozen=True):
    given: bool


class Permit(Official, frozen=True):
    """Decides whether a move beyond the day's limit may be traded."""

    given: bool


class Waive(Official, frozen=True):
    """A single plus or minus need not wait today."""


class CutOff(Official, frozen=True):
    """Annahmeschluss: no more orders for the next calculated price."""


class CrashPrice(Official, frozen=True):
    """One price for the whole day."""


class Halt(Official, frozen=True):
    how: Halting


class Resume(Official, frozen=True):
    not_before: Moment | None = None
    with_kassa: bool = False


class Outage(Official, frozen=True):
    pass


class Restore(Official, frozen=True):
    pass


class CancelAll(Official, frozen=True):
    by: str


class Connect(Official, frozen=True):
    by: str
    is_connected: bool


class Decide(Command, frozen=True):
    """Whether a trade is annulled."""

    number: int
    annuls: bool


class ChangeLot(Command, frozen=True):
    lot: int


class Reprice(Command, frozen=True):
    """The management sets both reference prices."""

    price: Price


class AdmitToVariable(Command, frozen=True):
    """From the next trading day."""
