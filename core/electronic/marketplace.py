"""An electronic market as a whole."""

from collections.abc import Iterable

from ..market.commands import Enter, IndexLevel, Quote
from ..market.events import IndexPublished
from ..market.instrument import Instrument
from ..market.own_book import OwnBook
from ..market.price import Price
from ..rules.rulebook import Rulebook
from ..venue import Venue
from .auction_price import Auction
from .book.triggers import Watch, Watches
from .model import ElectronicModel
from .single_price import auction_of, auction_order


class ElectronicMarketplace:
    def __init__(self, rules: Rulebook) -> None:
        assert rules.electronic is not None
        self._rules, self._own = rules, rules.electronic
        self._watches = Watches()

    def open(self, instrument: Instrument, venue: Venue, own_book: OwnBook) -> ElectronicModel:
        return ElectronicModel(venue, instrument, self._watches)

    def publish_index(self, level: IndexLevel, venue: Venue) -> None:
        venue.events.append(IndexPublished(venue.now, "", level.name, level.level))
        self._watches.setdefault(level.name.casefold(), Watch()).see(level.level)

    def timetable(self) -> list[int]:
        rules, own = self._rules, self._own
        first, last = rules.opening - own.opening_call, rules.closing + own.closing_call
        singles = [first, *own.single_auctions, rules.day_end]
        usual = [own.pre_trading, first, rules.opening, *own.intraday_auctions, rules.closing, last]
        return [*usual, rules.day_end] if singles == sorted(set(singles)) else singles

    def calls_a_day(self) -> int:
        return len((*self._own.intraday_auctions, *self._own.single_auctions, *self._own.block_auctions))

    def check_order(self, order: Enter, instrument: Instrument) -> None:
        auction_order(order, "", 0, instrument, self._rules)

    def one_price(self, orders: Iterable[Enter], instrument: Instrument, quote: Quote | None) -> Auction:
        return auction_of(orders, instrument, self._rules, quote)

    def usual_width(self, price: Price, instrument: Instrument) -> Price:
        return self._own.quote_spread.of(price) * 5 // 4 + 2 * instrument.tick

    def least_quote(self) -> int:
        return self._own.quote_size // 2
