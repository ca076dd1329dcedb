"""What a trade is worth, and what the Skontroführer may charge for it."""

from ..market.instrument import Kind
from ..market.price import UNIT, Money, Price, round_nearest
from .rulebook import Rulebook

CENT = UNIT // 100


def priced_per(kind: Kind, rules: Rulebook) -> int:
    """A price is for one piece, or for a hundred of nominal."""
    return 100 if rules.kinds[kind].nominal else 1


def value_of(qty: int, price: Price, kind: Kind, rules: Rulebook) -> Money:
    """Without accrued interest."""
    return qty * price // priced_per(kind, rules)


def conversion_rate(currency: str | None, rules: Rulebook) -> Money | None:
    return rules.conversion.get(currency.upper()) if currency else None


def fee_for(qty: int, price: Price, kind: Kind, rules: Rulebook, currency: str | None = None) -> Money:
    """An amount in another currency is converted before the table applies (EntgeltO 2007 § 4 (2))."""
    table = rules.fees.get(kind)
    if table is None:
        return 0
    amount = qty * UNIT if table.on == "nominal" else value_of(qty, price, kind, rules)
    if rate := conversion_rate(currency, rules):
        amount = round_nearest(amount * UNIT // rate, CENT)
    band = max(
        (band for band in table.bands if amount > band.above), key=lambda band: band.above, default=None
    )
    if band is None:
        return 0
    fee = round_nearest(amount * band.per_mille // (1000 * UNIT), CENT)
    return int(max(fee, band.least or 0, rules.least_fee))
