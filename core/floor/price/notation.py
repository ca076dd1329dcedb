"""What is written beside a price, and what is noted when nothing trades (§ 6.5)."""

from collections.abc import Sequence

from msgspec import Struct

from ...market.band import Band
from ...market.ladder import Ladder
from ...market.order import Interest
from ...market.price import Price, nearest_tick
from ...market.terms import Side
from .allocation import Fills, Sharing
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
STRUCK = "-"
LETTERS = {Side.BUY: "G", Side.SELL: "B"}


class Notation(Struct, frozen=True):
    price: Price | None
    suffix: str


def variable_suffix(interests: Sequence[Interest], fills: Fills, setting: Setting) -> str:
    """Bezahlt, unless a Zuruf stays in the book half done or leaves an order so (the Usance at § 6.3)."""
    filled = [interest for interest in interests if interest.order.id in fills]
    called_out = {i.order.side for i in filled if i.order.options.zuruf and not i.order.options.dealing}
    for interest in filled:
        order = interest.order
        is_begun = fills[order.id] < interest.qty and not order.one_price_only
        if is_begun and (order.options.zuruf or order.side.other in called_out):
            return f"b{LETTERS[order.side]}"
    return setting.rules.paid_suffix


def suffix_for(sharing: Sharing | None, setting: Setting) -> str:
    if sharing is None:
        return setting.rules.paid_suffix
    letter = LETTERS[sharing.side]
    if sharing.rationed:
        return f"rat{letter}"
    if sharing.wanted - sharing.available < setting.kind_rules.small_amount:
        return "*"
    if sharing.available > 0 and setting.rules.small_part.falls_short(sharing.available, sharing.wanted):
        return f"eb{letter}"
    return f"b{letter}"


def without_turnover(ladder: Ladder, setting: Setting) -> Notation:
    """What the automatic seat notes."""
    return lawful_notations(ladder, setting)[0]


def lawful_notations(ladder: Ladder, setting: Setting, estimate: Price | None = None) -> list[Notation]:
    """All that the text allows, our reading first. A best limit near the market has a claim to be noted."""
    if claims := limits_to_note(ladder, setting):
        return claims
    lone = lone_side(ladder)
    letter = LETTERS[lone] if lone else ""
    may_name_side = lone and (ladder.unlimited(lone) or not setting.rules.struck_side_is_unlimited)
    struck = [*([Notation(None, f"-{letter}")] if may_name_side else []), Notation(None, STRUCK)]
    figure = estimate or _estimate(ladder, setting)
    if figure is None:
        return struck
    estimated = [Notation(figure, suffix) for suffix in dict.fromkeys((f"-{letter}T", TAXE_ONLY))]
    if estimate or setting.is_announced:
        comes_first = True
    elif lone:  # One side alone moves no price, unless the Skontroführer announces it.
        comes_first = not may_name_side and is_near_market(figure, setting)
    else:
        comes_first = ladder.has_demand or bool(setting.estimate) or setting.kind_rules.keeps_last_price
    return estimated + struck if comes_first else struck + estimated


def limits_to_note(ladder: Ladder, setting: Setting) -> list[Notation]:
    """A limit beyond the last price first, else the one nearer to it, and Geld on a tie."""
    best = {
        side: limit
        for side in Side
        if (limit := ladder.best_limit(side))
        and not ladder.unlimited(side)
        and is_near_market(limit, setting)
    }
    last = setting.last
    sides = sorted(best, key=lambda side: (last - best[side]) * side.direction if last else 0)
    return [Notation(best[side], LETTERS[side]) for side in sides]


def lone_side(ladder: Ladder) -> Side | None:
    return None if ladder.has_demand == ladder.has_supply else Side.BUY if ladder.has_demand else Side.SELL


def room_for_estimate(ladder: Ladder) -> Band:
    """No estimate lies below a bid or above an offer."""
    return Band(ladder.best_limit(Side.BUY), ladder.best_limit(Side.SELL))


def _estimate(ladder: Ladder, setting: Setting) -> Price | None:
    figure = setting.estimate or setting.last
    return figure and room_for_estimate(ladder).clamp(nearest_tick(figure, setting.instrument.tick))
