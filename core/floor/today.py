"""The part of a Skontro's state that a new day wipes clean."""

from msgspec import Struct, field

from ..market.band import Band
from ..market.commands import Enter, Request
from ..market.moment import Moment
from ..market.price import Price
from ..market.terms import Matter, PriceKind, Side, Sign
from .call.procedure import OpenCall
from .days.timetable import Timetable


class Announcement(Struct, frozen=True):
    sign: Sign
    taxe: Band
    until: Moment
    estimate: Price | None
    """Where nothing could trade: the figure to be noted."""


class Petition(Struct):
    asked_at: Moment
    answer: bool | None = None


class StandingSpanne(Struct, frozen=True):
    """A Spanne in variable trading, which anyone may accept."""

    band: Band
    given_at: Moment
    besserung: bool
    owed: dict[Side, int]
    """What the Skontroführer must still supply himself, by the side that accepts."""
    asker: str | None


class Binding(Struct, frozen=True):
    """A trader who can be held to an amount (§ 6.3.5)."""

    by: str | None
    side: Side
    qty: int
    since: Moment
    is_in_book: bool


class Watched(Struct):
    """In the Limitkontrollsystem's log: one spell in which an order could be executed."""

    id: str
    alerted: Moment | None = None
    executed: Moment | None = None
    ended: Moment | None = None


class Today(Struct):
    timetable: Timetable = field(default_factory=Timetable)
    previous_close: Price | None = None
    has_called: bool = False
    is_over: bool = False
    call: OpenCall | None = None
    queried: dict[str, Enter] = {}

    standing: StandingSpanne | None = None
    request: Request | None = None
    binding: Binding | None = None
    guidance: Price | None = None
    """The issuer's Kursvorgabe, until there is a price with turnover."""

    announcement: Announcement | None = None
    """It stands until the next price."""
    petitions: dict[Matter, Petition] = {}
    rationing_failed: tuple[int, PriceKind] | None = None
    """The book's version and the kind of price when a rationing last found no consent."""
    triple_signs: set[Sign] = set()
    permitted: bool | None = None
    """The management's word on a move beyond the day's limit."""
    waived: bool = False
    cut_off: bool = False
    crash: bool = False
    outage: bool = False
    in_drawing: bool = False

    issuer_asked_at: Moment = 0
    issuer_owes: bool = False
    reference: Band | None = None
    watched: list[Watched] = []
    open_alerts: dict[str, Watched] = {}
