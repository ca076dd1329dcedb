"""Which price of one day belongs with which of the same day under another rulebook."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from skontro.core.market.events import Event, Priced, Traded
from skontro.core.market.moment import DAY
from skontro.core.market.terms import PriceKind

from .board import standing_prices

Pair = tuple[Priced | None, Priced | None]


class _Made(NamedTuple):
    price: Priced
    trades: list[tuple[str, str]]
    """Each by its two orders."""

    @property
    def orders(self) -> list[str]:
        return sorted({order for trade in self.trades for order in trade})

    @property
    def slot(self) -> list[PriceKind]:
        """Its place in the timetable, if it has one. An auction stands for the Kassakurs."""
        kind = PriceKind.KASSA if self.price.kind is PriceKind.AUCTION else self.price.kind
        return [] if kind is PriceKind.VARIABLE else [kind]


LIKENESSES: tuple[Callable[[_Made], Iterable[Hashable]], ...] = (
    lambda made: [(made.price.price, made.price.volume, *made.orders)] if made.trades else [],
    lambda made: [(kind, made.price.at) for kind in made.slot],
    lambda made: made.slot if made.trades and made.price.kind is not PriceKind.AUCTION else [],
    lambda made: [(made.price.price, made.price.volume, order) for order in made.orders],
    lambda made: made.trades,
    lambda made: made.slot,
)
"""What two prices may have in common, the strongest first."""


def paired_prices(first: Sequence[Event], second: Sequence[Event]) -> list[Pair]:
    """By day, instrument and time. A price without a partner stands alone."""
    left, right = (dict(enumerate(_made(events))) for events in (first, second))
    pairs: list[tuple[Priced, Pair]] = []
    for likeness in LIKENESSES:
        offered: dict[Hashable, deque[int]] = defaultdict(deque)
        for place, made in right.items():
            for key in likeness(made):
                offered[_group(made.price), key].append(place)
        for place, made in [*left.items()]:
            queues = (offered[_group(made.price), key] for key in likeness(made))
            taken = (queue.popleft() for queue in queues for _ in range(len(queue)))
            if (partner := next((other for other in taken if other in right), None)) is not None:
                pairs.append((made.price, (left.pop(place).price, right.pop(partner).price)))
    pairs += [(made.price, (made.price, None)) for made in left.values()]
    pairs += [(made.price, (None, made.price)) for made in right.values()]
    return [pair for _, pair in sorted(pairs, key=lambda each: (_group(each[0]), each[0].at))]


def _group(price: Priced) -> tuple[int, str]:
    return price.at // DAY, price.symbol


def _made(events: Sequence[Event]) -> list[_Made]:
    # Two prices of one moment may be equal, so a price is known by its identity.
    trades: dict[int, list[tuple[str, str]]] = defaultdict(list)
    latest: dict[str, Priced] = {}
    for event in events:
        if isinstance(event, Priced):
            latest[event.symbol] = event
        elif isinstance(event, Traded) and (price := latest.get(event.symbol)) and price.at == event.at:
            trades[id(price)].append((event.buy, event.sell))
    return [_Made(price, trades[id(price)]) for price in standing_prices(events)]
