"""Today's auctions, and how far the day has come among them."""

from msgspec import Struct

from ...market.commands import AdmitToVariable
from ...market.instrument import Model
from ...market.moment import Moment
from ...market.reasons import Reason, Refusal
from ...market.terms import Occasion, Phase
from ..market import Market


class Slot(Struct, frozen=True):
    """An auction of the timetable."""

    occasion: Occasion
    begins: Moment
    ends: Moment
    is_first: bool = False


class Schedule:
    def __init__(self) -> None:
        self.slots: list[Slot] = []
        """Those that have not begun."""
        self.has_opened = self.has_closed = False
        self.coming_model: Model | None = None
        """The one that the instrument changes to overnight."""

    def start_day(self, slots: list[Slot]) -> None:
        self.slots, self.coming_model = slots, None
        self.has_opened = self.has_closed = False

    def take_next(self) -> Slot:
        self.has_opened = True
        return self.slots.pop(0)

    def drop_slots(self) -> None:
        self.slots = []

    def close(self) -> None:
        self.has_closed = True

    def close_after_last_auction(self, market: Market) -> None:
        if self.has_opened and not self.slots and not self.has_closed:
            self.close()
            today = market.venue.today
            for order in [order for order in market.book.orders.values() if order.last_day <= today]:
                market.expire(order, order.lapses_for)

    def phase_without_auction(self, market: Market) -> Phase:
        if self.has_closed:
            return Phase.POST_TRADING
        if self.has_opened:
            return market.model.between
        is_early = market.now < market.venue.today_at(market.rules.pre_trading)
        return Phase.CLOSED if is_early or not self.slots else Phase.PRE_TRADING


def admit_to_continuous(market: Market, _: AdmitToVariable) -> None:
    if Model.CONTINUOUS in (market.instrument.model, market.schedule.coming_model):
        raise Refusal(Reason.VARIABLE_ALREADY)
    market.schedule.coming_model = Model.CONTINUOUS
    market.notice(Reason.VARIABLE_FROM_TOMORROW)
