"""What somebody sees of an instrument at one moment. These are values: they never change, and go as JSON."""

from collections.abc import Iterable
from datetime import date

from msgspec import Struct

from .band import Band
from .events import Announced, BestQuote, Quoted
from .ladder import Ladder
from .moment import Moment
from .order import Order
from .price import Price
from .reasons import Reason
from .terms import Interruption, Occasion, Phase, PriceKind, Side, Sign, Stage


class Access(Struct, frozen=True):
    """What a viewer may see beyond what is public."""

    book: bool = False
    answer: bool = True
    """The sums and the price that the book gives."""
    bank: str | None = None
    """Whose orders are the viewer's own."""
    ids: tuple[str, ...] | None = None
    """Theirs, where they are known. That spares a search of the whole book."""

    def owns(self, name: str | None) -> bool:
        return name is not None and self.bank is not None and name.casefold() == self.bank.casefold()


PUBLIC = Access()


class InstrumentView(Struct, frozen=True, kw_only=True):
    """What everybody can see. Each market fills in what it has."""

    symbol: str
    last: Price | None
    kind: PriceKind
    """Of the price in hand, or else of the next one."""
    is_called: bool
    trades_freely: bool
    standstill: Reason | None
    upcoming: tuple[PriceKind, Moment] | None
    last_price_at: Moment | None
    bid: Price | None
    ask: Price | None
    lot: int

    has_steps: bool = False
    """Whether its prices come from a Skontroführer's call."""
    stage: Stage = Stage.IDLE
    locked: bool = False
    held: int = 0
    """How many orders wait for the unlock. What they say, nobody sees."""
    takes_zurufe: bool = False
    is_asked: bool = False
    taxe: Band | None = None
    spanne: Band | None = None
    ready_at: Moment = 0
    announcement: Announced | None = None
    best: BestQuote | None = None
    reference: Band | None = None

    phase: Phase | None = None
    until: Moment | None = None
    occasion: Occasion | None = None
    interruption: Interruption | None = None
    next_auction: tuple[Occasion, Moment] | None = None
    quote: Quoted | None = None
    is_quote_mine: bool = False
    """On Quotrix: whether the quote in hand answers the viewer."""


class LadderRow(Struct, frozen=True):
    price: Price | None
    """None for the rows of unlimited orders."""
    buy: int = 0
    demand: int = 0
    supply: int = 0
    sell: int = 0
    volume: int = 0


class DepthRow(Struct, frozen=True):
    price: Price | None
    qty: int
    orders: int
    unseen: int
    """Reserves and hidden orders; always 0 for a trader."""
    own: int


class Indication(Struct, frozen=True):
    """What the book would give now."""

    price: Price | None
    volume: int | None
    surplus: int | None = None
    """In an electronic auction; positive on the buy side."""
    suffix: str = ""
    sign: Sign | None = None


class BookView(Struct, frozen=True, kw_only=True):
    is_seen: bool
    """Whether an empty view means an empty book."""
    indication: Indication | None = None
    waiting: dict[str, int] = {}
    """How many orders stand outside the rows, by what they wait for."""
    ladder: tuple[LadderRow, ...] = ()
    alerts: tuple[str, ...] = ()
    """The orders that the Limitkontrollsystem has shown, and that are still open."""
    zurufe: tuple[tuple[Side, int, Price | None], ...] = ()
    """Those among the ladder's orders, where the suffix depends on them."""
    bids: tuple[DepthRow, ...] = ()
    asks: tuple[DepthRow, ...] = ()
    corridors: dict[str, Band] = {}

    def depth(self, side: Side) -> tuple[DepthRow, ...]:
        return self.bids if side is Side.BUY else self.asks


class Bearings(Struct, frozen=True):
    """What a book tells its keeper about where to quote. One that he cannot steer by tells nothing."""

    price: Price | None = None
    has_turnover: bool = False
    inside: Band = Band(None, None)
    """Between its best limits."""
    room: Band = Band(None, None)
    """The part of that which needs no sign."""


class OrderView(Struct, frozen=True):
    id: str
    symbol: str
    side: Side
    qty: int
    limit: Price | None
    stop: Price | None
    at: Moment
    by: str | None
    options: tuple[str, ...]
    last_day: date
    place: tuple[int, int] | None = None
    """Its number in the queue at its limit, and how much can be seen before it."""


def order_view(order: Order, place: tuple[int, int] | None = None) -> OrderView:
    terms = order.terms
    wish = order.id, terms.symbol, order.side, order.qty, order.named_limit, order.stop
    return OrderView(*wish, terms.at, terms.by, terms.options.words, order.last_day, place)


def ladder_rows(ladder: Ladder, also: Iterable[Price | None] = ()) -> list[LadderRow]:
    """As a textbook prints it, the highest first. The prices in `also` get a row even without an order."""
    prices = {rung.low for rung in ladder.rungs if rung.is_limit} | {*also}
    rows = [LadderRow(None, buy=ladder.unlimited_buy)] if ladder.unlimited_buy else []
    for price in sorted((price for price in prices if price), reverse=True):
        rung = ladder.at(price)
        rows.append(LadderRow(price, rung.buy, rung.demand, rung.supply, rung.sell, rung.volume))
    return [*rows, LadderRow(None, sell=ladder.unlimited_sell)] if ladder.unlimited_sell else rows
