"""The public record of a day, kept from its events: what the Kurstafel and the Kursblatt show."""

from collections.abc import Iterable
from datetime import date
from itertools import islice

from msgspec import Struct
from msgspec.structs import replace

from skontro.core.market.events import (
    Annulled,
    Corrected,
    DayStarted,
    Event,
    HinweisGiven,
    ParallelPriced,
    Priced,
    WentEx,
)
from skontro.core.market.instrument import Instrument
from skontro.core.market.moment import DAY, date_of
from skontro.core.market.price import UNIT, Percent, Price, percent
from skontro.core.market.terms import PriceKind

INDEX_BASE = 1000 * UNIT


class Listing(Struct):
    """One instrument on one day."""

    instrument: Instrument
    previous: Price | None
    notations: list[Priced] = []
    hinweise: list[str] = []
    parallel: list[ParallelPriced] = []
    ex_price: Price | None = None
    """The last price less an Abschlag that no notation has shown yet."""

    @property
    def latest(self) -> Priced | None:
        return self.notations[-1] if self.notations else None

    @property
    def last(self) -> Price | None:
        return next(
            (notation.price for notation in reversed(self.notations) if notation.price), self.previous
        )

    @property
    def shown(self) -> Price | None:
        """An auction without a price has no suffix to show in its place, so the last price stays."""
        latest = self.latest
        return latest.price if latest and latest.suffix else self.last

    @property
    def paid(self) -> list[Price]:
        return self.last_paid(len(self.notations))

    def last_paid(self, count: int) -> list[Price]:
        paid = (notation.price for notation in reversed(self.notations) if notation.price and notation.volume)
        return list(islice(paid, count))[::-1]

    @property
    def volume(self) -> int:
        return sum(notation.volume for notation in self.notations)

    @property
    def change(self) -> Percent | None:
        last, previous = self.last, self.previous
        return percent(last - previous, previous) if last and previous and self.notations else None

    def of_kind(self, kind: PriceKind) -> Priced | None:
        return next((notation for notation in self.notations if notation.kind is kind), None)


class Board:
    def __init__(self, instruments: Iterable[Instrument]) -> None:
        self.listings = {
            instrument.symbol: Listing(instrument, instrument.last) for instrument in instruments
        }
        self.date: date | None = None

    def copy(self) -> "Board":
        other = Board(())
        other.date = self.date
        other.listings = {
            symbol: replace(
                old, notations=old.notations[:], hinweise=old.hinweise[:], parallel=old.parallel[:]
            )
            for symbol, old in self.listings.items()
        }
        return other

    @property
    def index(self) -> Price:
        """Equal-weighted, and 1000 at the previous prices. What has no previous price is not in it."""
        levels = [
            INDEX_BASE * (listing.last or listing.previous) // listing.previous
            for listing in self.listings.values()
            if listing.previous
        ]
        return sum(levels) // len(levels) if levels else INDEX_BASE

    def note(self, event: Event) -> None:
        if isinstance(event, Priced):
            listing = self.listings[event.symbol]
            listing.notations.append(event)
            listing.ex_price = None if event.price else listing.ex_price
        elif isinstance(event, ParallelPriced):
            self.listings[event.symbol].parallel.append(event)
        elif isinstance(event, Corrected):
            del self.listings[event.symbol].notations[-1:]
        elif isinstance(event, Annulled):
            take_out(self.listings[event.symbol].notations, event)
        elif isinstance(event, HinweisGiven):
            self.listings[event.symbol].hinweise.append(event.text)
        elif isinstance(event, WentEx):
            listing = self.listings[event.symbol]
            listing.ex_price = event.last
            listing.previous = listing.previous if listing.notations else event.last
        elif isinstance(event, DayStarted):
            self.date = date_of(event.at)
            self.listings = {
                symbol: Listing(old.instrument, old.ex_price or old.last)
                for symbol, old in self.listings.items()
            }


def take_out(notations: list[Priced], annulled: Annulled) -> None:
    """A price loses the annulled trade, and goes if that was all of it."""
    for place, notation in zip(reversed(range(len(notations))), reversed(notations), strict=True):
        is_its = (notation.symbol, notation.price) == (annulled.symbol, annulled.price)
        if is_its and annulled.traded_at is not None and notation.at % DAY == annulled.traded_at % DAY:
            left = notation.volume - annulled.qty
            notations[place : place + 1] = [replace(notation, volume=left)] if left > 0 else []
            return


def standing_prices(events: Iterable[Event]) -> list[Priced]:
    prices: list[Priced] = []
    for event in events:
        if isinstance(event, Priced):
            prices.append(event)
        elif isinstance(event, Corrected):
            del prices[max(place for place, price in enumerate(prices) if price.symbol == event.symbol)]
        elif isinstance(event, Annulled):
            take_out(prices, event)
    return prices
