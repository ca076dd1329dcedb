"""The state of one instrument on the floor. The modules beside this one change it."""

from msgspec import Struct

from ..market.commands import Command
from ..market.events import Event, Remark
from ..market.instrument import Instrument
from ..market.moment import Moment
from ..market.price import Price
from ..market.reasons import NO_FACTS, Facts, Reason
from ..market.terms import Matter, PriceKind, Sign
from ..venue import Venue
from .calculation import Calculation, calculate
from .order_book import OrderBook
from .pricing import Band
from .procedure import OpenCall, Stage
from .setting import Setting
from .timetable import Timetable


class Announcement(Struct, frozen=True):
    sign: Sign
    taxe: Band
    until: Moment


class Petition(Struct):
    asked_at: Moment
    answer: bool | None = None


class Today(Struct):
    """What a new day wipes clean."""

    timetable: Timetable
    previous_close: Price | None = None
    call: OpenCall | None = None
    announcement: Announcement | None = None
    """It stands until the next price."""
    petitions: dict[Matter, Petition] = {}
    triple_signs: set[Sign] = set()
    permitted: bool | None = None
    """The management's word on a move beyond the day's limit."""


class Skontro:
    def __init__(self, venue: Venue, instrument: Instrument) -> None:
        self.venue = venue
        self.rules = venue.rules
        self.instrument = instrument
        self.symbol = instrument.symbol
        self.last = instrument.last
        self.book = OrderBook(instrument.lot)
        self.held: list[Command] = []
        self.today = Today(Timetable({}))
        self.touched_at: Moment = 0
        """When the book last became executable, or a price last left it so."""
        self.latest: Calculation | None = None
        self._calculated: tuple[int, Calculation] | None = None

    @property
    def now(self) -> Moment:
        return self.venue.now

    @property
    def stage(self) -> Stage:
        return self.today.call.stage if self.today.call else Stage.IDLE

    @property
    def price_is_held(self) -> bool:
        announcement = self.today.announcement
        return announcement is not None and (self.now < announcement.until or not self.agreed(Matter.SWING))

    @property
    def locked(self) -> bool:
        # Customers must be able to react to an announcement, so the book stays open while it runs.
        return self.today.call is not None and not self.price_is_held

    @property
    def kind(self) -> PriceKind:
        """The kind of the price in hand, or else of the next one."""
        if self.today.call:
            return self.today.call.kind
        upcoming = self.today.timetable.upcoming()
        return self.today.timetable.due(self.now) or (upcoming[0] if upcoming else PriceKind.KASSA)

    def agreed(self, matter: Matter) -> bool:
        """Whether nothing in this matter waits for the Handelsüberwachungsstelle."""
        petition = self.today.petitions.get(matter)
        return petition is None or petition.answer is True

    def setting(self, kind: PriceKind | None = None) -> Setting:
        return Setting(self.rules, self.instrument, kind or self.kind, self.last)

    def calculation(self, kind: PriceKind | None = None) -> Calculation:
        setting = self.setting(kind)
        known = self._calculated
        if known is None or known[0] != self.book.version or known[1].setting != setting:
            known = self._calculated = self.book.version, calculate(self.book, setting)
        return known[1]

    def emit(self, event: Event) -> None:
        self.venue.events.append(event)

    def remark(self, reason: Reason, facts: Facts = NO_FACTS, order_id: str | None = None) -> None:
        self.venue.rule(Remark, self.symbol, reason, facts, order_id)
