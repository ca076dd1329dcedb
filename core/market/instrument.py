"""What is traded, and in which steps."""

from collections.abc import Iterable
from datetime import date
from enum import StrEnum

from msgspec import Struct

from .price import Distance, Price
from .reasons import Facts, Reason, Refusal


class Kind(StrEnum):
    SHARE = "share"
    DAX_SHARE = "dax-share"
    BOND = "bond"
    PUBLIC_BOND = "public-bond"
    ZERO_BOND = "zero-bond"
    CONVERTIBLE = "convertible"
    PARTICIPATION = "participation"
    BANK_PARTICIPATION = "bank-participation"
    WARRANT = "warrant"
    CERTIFICATE = "certificate"
    RIGHT = "right"


class Model(StrEnum):
    VARIABLE = "variable"
    SINGLE_PRICE = "single-price"
    CONTINUOUS = "continuous"
    AUCTION = "auction"
    MINI_AUCTION = "mini-auction"
    QUOTRIX = "quotrix"
    SPECIALIST = "specialist"
    MARKET_MAKER = "market-maker"


class Instrument(Struct, frozen=True, kw_only=True):
    symbol: str
    name: str
    kind: Kind
    model: Model
    tick: Price
    lot: int
    unit: int = 1
    last: Price | None = None
    isin: str | None = None
    wkn: str | None = None
    foreign: bool = False
    currency: str | None = None
    """Where it is not the rulebook's."""
    first_day: date | None = None
    last_day: date | None = None
    drawing: date | None = None
    multiple: int | None = None
    """Mehrfachnotierung: the least turnover for a further price after the Kassakurs."""
    corridor: Distance | None = None
    static_corridor: Distance | None = None
    middle_corridor: Distance | None = None
    outer_corridor: Distance | None = None
    least_size: int = 1
    least_iceberg: int = 1
    least_peak: int = 1
    least_block: int | None = None
    """Set where it is in the Blockhandel."""
    applicant: str | None = None
    """Who applied for its listing."""
    sponsors: tuple[str, ...] = ()
    executor: str | None = None
    issuer: str | None = None
    """Its Quote-Verpflichteter on the floor."""
    skontrofuehrer: str | None = None
    """His name, on a floor that has several."""

    def check_tick(self, price: Price | None) -> None:
        if price is not None and (price <= 0 or price % self.tick):
            raise Refusal(Reason.OFF_TICK, Facts(price=price, right_price=self.tick))

    def check_ticks(self, *prices: Price | None) -> None:
        for price in prices:
            self.check_tick(price)


def shared_currency(instruments: Iterable[Instrument], usual: str) -> str:
    """The usual one, unless all of them have the same other."""
    currencies = {instrument.currency or usual for instrument in instruments}
    return currencies.pop() if len(currencies) == 1 else usual
