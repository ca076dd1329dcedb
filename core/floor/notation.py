"""What is written beside a price, and what is noted when nothing trades (§ 6.5)."""

from msgspec import Struct

from ..market.ladder import Ladder
from ..market.price import Price, nearest_tick
from ..market.terms import Side
from .allocation import Sharing
from .setting import Setting
from .swings import is_near_market

PAID = ("b", "bz")
WITH_TURNOVER = (*PAID, "bG", "bB", "ebG", "ebB", "ratG", "ratB", "*")
WITHOUT_TURNOVER = ("G", "B", "-", "-G", "-B", "-T", "-GT", "-BT")
TAXE_ONLY = "-T"
SUSPENDED = "ausg."
DRAWING = "-Z"
COMPENSATION = "C"
HINWEIS = "H"


class Notation(Struct, frozen=True):
    price: Price | None
    suffix: str


def suffix_for(sharing: Sharing | None, setting: Setting) -> str:
    if sharing is None:
        return setting.rules.paid_suffix
    letter = "G" if sharing.side is Side.BUY else "B"
    if sharing.rationed:
        return f"rat{letter}"
    if sharing.wanted - sharing.available < setting.kind_rules.small_amount:
        return "*"
    if sharing.available > 0 and setting.rules.small_part.falls_short(sharing.available, sharing.wanted):
        return f"eb{letter}"
    return f"b{letter}"


def without_turnover(ladder: Ladder, setting: Setting, estimate: Price | None = None) -> Notation:
    """Only limits near the market have a claim to be noted; failing those, an estimate may stand."""
    last = setting.last
    bid = max((limit for limit in ladder.limits(Side.BUY) if is_near_market(limit, setting)), default=None)
    offer = min((limit for limit in ladder.limits(Side.SELL) if is_near_market(limit, setting)), default=None)
    if offer is not None and (bid is None or (last is not None and offer < last)):
        return Notation(offer, "B")
    if bid is not None:
        return Notation(bid, "G")

    if ladder.has_demand != ladder.has_supply:
        letter = "G" if ladder.has_demand else "B"
        return Notation(estimate, f"-{letter}" if estimate is None else f"-{letter}T")
    if estimate is None and ladder.has_demand and last is not None:
        tick = setting.instrument.tick
        estimate = nearest_tick(last, tick)
    return Notation(estimate, "-" if estimate is None else TAXE_ONLY)
