"""What is asked of the floor or the electronic market as a whole. `MarketModel` is one instrument of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Protocol

from .market.commands import Enter, IndexLevel, Quote
from .market.instrument import Instrument
from .market.price import Price
from .rules.rulebook import Rulebook

if TYPE_CHECKING:
    from .explanation import Laddered
    from .market.model import MarketModel
    from .market.own_book import OwnBook
    from .venue import Venue


class Marketplace(Protocol):
    def open(self, instrument: Instrument, venue: Venue, own_book: OwnBook) -> MarketModel: ...

    def publish_index(self, level: IndexLevel, venue: Venue) -> None: ...

    def timetable(self) -> list[int]:
        """The times of day that must follow each other."""

    def calls_a_day(self) -> int:
        """The most that the timetable gives one instrument."""

    def check_order(self, order: Enter, instrument: Instrument) -> None:
        """For `one_price`. Raises Refusal."""

    def one_price(self, orders: Iterable[Enter], instrument: Instrument, quote: Quote | None) -> Laddered:
        """As a textbook sets the task. Raises Refusal."""

    def usual_width(self, price: Price, instrument: Instrument) -> Price:
        """The widest quote that customers put up with. The figures are invented."""

    def least_quote(self) -> int:
        """The smallest size of a quote that they put up with."""


def _floor(rules: Rulebook) -> Marketplace:
    from .floor.marketplace import FloorMarketplace

    return FloorMarketplace(rules)


def _screen(rules: Rulebook) -> Marketplace:
    from .electronic.marketplace import ElectronicMarketplace

    return ElectronicMarketplace(rules)


MARKETPLACES: dict[str, Callable[[Rulebook], Marketplace]] = {"floor": _floor, "screen": _screen}
"""Each is loaded when it is first wanted: a day needs one of them, and the lobby none."""


def marketplace(rules: Rulebook) -> Marketplace:
    return MARKETPLACES[rules.customs.form](rules)
