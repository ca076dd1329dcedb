"""The automatic Handelsüberwachungsstelle and the automatic management."""

from collections.abc import Sequence

from msgspec.structs import replace

from ..floor.call.checks import reason_for_taxe_only
from ..floor.price.swings import sign_for
from ..floor.skontro import Skontro
from ..floor.trades.mistrades import find_trade
from ..market.commands import Command, Consent, Decide, Permit
from ..market.moment import SECOND, Moment
from ..market.reasons import Reason
from ..market.terms import PriceKind, Sign

TIME_TO_CONSIDER = 20 * SECOND
TIME_FOR_AN_OBJECTION = 180 * SECOND


class AutoSupervisor:
    """Agrees: the exchange has already refused whatever broke a rule."""

    def moments(self, skontro: Skontro) -> list[Moment]:
        petitions = skontro.today.petitions.values()
        return sorted(
            petition.asked_at + TIME_TO_CONSIDER for petition in petitions if petition.answer is None
        )

    def decide(self, skontro: Skontro) -> Command | None:
        return Consent(skontro.now, skontro.symbol, given=True) if self.moments(skontro) else None


class AutoObjections:
    """Annuls a trade that lay far from the price before it."""

    def moments(self, skontro: Skontro) -> list[Moment]:
        return [at + TIME_FOR_AN_OBJECTION for at in skontro.objections.values()]

    def decide(self, skontro: Skontro) -> Command | None:
        for number, at in skontro.objections.items():
            if at + TIME_FOR_AN_OBJECTION <= skontro.now and (found := find_trade(skontro, number)):
                price = found[1].event.price
                last = found[0].last or price
                is_far = abs(price - last) > skontro.rules.mistrade_distance.of(last)
                return Decide(skontro.now, skontro.symbol, number, annuls=is_far)
        return None


class AutoManagement:
    """Permits a move beyond the day's limit only where most of the floor moves likewise (§ 8a (1))."""

    def __init__(self, floor: Sequence[Skontro]) -> None:
        self._floor = floor

    def moments(self, skontro: Skontro) -> list[Moment]:
        today = skontro.today
        return [skontro.now] if today.call and today.triple_signs and today.permitted is None else []

    def decide(self, skontro: Skontro) -> Command | None:
        expected = skontro.calculation()
        if (
            not self.moments(skontro)
            or reason_for_taxe_only(skontro, expected) is not Reason.BEYOND_DAY_LIMIT
        ):
            return None
        alike = sum(_swing_of_the_day(other) is expected.sign for other in self._floor)
        return Permit(skontro.now, skontro.symbol, given=alike > 1 and 2 * alike > len(self._floor))


def _swing_of_the_day(skontro: Skontro) -> Sign | None:
    expected = skontro.calculation(PriceKind.KASSA)
    price = expected.price if expected.volume else skontro.last
    return sign_for(price, replace(expected.setting, last=skontro.today.previous_close))
