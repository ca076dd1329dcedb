"""Why the exchange refuses, remarks or lets an order lapse. A rulebook gives each its paragraph."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from .moment import Moment
from .price import Money, Price
from .terms import Halting, Sign


class Reason(StrEnum):
    # An order is refused
    UNKNOWN_SYMBOL = "unknown-symbol"
    UNKNOWN_ORDER = "unknown-order"
    ID_TAKEN = "id-taken"
    BELOW_UNIT = "below-unit"
    BELOW_TICK = "below-tick"
    NOT_LISTED = "not-listed"
    RESTRICTION_UNKNOWN = "restriction-unknown"
    RESTRICTION_NEEDS_LOTS = "restriction-needs-lots"
    VALIDITY_PAST = "validity-past"
    ZURUF_FOR_THE_DAY = "zuruf-for-the-day"
    FEST_TERMS = "fest-terms"
    FEST_STANDS = "fest-stands"
    STOP_WITH_LIMIT = "stop-with-limit"
    CIRCA_WITHOUT_LIMIT = "circa-without-limit"
    COMPENSATION_STANDS = "compensation-stands"
    NOTHING_QUERIED = "nothing-queried"
    OWN_NOT_ALLOWED = "own-not-allowed"
    OWN_STRENGTHENS_TREND = "own-strengthens-trend"
    SECURITY_FRAME = "security-frame"
    UNKNOWN_AUFGABE = "unknown-aufgabe"
    AUFGABE_OFF_MARKET = "aufgabe-off-market"
    NO_STOP = "no-stop"
    GUIDANCE_LATE = "guidance-late"
    # A Zuruf is refused
    NO_VARIABLE_TRADING = "no-variable-trading"
    NOTHING_TO_ACCEPT = "nothing-to-accept"
    LESS_THAN_A_LOT = "less-than-a-lot"
    ASKER_FIRST = "asker-first"
    SPANNE_USED_UP = "spanne-used-up"
    SPANNE_OVERTAKEN = "spanne-overtaken"
    PASSES_OVER = "passes-over"
    NOBODY_BOUND = "nobody-bound"
    MORE_THAN_NAMED = "more-than-named"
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
    TAXE_AGAINST_SIGN = "taxe-against-sign"
    ACCEPTANCE_STANDS = "acceptance-stands"
    ESTIMATE_AGAINST_BOOK = "estimate-against-book"
    IW_TOO_FAR = "iw-too-far"
    ANNOUNCEMENT_RUNNING = "announcement-running"
    NO_CONSENT = "no-consent"
    NOTHING_ASKED = "nothing-asked"
    RATIONING_UNANNOUNCED = "rationing-unannounced"
    RATIONING_NEEDLESS = "rationing-needless"
    RATIONING_NO_CONSENT = "rationing-no-consent"
    BEYOND_DAY_LIMIT = "beyond-day-limit"
    COUNTER_SWING = "counter-swing"
    PARTIAL_KT = "partial-kt"
    COMPENSATION_UNCALLED = "compensation-uncalled"
    BELOW_LEAST_TURNOVER = "below-least-turnover"
    NOTHING_TO_CORRECT = "nothing-to-correct"
    NO_SUCH_PRICE = "no-such-price"
    # An official's word is refused
    NOT_HALTED = "not-halted"
    NO_OUTAGE = "no-outage"
    KASSA_IS_PAST = "kassa-is-past"
    VARIABLE_ALREADY = "variable-already"
    ABSCHLAG_TOO_LARGE = "abschlag-too-large"
    # An order is queried
    EXTREME_SIZE = "extreme-size"
    EXTREME_LIMIT = "extreme-limit"
    # The floor is told, and steps are refused while it lasts
    SUSPENDED = "suspended"
    INTERRUPTED = "interrupted"
    DISCONTINUED = "discontinued"
    DRAWING = "drawing"
    OUTAGE = "outage"
    # The floor is told
    RESUMED = "resumed"
    RESTORED = "restored"
    NO_MORE_VARIABLE = "no-more-variable"
    ABANDONED = "abandoned"
    WAIVED = "waived"
    CUT_OFF = "cut-off"
    CRASH_PRICE = "crash-price"
    FIRST_DAY = "first-day"
    VARIABLE_FROM_TOMORROW = "variable-from-tomorrow"
    DIVIDEND_RESOLVED = "dividend-resolved"
    # Something is allowed, and noted
    LIMIT_ROUNDED = "limit-rounded"
    QTY_ROUNDED = "qty-rounded"
    ODD_REST = "odd-rest"
    WIDE_SPANNE = "wide-spanne"
    OFF_PREFERRED_PRICE = "off-preferred-price"
    CONFIRM_ZURUF = "confirm-zuruf"
    STARTS_WITH_KASSA = "starts-with-kassa"
    HALTED_FOR_DAY = "halted-for-day"
    VALIDITY_CAPPED = "validity-capped"
    LIMIT_LOWERED = "limit-lowered"
    LONGER_NOTICE = "longer-notice"
    STOP_REACHED = "stop-reached"
    TREATED_ALIKE = "treated-alike"
    ZURUFE_BY_TIME = "zurufe-by-time"
    ALSO_LAWFUL = "also-lawful"
    GUARANTEED = "guaranteed"
    NEW_SPANNE = "new-spanne"
    VARIABLE_SPANNE = "variable-spanne"
    OUT_OF_PROPORTION = "out-of-proportion"
    WHOLE_REST = "whole-rest"
    AUFGABE_VOID = "aufgabe-void"
    ORDER_RESTORED = "order-restored"
    NO_RATE = "no-rate"
    # An order lapses
    YEAR_ENDED = "year-ended"
    RIGHT_ENDED = "right-ended"
    LAST_DAY = "last-day"
    BEFORE_DRAWING = "before-drawing"
    FOREIGN_DIVIDEND = "foreign-dividend"
    CAPITAL_CHANGE = "capital-change"
    SHARE_OFFER = "share-offer"
    PAID_UP = "paid-up"
    SUSPENSION_CLEARS = "suspension-clears"
    UNDELIVERABLE = "undeliverable"
    ONE_PRICE_ONLY = "one-price-only"
    PRICE_TAKEN_BACK = "price-taken-back"
    DAY_ABANDONED = "day-abandoned"
    VALIDITY_ENDED = "validity-ended"
    # Floor and electronic market refuse what only the other has
    NOT_IN_RULEBOOK = "not-in-rulebook"
    NOT_ON_THIS_MARKET = "not-on-this-market"
    # The electronic market refuses
    BELOW_LEAST_SIZE = "below-least-size"
    TERMS_CLASH = "terms-clash"
    NEEDS_LIMIT = "needs-limit"
    NEEDS_OTHER = "needs-other"
    TAKES_NO_LIMIT = "takes-no-limit"
    NEEDS_ROUND_LOTS = "needs-round-lots"
    ONLY_CONTINUOUS = "only-continuous"
    NO_LIMIT_TO_TAKE = "no-limit-to-take"
    ICEBERG_SIZE = "iceberg-size"
    TOO_MANY_PEAKS = "too-many-peaks"
    ICEBERG_FOR_THE_DAY = "iceberg-for-the-day"
    HIDDEN_KIND = "hidden-kind"
    UNKNOWN_INDEX = "unknown-index"
    NO_REFERENCE = "no-reference"
    NO_SURPLUS = "no-surplus"
    CROSSING = "crossing"
    PRE_ARRANGED = "pre-arranged"
    BEYOND_OUTER_CORRIDOR = "beyond-outer-corridor"
    WITHIN_OUTER_CORRIDOR = "within-outer-corridor"
    NO_EXTENDED_INTERRUPTION = "no-extended-interruption"
    # The electronic market notes
    ODD_LOT = "odd-lot"
    NINETY_DAYS = "ninety-days"
    NEW_PRIORITY = "new-priority"
    LIMITED_AT_PRICE = "limited-at-price"
    NO_BOERSENPREIS = "no-boersenpreis"  # Only the recordings of version 0.1.0 have it.
    NO_MORE_AUCTIONS = "no-more-auctions"
    # The electronic market deletes
    IOC_REST = "ioc-rest"
    FOK_UNFILLED = "fok-unfilled"
    NO_AUCTION_PRICE = "no-auction-price"
    EX_DAY = "ex-day"
    TERMS_CHANGED = "terms-changed"
    ALL_CANCELLED = "all-cancelled"
    # The grounds of its prices
    AUCTION_PRICE = "auction-price"
    PRICE_AND_TIME = "price-and-time"
    SURPLUS_TAKEN = "surplus-taken"
    LEFT_CORRIDOR = "left-corridor"
    CALL_EXTENDED = "call-extended"
    MARKET_ORDERS_LEFT = "market-orders-left"
    REFERENCE_SET = "reference-set"
    FLOOR_PRICE_TAKEN = "floor-price-taken"
    # Quotes and the midpoint
    NOT_IN_THIS_MODEL = "not-in-this-model"
    AUCTIONS_ALONE = "auctions-alone"
    MINI_AUCTION = "mini-auction"
    LESS_THAN_INDICATED = "less-than-indicated"
    INDICATION_NEEDS_SIZES = "indication-needs-sizes"
    FIRST_REFERENCE = "first-reference"
    NO_QUOTES_NOW = "no-quotes-now"
    QUOTE_STANDS = "quote-stands"
    FROZEN_ALREADY = "frozen-already"
    NOT_FROZEN = "not-frozen"
    WIDER_THAN_INDICATED = "wider-than-indicated"
    FREEZE_TIMED_OUT = "freeze-timed-out"
    QUOTE_SPENT = "quote-spent"
    QUOTED_PRICE = "quoted-price"
    MIDPOINT_MATCH = "midpoint-match"
    VOLUME_DISCOVERY = "volume-discovery"
    # Blockhandel, Best Execution and the first price
    BLOCK_TERMS = "block-terms"
    BLOCK_CALL = "block-call"
    BLOCK_PRICE = "block-price"
    NO_MIDPOINT = "no-midpoint"
    SPREAD_TOO_WIDE = "spread-too-wide"
    SPREAD_STALE = "spread-stale"
    IMPROVEMENT_TOO_SMALL = "improvement-too-small"
    NO_EXECUTOR = "no-executor"
    BEST_EXCLUDED = "best-excluded"
    BEST_TOO_LARGE = "best-too-large"
    NO_POTENTIAL_PRICE = "no-potential-price"
    NO_BETTER_PRICE = "no-better-price"
    BEST_PRICE = "best-price"
    APPLICANT_ONLY = "applicant-only"
    NOTHING_SHOWN = "nothing-shown"
    # Designated Sponsors, mistrades and Quotrix
    NO_SPONSOR = "no-sponsor"
    SPONSOR_SPREAD = "sponsor-spread"
    SPONSOR_SIZE = "sponsor-size"
    SPONSOR_DURATION = "sponsor-duration"
    SPONSORS_FIRST = "sponsors-first"
    QUOTE_REPLACED = "quote-replaced"
    NOT_A_PARTY = "not-a-party"
    NO_OBJECTION = "no-objection"
    NOT_GIVEN_ELECTRONICALLY = "not-given-electronically"
    NO_RECENT_TRADE = "no-recent-trade"
    TRADE_STANDS = "trade-stands"
    NO_MISTRADE = "no-mistrade"
    MISTRADE_IGNORED = "mistrade-ignored"
    CUT_OFF_PARTICIPANT = "cut-off-participant"
    CONNECTED = "connected"
    NOBODY_ASKED = "nobody-asked"
    NO_QUOTE_FOR_YOU = "no-quote-for-you"
    QUOTE_RAN_OUT = "quote-ran-out"
    BEYOND_QUOTED_SIZE = "beyond-quoted-size"
    NO_WITHDRAWAL = "no-withdrawal"
    PAUSE_BEFORE_EX = "pause-before-ex"
    NO_ORDERS_HERE = "no-orders-here"
    # The Quote-Verpflichteter
    NO_ISSUER = "no-issuer"
    ISSUER_ASKED = "issuer-asked"
    ISSUER_NOT_ASKED = "issuer-not-asked"
    ISSUER_LOTS = "issuer-lots"
    ISSUER_EXCUSED = "issuer-excused"


HALTS = {
    Halting.SUSPEND: Reason.SUSPENDED,
    Halting.INTERRUPT: Reason.INTERRUPTED,
    Halting.DISCONTINUE: Reason.DISCONTINUED,
}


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
    day: date | None = None
    amount: Money | None = None
    word: str | None = None
    other_word: str | None = None


NO_FACTS = Facts()
WITHHELD = "withheld"
"""As the `word` of facts that would give a trainee the answer. Their `other_word` says which case it is."""


class Refusal(Exception):  # noqa: N818 - a refusal is an answer of the market, not an error
    """Raised before anything has changed; the exchange turns it into an event."""

    def __init__(self, reason: Reason, facts: Facts = NO_FACTS, under: Reason | None = None) -> None:
        """With `under` it cites that reason's paragraph, and not its own."""
        super().__init__(reason)
        self.reason = reason
        self.facts = facts
        self.under = under
