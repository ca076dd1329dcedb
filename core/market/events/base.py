"""What every event has, the ends of a day, and the rulings."""

from msgspec import Struct

from ..moment import Moment
from ..reasons import Facts, Reason


class Event(Struct, frozen=True, gc=False, tag_field="event"):
    at: Moment
    symbol: str
    """Empty where the event concerns the whole floor."""


class DayStarted(Event, frozen=True, tag="day"):
    pass


class DayEnded(Event, frozen=True, tag="day-end"):
    pass


class Ruling(Event, frozen=True):
    """Something that the exchange did for a reason that it can cite."""

    id: str | None
    reason: Reason
    rule: str
    facts: Facts


class Rejected(Ruling, frozen=True, tag="rejected"):
    pass


class Remark(Ruling, frozen=True, tag="remark"):
    pass


class Expired(Ruling, frozen=True, tag="expired"):
    pass


class Queried(Ruling, frozen=True, tag="query"):
    """The order is not taken until its owner confirms it."""


class Notice(Ruling, frozen=True, tag="notice"):
    """A change in how an instrument is traded."""
