"""The floor as a whole."""

from collections.abc import Iterable

from ..market.commands import Enter, IndexLevel, Quote
from ..market.instrument import Instrument
from ..market.own_book import OwnBook
from ..market.price import Price
from ..market.reasons import Reason, Refusal
from ..rules.rulebook import Rulebook
from ..venue import Venue
from .book.admission import make_order
from .model import FloorModel
from .price.calculation import Calculation
from .price.single_price import price_orders


class FloorMarketplace:
    def __init__(self, rules: Rulebook) -> None:
        self._rules = rules

    def open(self, instrument: Instrument, venue: Venue, own_book: OwnBook) -> FloorModel:
        return FloorModel(venue, instrument, own_book)

    def publish_index(self, level: IndexLevel, venue: Venue) -> None:
        raise Refusal(Reason.NOT_ON_THIS_MARKET)

    def timetable(self) -> list[int]:
        rules = self._rules
        return [rules.opening, rules.kassa, rules.closing, rules.day_end]

    def calls_a_day(self) -> int:
        return len(self._rules.customs.main_prices)

    def check_order(self, order: Enter, instrument: Instrument) -> None:
        make_order(order, "", 0, instrument, self._rules)

    def one_price(self, orders: Iterable[Enter], instrument: Instrument, quote: Quote | None) -> Calculation:
        if quote:
            raise Refusal(Reason.NOT_ON_THIS_MARKET)
        return price_orders(orders, instrument, self._rules)

    def usual_width(self, price: Price, instrument: Instrument) -> Price:
        return max(3 * instrument.tick, self._rules.kinds[instrument.kind].widest_spanne.of(price) * 3 // 5)

    def least_quote(self) -> int:
        return 0
