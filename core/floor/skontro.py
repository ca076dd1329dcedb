"""The state of one instrument on the floor. The modules beside this one change it."""

from datetime import date

from msgspec.structs import replace

from ..market.book import is_crossed
from ..market.commands import Amend, Cancel, Enter, GoEx
from ..market.events import BestQuote, ConsentAsked, Event, Notice, Remark
from ..market.instrument import Instrument
from ..market.moment import Moment
from ..market.own_book import OwnBook
from ..market.reasons import NO_FACTS, Facts, Reason
from ..market.terms import Matter, PriceKind, Stage
from ..venue import Venue
from .book.order_book import FloorBook
from .price.calculation import Calculation
from .price.setting import Setting
from .price.taking_part import calculate
from .today import Petition, StandingSpanne, Today
from .trades.history import History

LARGE_BOOK = 20
"""In a larger one a price is sought only among the orders that can trade, and costs no more than they."""


class Skontro:
    def __init__(self, venue: Venue, instrument: Instrument, own_book: OwnBook) -> None:
        self.venue = venue
        self.rules = venue.rules
        self.instrument = instrument
        self.symbol = instrument.symbol
        self.own_book = own_book
        self.last = instrument.last
        self.book = FloorBook(instrument, venue.rules.limit_control)
        self.held: list[Enter | Cancel | Amend] = []
        self.held_orders: dict[str, Enter] = {}
        self.today = Today()
        self.touched_at: Moment = 0
        """When the book last became executable, or a price last left it so."""
        self.halt: Reason | None = None
        self.notes: list[str] = []
        """For the next notation with a figure."""
        self.after_drawing = False
        self.goes_variable = False
        self.coming_ex: list[tuple[date, GoEx]] = []
        self.best: BestQuote | None = None
        self.last_bank: str | None = None
        self.latest: Calculation | None = None
        self.history = History()
        """The notations that can still be corrected."""
        self.to_correct = -1
        """The number of the one whose correction waits for consent."""
        self.objections: dict[int, Moment] = {}
        """When each was raised, by the number of the trade."""
        self._calculated: dict[bool, tuple[int, Calculation]] = {}

    def __getstate__(self) -> dict[str, object]:
        """A copy works its prices out anew."""
        return vars(self) | {"_calculated": {}}

    @property
    def now(self) -> Moment:
        return self.venue.now

    @property
    def stage(self) -> Stage:
        return self.today.call.stage if self.today.call else Stage.IDLE

    @property
    def standstill(self) -> Reason | None:
        """Why nothing may be called out, if nothing may."""
        today = self.today
        return self.halt or (Reason.OUTAGE if today.outage else Reason.DRAWING if today.in_drawing else None)

    @property
    def price_is_held(self) -> bool:
        announcement = self.today.announcement
        return announcement is not None and (self.now < announcement.until or not self.agreed(Matter.SWING))

    @property
    def locked(self) -> bool:
        # Customers must be able to react to an announcement, so the book stays open while it runs.
        return self.today.call is not None and not self.price_is_held

    @property
    def takes_nothing(self) -> bool:
        """Whether even Zurufe are held."""
        today = self.today
        return today.outage or today.cut_off or (today.call is not None and today.call.accepted is not None)

    @property
    def trades_freely(self) -> bool:
        """Variable trading, with no call and no announcement under way."""
        today = self.today
        is_quiet = today.call is None and today.announcement is None and self.standstill is None
        return is_quiet and today.timetable.due(self.now) is PriceKind.VARIABLE

    @property
    def standing(self) -> StandingSpanne | None:
        standing = self.today.standing
        is_fresh = standing is not None and self.now <= standing.given_at + self.rules.spanne_stands
        return standing if is_fresh and self.trades_freely else None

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

    def petition(self, matter: Matter) -> None:
        self.today.petitions[matter] = Petition(self.now)
        self.emit(ConsentAsked(self.now, self.symbol, matter))

    def setting(self, kind: PriceKind | None = None) -> Setting:
        today = self.today
        call, announced = today.call, today.announcement.estimate if today.announcement else None
        return Setting(
            self.rules,
            self.instrument,
            kind or self.kind,
            self.last,
            takes_all=today.crash,
            within=call.within if call else None,
            needs_no_sign=self.after_drawing,
            parallel=today.reference,
            accepted=call.accepted if call else None,
            estimate=announced or today.guidance,
            is_announced=announced is not None,
        )

    @property
    def abridges(self) -> bool:
        return len(self.book) > LARGE_BOOK and self.venue.may_abridge

    def calculation(self, kind: PriceKind | None = None) -> Calculation:
        return self._calculate(self.setting(kind), in_full=True)

    def best_price(self) -> Calculation:
        """As `calculation`, but the ladder of a large book may lack the orders that cannot trade."""
        may_trade = self.abridges and is_crossed(self.book.active)
        if may_trade and (found := self._calculate(self.setting(), in_full=False)).volume:
            return found
        return self.calculation()

    def _calculate(self, setting: Setting, in_full: bool) -> Calculation:
        known = self._calculated.get(in_full)
        if known is None or known[0] != self.book.version or known[1].setting != setting:
            orders = self.book if in_full else self.book.executable()
            found = replace(calculate(orders, setting), is_abridged=not in_full)
            known = self._calculated[in_full] = self.book.version, found
        return known[1]

    def end_pricing(self) -> None:
        """No more prices today, and no correction brings one back."""
        self.today.timetable.close()
        self.history.closed_before = self.history.count

    def let_prices_stand(self) -> None:
        self.history.stands_before = self.history.count

    def become(self, instrument: Instrument) -> None:
        """The instrument's terms change, and the orders stay."""
        old, self.book, self.instrument = (
            self.book,
            FloorBook(instrument, self.rules.limit_control),
            instrument,
        )
        self._calculated.clear()
        self.book.removed = old.removed
        for order in old:
            self.book.add(order)

    def emit(self, event: Event) -> None:
        self.venue.events.append(event)

    def remark(
        self,
        reason: Reason,
        facts: Facts = NO_FACTS,
        order_id: str | None = None,
        under: Reason | None = None,
    ) -> None:
        self.venue.rule(Remark, self.symbol, reason, facts, order_id, under)

    def notice(self, reason: Reason, facts: Facts = NO_FACTS) -> None:
        self.venue.rule(Notice, self.symbol, reason, facts)
