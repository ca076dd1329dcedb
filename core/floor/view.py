"""What a seat may see of a Skontro. Screens read this, never the Skontro itself."""

from ..market.moment import Moment
from ..market.order import Order
from ..market.terms import PriceKind
from .calculation import Calculation
from .pricing import Band
from .procedure import Stage
from .skontro import Announcement, Skontro


class FloorView:
    def __init__(self, skontro: Skontro, sees_book: bool) -> None:
        self._skontro = skontro
        self._sees_book = sees_book
        self.instrument = skontro.instrument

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
    def taxe(self) -> Band | None:
        call, announcement = self._skontro.today.call, self.announcement
        return call.taxe if call else announcement.taxe if announcement else None

    @property
    def spanne(self) -> Band | None:
        call = self._skontro.today.call
        return call.spanne if call else None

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
    def held(self) -> int:
        """How many orders wait for the unlock. What they say, nobody sees."""
        return len(self._skontro.held)

    @property
    def orders(self) -> list[Order]:
        return sorted(self._skontro.book, key=lambda order: order.arrival) if self._sees_book else []

    @property
    def last_price(self) -> Calculation | None:
        """How the latest price came about."""
        return self._skontro.latest if self._sees_book else None

    @property
    def calculation(self) -> Calculation | None:
        return self._skontro.calculation() if self._sees_book else None
