"""What a Von Dir or An Dich would meet, so that a button can say it beforehand.

It tells no more than the refusal would that anybody gets for trying one lot.
"""

from msgspec import Struct

from ..floor.skontro import Skontro
from ..floor.variable import checked_zuruf
from ..market.commands import Accept
from ..market.model import MarketModel
from ..market.reasons import Reason, Refusal
from ..market.terms import Side


class Offer(Struct, frozen=True):
    least: int = 0
    obstacle: Reason | None = None
    """Why no amount would do."""
    first_for: str | None = None
    """The bank that has asked for it, while that goes first."""


def offer(model: MarketModel, side: Side) -> Offer:
    skontro = model.state
    if not isinstance(skontro, Skontro):
        return Offer()
    standing, now = skontro.standing, skontro.now
    first = standing.asker if standing and now < standing.given_at + skontro.rules.asker_first else None
    try:
        checked_zuruf(skontro, Accept(now, skontro.symbol, None, side, skontro.instrument.lot))
    except Refusal as refusal:
        if refusal.reason is Reason.PASSES_OVER:
            return Offer(refusal.facts.right_qty or 0, None, first)
        return Offer(obstacle=refusal.reason)
    return Offer(skontro.setting().step, None, first)
