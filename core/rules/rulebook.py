"""The parameters of a rulebook. Code asks for a parameter, never for a rulebook's name."""

from collections.abc import Iterable
from typing import Annotated, Literal

from msgspec import Meta, Struct

from ..market.instrument import Kind, Model
from ..market.price import Distance
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import PriceKind

Positive = Annotated[int, Meta(gt=0)]


class TimeOfDay(int):
    """Milliseconds since midnight, written "10:30"."""


class Duration(int):
    """Milliseconds, written "30s" or "10min"."""


class Amount(int):
    """Millionths, written as a decimal number."""


class Parameters(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    pass


class SwingSteps(Parameters, frozen=True):
    """The moves that need one, two and three signs while the last price is over `above`."""

    above: Amount
    single: Distance | None = None
    double: Distance | None = None
    triple: Distance | None = None


class KindRules(Parameters, frozen=True):
    lot: Positive
    nominal: bool
    """Priced in per cent of a nominal amount, not by the piece."""
    small_amount: int
    widest_spanne: Distance
    circa: Distance
    swings: tuple[SwingSteps, ...]
    small_par_lot: Positive | None = None
    """The lot where a piece has a par value of `small_par` or less."""
    usual_size: Positive | None = None
    """What an order's size is measured against, where the lot is too small to serve."""
    keeps_last_price: bool = False
    """Its empty book is noted at the last price."""
    variable_on_first_day: bool = False
    valid_to_last_day: bool = False
    publishes_best: bool = False


class FeeBand(Parameters, frozen=True):
    above: Amount
    per_mille: Amount
    least: Amount | None = None


class FeeTable(Parameters, frozen=True):
    on: Literal["value", "nominal"]
    bands: tuple[FeeBand, ...]


class Customs(Parameters, frozen=True):
    """What sort of place it is. A day cannot change these."""

    form: Literal["floor", "screen"]
    """Picks the marketplace, its automatic players, its panels and its words."""
    is_anonymous: bool
    """Whether nobody learns the other side of a trade."""
    has_suffixes: bool
    has_aufgaben: bool
    """Then the own book is the keeper's alone, within a Sicherheitsrahmen, and bears no bank's name."""
    main_prices: tuple[PriceKind, ...]
    """Those that the timetable sets, and the Kursblatt prints."""
    crowd_times: Positive
    """So many times as many orders come where nobody has to shout them. Invented."""


class ElectronicRules(Parameters, frozen=True):
    """The opening call ends at the rulebook's `opening`, and the closing call begins at its `closing`."""

    pre_trading: TimeOfDay
    opening_call: Duration
    intraday_auctions: tuple[TimeOfDay, ...]
    intraday_call: Duration
    closing_call: Duration
    single_auctions: Annotated[tuple[TimeOfDay, ...], Meta(min_length=1)]
    single_call: Duration
    random_end: Duration
    balancing: Duration
    open_book: bool
    shows_surplus: bool
    reference_between: bool

    corridor: Distance
    static_times: Positive
    middle_times: Positive
    outer_times: Positive
    volatility_call: Duration
    market_order_call: Duration
    reopening_call: Duration
    management_waits: Duration
    outer_waits: Duration
    fair_orders: Positive

    quoted_options: tuple[str, ...]
    quoted_sizes_bind: tuple[Kind, ...]
    """The kinds whose binding quote must cover the sizes that were indicated."""
    first_reference: Amount
    quoted_tie_break: Literal["middle", "nearest"]
    freeze: Duration
    quote_call: Duration
    quote_spread: Distance
    quote_size: Positive

    block_auctions: tuple[TimeOfDay, ...]
    block_call: Duration
    block_reach: Distance
    block_spread: Distance
    block_stale: Duration
    best_largest: Positive

    mini_call: Duration
    sponsor_spread: Distance
    sponsor_stands: Duration
    sponsor_answers: Duration
    sponsors_first: Duration
    objection_time: Duration
    annul_after_opening: Duration
    mistrade: Distance
    accept_within: Duration
    withdraw_within: Duration
    material_move: Distance
    reference_closes: TimeOfDay

    longest_validity: Annotated[int, Meta(ge=1, le=3660)]
    most_peaks: Annotated[int, Meta(ge=1, le=100_000)]
    usual_peaks: Annotated[int, Meta(ge=1, le=100)]
    spare_peaks: Annotated[int, Meta(ge=0, le=1_000_000)]
    """Each peak is a trade of its own. All icebergs together have so many more than the usual."""
    hidden_kinds: tuple[Kind, ...]


class Rulebook(Parameters, frozen=True, kw_only=True):
    name: str
    place: str
    currency: str
    gazette: str
    """The name at the head of the Kursblatt."""

    opening: TimeOfDay
    kassa: TimeOfDay
    closing: TimeOfDay
    day_end: TimeOfDay
    year_end_closing: TimeOfDay
    year_end_day_end: TimeOfDay
    year_end_corrections: TimeOfDay
    settlement_days: Annotated[int, Meta(ge=0, le=30)]
    year_end_settles: bool

    models: tuple[Model, ...]
    """An instrument that names none has the first."""
    options: tuple[str, ...]
    elsewhere: dict[str, str] = {}
    """The options that it lacks, each with the earliest rulebook that has it."""
    customs: Customs
    electronic: ElectronicRules | None = None

    restrictions: tuple[PriceKind, ...]
    small_par: Amount
    query_lots: Positive
    query_distance: Distance

    time_to_react: Duration
    spanne_stands: Duration
    asker_first: Duration
    tie_break: Literal["middle", "nearest"]
    paid_suffix: str
    plain_variable_prices: bool
    """Whether a variable price is bezahlt whatever it leaves over, but for a Zuruf's doing."""
    struck_side_is_unlimited: bool
    """Whether -G and -B are only for unlimited orders."""
    near_market: Distance
    """For the kinds that have no announcement step."""
    small_part: Distance
    prefer_tiny_orders: bool
    tiny_order: Distance

    announcement_wait: Duration
    longer_notice: Duration
    day_limit: Distance
    ration_beyond: Distance
    ration_keeps: Distance

    correction_alone: Duration
    """How long the Skontroführer may correct without consent."""
    correction_needs_consent: bool
    takes_objections: bool
    objections_until: TimeOfDay
    """On the next settlement day."""
    mistrade_distance: Distance
    outage_ends_variable: TimeOfDay
    outage_ends_day: TimeOfDay
    drawing_days_before: Annotated[int, Meta(ge=0, le=30)]
    drawing_days_after: Annotated[int, Meta(ge=0, le=30)]

    own_account: bool
    own_lots: Positive
    security_frame: Amount
    aufgabe_stays: Duration
    verbund_bank: str
    verbund_place: str

    limit_control: bool
    late_after: Duration
    reference_margin: Distance

    fee_rule: str
    least_fee: Amount
    conversion: dict[str, Amount]
    """By currency: how much of it makes one of the rulebook's own."""
    fees: dict[Kind, FeeTable]

    kinds: dict[Kind, KindRules]
    paragraphs: dict[Reason, str]

    def check_options(self, words: Iterable[str]) -> None:
        for word in words:
            if word not in self.options:
                raise Refusal(Reason.NOT_IN_RULEBOOK, Facts(word=word, other_word=self.elsewhere.get(word)))
