"""The parameters of a rulebook. Code asks for a parameter, never for a rulebook's name."""

from typing import Literal

from msgspec import Struct

from ..market.instrument import Kind
from ..market.price import Distance
from ..market.reasons import Reason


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
    lot: int
    nominal: bool
    """Priced in per cent of a nominal amount, not by the piece."""
    small_amount: int
    widest_spanne: Distance
    swings: tuple[SwingSteps, ...]


class Rulebook(Parameters, frozen=True):
    name: str
    place: str
    currency: str

    opening: TimeOfDay
    kassa: TimeOfDay
    closing: TimeOfDay
    day_end: TimeOfDay
    settlement_days: int
    year_end_settles: bool

    time_to_react: Duration
    tie_break: Literal["middle", "nearest"]
    paid_suffix: str
    small_part: Distance
    prefer_tiny_orders: bool
    tiny_order: Distance

    announcement_wait: Duration
    day_limit: Distance

    kinds: dict[Kind, KindRules]
    paragraphs: dict[Reason, str]
