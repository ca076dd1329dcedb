"""What becomes of an order's amount and limit before it enters the book (§§ 2.1, 2.2)."""

from ..market.instrument import Instrument
from ..market.price import Price, round_down, round_up
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Side


def tradable_qty(qty: int, instrument: Instrument) -> int:
    if qty < instrument.unit:
        raise Refusal(Reason.BELOW_UNIT, Facts(qty=qty, right_qty=instrument.unit))
    return round_down(qty, instrument.unit)


def tradable_limit(side: Side, limit: Price | None, instrument: Instrument) -> Price | None:
    """Rounded so that the customer never trades at a worse price than the one they named."""
    if limit is None:
        return None
    rounded = (round_down if side is Side.BUY else round_up)(limit, instrument.tick)
    if rounded <= 0:
        raise Refusal(Reason.BELOW_TICK, Facts(price=limit, right_price=instrument.tick))
    return rounded
