"""What the crowd remembers of one instrument. All of it was said aloud, or concerns its own orders."""

from msgspec import Struct, field
from msgspec.structs import replace

from ...market import events as ev
from ...market.log import Values
from ...market.moment import Moment
from ...market.price import Price
from ...market.reasons import Reason
from ...market.terms import Side
from .cast import CHARACTER_OF, Character

LEAST_GOODWILL = 0.3
STEPS = (ev.Called, ev.TaxeGiven, ev.SpanneGiven, ev.Announced, ev.RationingAnnounced, ev.Priced, ev.Unlocked)
SIGNS_OF_LIFE = (*STEPS, ev.Quoted, ev.DayEnded)


class OwnOrder(Struct, frozen=True, gc=False):
    by: str | None
    side: Side
    limit: Price | None
    qty: int


class Memory(Struct):
    orders: Values[str, OwnOrder] = field(default_factory=Values)
    usual_price: float | None = None
    """An average of the latest prices, to which the fader expects them to return."""
    goodwill: float = 1
    """The share of the business that still comes here."""
    asker: str | None = None
    insiders_deals: int = 0
    """Since the last news. He stops before he is noticed too much."""
    arbitraged_at: Moment = 0
    called_at: Moment = 0
    acceptances: int = 0
    """Since the last Aufruf."""
    overdue_since: Moment | None = None
    answered_at: Moment = 0
    """The last Spanne or quote."""

    def hear(self, event: ev.Event) -> None:
        if isinstance(event, SIGNS_OF_LIFE) or (
            isinstance(event, ev.Notice) and event.reason is not Reason.FREEZE_TIMED_OUT
        ):
            self.overdue_since = None
        match event:
            case ev.Priced(price=int(price)) if event.volume:
                self.usual_price = (2 * (self.usual_price or event.last or price) + price) / 3
            case ev.Accepted():
                self._hear_order(event)
            case ev.Called():
                self.called_at, self.acceptances = event.at, 0
            case ev.Requested():
                self.asker = event.by
            case ev.Traded():
                self._fill(event.buy, event.qty)
                self._fill(event.sell, event.qty)
            case ev.Cancelled() | ev.Expired() | ev.Guaranteed() | ev.Held() | ev.Rejected():
                self.orders.pop(event.id or "", None)

    def _hear_order(self, order: ev.Accepted) -> None:
        character = CHARACTER_OF.get(order.by or "")
        self.insiders_deals += character is Character.INSIDER
        self.acceptances += "von-dir" in order.options or "an-dich" in order.options
        if character is Character.ARBITRAGEUR:
            self.arbitraged_at = order.at

    def _fill(self, order_id: str, qty: int) -> None:
        if (order := self.orders.get(order_id)) and order.qty > qty:
            self.orders[order_id] = replace(order, qty=order.qty - qty)
        else:
            self.orders.pop(order_id, None)

    def hear_quote(self, at: Moment, is_wide: bool) -> None:
        self.answered_at, self.asker = at, None
        self.goodwill = max(LEAST_GOODWILL, 0.7 * self.goodwill) if is_wide else min(1, 1.1 * self.goodwill)
