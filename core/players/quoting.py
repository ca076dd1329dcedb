"""What counts as a tight quote, for the automatic seats, the crowd and the marks alike."""

from ..market.instrument import Instrument
from ..market.price import Price, round_down
from ..marketplace import marketplace
from ..rules.rulebook import Rulebook


def quote_around(price: Price, instrument: Instrument, rules: Rulebook) -> tuple[Price, Price]:
    """About half as wide as a Spanne may be, and never wider than it should be."""
    tick, widest = instrument.tick, rules.kinds[instrument.kind].widest_spanne
    reach = max(tick, round_down(widest.of(price) // 4, tick))
    quotes = ((price - reach, price + reach), (price, price + tick))
    return next(
        ((bid, ask) for bid, ask in quotes if bid > 0 and ask - bid <= widest.of(bid)), (price, price)
    )


def usual_width(price: Price, instrument: Instrument, rules: Rulebook) -> Price:
    return marketplace(rules).usual_width(price, instrument)


def is_wide(bid: Price | None, ask: Price | None, instrument: Instrument, rules: Rulebook) -> bool:
    return bid is not None and ask is not None and ask - bid > usual_width(bid, instrument, rules)
