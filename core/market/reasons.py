"""Why the exchange refuses, remarks or lets an order lapse. A rulebook gives each its paragraph."""

from enum import StrEnum

from msgspec import Struct

from .moment import Moment
from .price import Price
from .terms import Sign


class Reason(StrEnum):
    # An order is refused
    UNKNOWN_SYMBOL = "unknown-symbol"
    UNKNOWN_ORDER = "unknown-order"
    ID_TAKEN = "id-taken"
    BELOW_UNIT = "below-unit"
    BELOW_TICK = "below-tick"
    # A step is refused
    NO_TRADING_DAY = "no-trading-day"
    NOT_YET = "not-yet"
    NO_MORE_PRICES = "no-more-prices"
    NOT_CALLED = "not-called"
    ALREADY_CALLED = "already-called"
    NO_TAXE = "no-taxe"
    NO_SPANNE = "no-spanne"
    OFF_TICK = "off-tick"
    BID_ABOVE_ASK = "bid-above-ask"
    OUTSIDE_SPANNE = "outside-spanne"
    TIME_TO_REACT = "time-to-react"
    NOT_MOST_TURNOVER = "not-most-turnover"
    DOES_NOT_CLEAR = "does-not-clear"
    NOT_SMALLEST_SURPLUS = "not-smallest-surplus"
    WRONG_SUFFIX = "wrong-suffix"
    WRONG_NOTATION = "wrong-notation"
    NO_TURNOVER = "no-turnover"
    ANNOUNCEMENT_NEEDED = "announcement-needed"
    ANNOUNCEMENT_NEEDLESS = "announcement-needless"
    WRONG_SIGN = "wrong-sign"
    ANNOUNCEMENT_RUNNING = "announcement-running"
    NO_CONSENT = "no-consent"
    NOTHING_ASKED = "nothing-asked"
    RATIONING_UNANNOUNCED = "rationing-unannounced"
    RATIONING_NEEDLESS = "rationing-needless"
    RATIONING_NO_CONSENT = "rationing-no-consent"
    BEYOND_DAY_LIMIT = "beyond-day-limit"
    COUNTER_SWING = "counter-swing"
    # Something is allowed, and noted
    LIMIT_ROUNDED = "limit-rounded"
    QTY_ROUNDED = "qty-rounded"
    ODD_REST = "odd-rest"
    WIDE_SPANNE = "wide-spanne"
    OFF_PREFERRED_PRICE = "off-preferred-price"
    CONFIRM_ZURUF = "confirm-zuruf"
    STARTS_WITH_KASSA = "starts-with-kassa"
    HALTED_FOR_DAY = "halted-for-day"
    # An order lapses
    VALIDITY_ENDED = "validity-ended"


class Facts(Struct, frozen=True, omit_defaults=True):
    """The values behind a reason: what was tried, and what would have been right."""

    price: Price | None = None
    right_price: Price | None = None
    bid: Price | None = None
    ask: Price | None = None
    qty: int | None = None
    right_qty: int | None = None
    suffix: str | None = None
    right_suffix: str | None = None
    sign: Sign | None = None
    until: Moment | None = None


NO_FACTS = Facts()


class Refusal(Exception):  # noqa: N818 - a refusal is an answer of the market, not an error
    """Raised before anything has changed; the exchange turns it into an event."""

    def __init__(self, reason: Reason, facts: Facts = NO_FACTS) -> None:
        super().__init__(reason)
        self.reason = reason
        self.facts = facts
