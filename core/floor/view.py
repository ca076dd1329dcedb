"""What a seat may see of a Skontro. Screens read this, never the Skontro itself."""

from ..market.band import Band
from ..market.events import BestQuote, Logged
from ..market.moment import Moment
from ..market.order import Order
from ..market.price import Price
from ..market.reasons import Reason
from ..market.terms import PriceKind
from .calculation import Calculation
from .limit_control import log_of
from .procedure import Stage
from .skontro import Skontro
from .today import Announcement


class FloorView:
    def __init__(self, skontro: Skontro, sees_book: bool, name: str | None = None) -> None:
        self._skontro = skontro
        self._name = name
        self.instrument = skontro.instrument
        self.sees_book = sees_book

    @property
    def last(self) -> Price | None:
        return self._skontro.last

    @property
    def trades_freely(self) -> bool:
        return self._skontro.trades_freely

    @property
    def takes_zurufe(self) -> bool:
        return not self._skontro.takes_nothing and self.standstill is None

    @property
    def kind(self) -> PriceKind:
        return self._skontro.kind

    @property
    def stage(self) -> Stage:
        return self._skontro.stage

    @property
    def locked(self) -> bool:
        return self._skontro.locked

    @property
    def is_called(self) -> bool:
        return self.stage is not Stage.IDLE

    @property
    def taxe(self) -> Band | None:
        call, announcement = self._skontro.today.call, self.announcement
        return call.taxe if call else announcement.taxe if announcement else None

    @property
    def spanne(self) -> Band | None:
        call = self._skontro.today.call
        standing = self._skontro.standing
        return call.spanne if call else standing.band if standing else None

    @property
    def bid_and_ask(self) -> tuple[Price | None, Price | None]:
        """The Spanne, or else the Taxe."""
        band = self.spanne or self.taxe
        return (band.low, band.high) if band else (None, None)

    @property
    def standstill(self) -> Reason | None:
        return self._skontro.standstill

    @property
    def waiting(self) -> dict[str, int]:
        """How many orders stand outside the ladder, by what they wait for."""
        skontro = self._skontro
        if not self.sees_book:
            return {}
        stops, guarantees, today = len(skontro.book.stops), len(skontro.book.guaranteed), skontro.today
        others = len(skontro.book) - stops - guarantees - len(skontro.calculation().interests)
        return {
            "others": others,
            "stops": stops,
            "queried": len(today.queried),
            "guarantees": guarantees,
        }

    @property
    def alerts(self) -> list[str]:
        """The orders that the Limitkontrollsystem has shown, and that are still open."""
        return sorted(self._skontro.today.open_alerts) if self.sees_book else []

    @property
    def is_asked(self) -> bool:
        return self._skontro.today.request is not None

    @property
    def best(self) -> BestQuote | None:
        return self._skontro.best

    @property
    def reference(self) -> Band | None:
        return self._skontro.today.reference

    @property
    def limit_log(self) -> list[Logged]:
        return log_of(self._skontro) if self.sees_book else []

    @property
    def ready_at(self) -> Moment:
        call = self._skontro.today.call
        return call.ready_at if call else 0

    @property
    def announcement(self) -> Announcement | None:
        return self._skontro.today.announcement

    @property
    def upcoming(self) -> tuple[PriceKind, Moment] | None:
        return self._skontro.today.timetable.upcoming()

    @property
    def last_price_at(self) -> Moment | None:
        return max(self._skontro.today.timetable.outstanding.values(), default=None)

    @property
    def held(self) -> int:
        """How many orders wait for the unlock. What they say, nobody sees."""
        return len(self._skontro.held)

    @property
    def orders(self) -> list[Order]:
        """Without the book in sight, one's own."""
        seen = (
            order
            for order in self._skontro.book
            if self.sees_book or (self._name and order.terms.by == self._name)
        )
        return sorted(seen, key=lambda order: order.arrival)

    @property
    def last_price(self) -> Calculation | None:
        """How the latest price came about."""
        return self._skontro.latest if self.sees_book else None

    @property
    def calculation(self) -> Calculation | None:
        return self._skontro.calculation() if self.sees_book else None
