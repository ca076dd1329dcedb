"""The clients who ring a Händler."""

from collections.abc import Callable
from random import Random

from ..day import Day
from ..market.commands import ClientOrder, Command, Rumour
from ..market.moment import DAY, MINUTE, NEVER, Moment
from ..market.price import Price, round_nearest
from ..market.terms import Side
from ..market.views import InstrumentView

ROUND_OF_PRICES = 20
"""Minutes."""
LAST_CALL = 15 * MINUTE
"""No client rings this shortly before an instrument's last price."""
RUMOUR_ERROR = 15
"""Per mille, to either side."""


class Clients:
    """Each call has a random stream of its own, so that none depends on how the others came about."""

    def __init__(
        self,
        day: Day,
        name: str,
        view: Callable[[str], InstrumentView],
        now: Moment,
        worth: Callable[[str, Moment], Price | None] | None = None,
    ) -> None:
        """With `worth`, every other call is a rumour about it. So no two students believe the same."""
        self._worth = worth
        self._day = day
        self._name = name
        self._view = view
        self.next_at: Moment = now + MINUTE // 2
        if worth:
            self.next_at += self._chance("first").randrange(2 * MINUTE)

    def start_day(self, midnight: Moment) -> None:
        self.next_at = midnight + self._day.rules.closing // 2

    def skip(self) -> None:
        following = self.next_at + self._chance("pause").randint(8, 20) * MINUTE // (2 if self._worth else 1)
        self.next_at = following if self.next_at % DAY < following % DAY < self._day.rules.closing else NEVER

    def take(self) -> Command | None:
        chance, now = self._chance("wish"), self.next_at
        self.skip()
        open_ones = [each for each in self._day.instruments if _has_time_left(self._view(each.symbol), now)]
        if not open_ones:
            return None
        instrument, side = chance.choice(open_ones), chance.choice(list(Side))
        view = self._view(instrument.symbol)
        if self._worth and chance.random() < 0.5 and (price := self._worth(view.symbol, now) or view.last):
            believed = price + price * chance.randint(-RUMOUR_ERROR, RUMOUR_ERROR) // 1000
            return Rumour(now, view.symbol, max(instrument.tick, round_nearest(believed, instrument.tick)))
        limit = view.last and round_nearest(view.last + side.direction * view.last // 100, instrument.tick)
        qty, is_in_a_hurry = max(view.lot, 50) * chance.randint(1, 5), chance.random() < 0.4
        minutes = chance.randint(8, 15) if is_in_a_hurry else chance.randint(25, 45)
        if not (view.trades_freely or view.quote) and view.upcoming:
            minutes += max(0, view.upcoming[1] - now) // MINUTE + ROUND_OF_PRICES
        return ClientOrder(
            now, instrument.symbol, side, qty, None if is_in_a_hurry else limit or None, minutes
        )

    def _chance(self, purpose: str) -> Random:
        return Random(f"clients/{self._day.seed}/{self._name}/{self.next_at}/{purpose}")


def _has_time_left(view: InstrumentView, now: Moment) -> bool:
    return view.last_price_at is not None and view.last_price_at > now + (
        LAST_CALL if view.trades_freely else 0
    )
