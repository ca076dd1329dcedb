"""The automatic Quote-Verpflichteter: answers around the reference market, or else the last price."""

from ..floor.skontro import Skontro
from ..market.commands import Command, Decline, IssuerQuote
from ..market.moment import SECOND, Moment
from ..market.price import round_down, round_up

TIME_TO_ANSWER = 5 * SECOND
LOTS = 20


class AutoIssuer:
    def moments(self, skontro: Skontro) -> list[Moment]:
        today = skontro.today
        return [today.issuer_asked_at + TIME_TO_ANSWER] if today.issuer_owes else []

    def decide(self, skontro: Skontro) -> Command | None:
        instrument, elsewhere, here = (
            skontro.instrument,
            skontro.today.reference,
            (skontro.now, skontro.symbol),
        )
        low, high = (elsewhere.low, elsewhere.high) if elsewhere else (skontro.last, skontro.last)
        if not skontro.today.issuer_owes:
            return None
        if low is None or high is None or skontro.standstill or skontro.takes_nothing:
            return Decline(*here)
        reach = max(1, skontro.rules.kinds[instrument.kind].widest_spanne.of(low) // 2)
        bid = max(instrument.tick, round_down(low - reach, instrument.tick))
        size = LOTS * instrument.lot
        return IssuerQuote(
            *here, bid, size, max(bid + instrument.tick, round_up(high + reach, instrument.tick)), size
        )
