"""The one calculation behind an auction's indicative price, its explanation and its execution."""

from collections.abc import Iterable
from enum import StrEnum

from msgspec import Struct

from ..market.band import Band
from ..market.instrument import Instrument
from ..market.ladder import Ladder, Rung, build_ladder
from ..market.order import Interest, Order
from ..market.price import Price, nearest_tick
from ..market.terms import Side
from ..rules.rulebook import Rulebook


class Decider(StrEnum):
    """The test after which one price was left."""

    NOTHING = "nothing"
    VOLUME = "volume"
    SURPLUS = "surplus"
    BUY_SURPLUS = "buy-surplus"
    SELL_SURPLUS = "sell-surplus"
    REFERENCE = "reference"
    MIDDLE = "middle"
    NO_REFERENCE = "no-reference"
    MARKET_ORDERS = "market-orders"


class Auction(Struct, frozen=True):
    rules: Rulebook
    instrument: Instrument
    reference: Price | None
    interests: list[Interest]
    """In the order in which they are served."""
    ladder: Ladder
    decider: Decider = Decider.NOTHING
    price: Price | None = None
    most_volume: tuple[Price, ...] = ()
    least_surplus: tuple[Price, ...] = ()
    fills: dict[str, int] = {}
    quote: Band | None = None
    """In a continuous auction. Then every tick is a candidate, and the tuples hold only the two ends."""
    is_abridged: bool = False
    """Whether it lacks orders that could not decide the price."""

    @property
    def rung(self) -> Rung | None:
        return None if self.price is None else self.ladder.at(self.price)

    @property
    def volume(self) -> int:
        return rung.volume if (rung := self.rung) else 0

    @property
    def surplus(self) -> int:
        """Positive on the buy side."""
        return rung.demand - rung.supply if (rung := self.rung) else 0

    @property
    def unfilled_market_orders(self) -> int:
        return max(self.ladder.unlimited_buy, self.ladder.unlimited_sell, self.volume) - self.volume


def calculate(
    orders: Iterable[Order], reference: Price | None, instrument: Instrument, rules: Rulebook
) -> Auction:
    interests = [Interest(order, order.qty, order.limit) for order in sorted(orders, key=priority)]
    ladder = build_ladder(interests, instrument.tick)
    given = rules, instrument, reference, interests, ladder
    on_tick = reference and nearest_tick(reference, instrument.tick)
    limits = {rung.low: rung for rung in ladder.rungs if rung.is_limit and rung.low}
    volume = max((rung.volume for rung in limits.values()), default=0)
    if on_tick and _only_market_orders_trade(ladder, on_tick, volume):
        return Auction(*given, Decider.MARKET_ORDERS, on_tick, fills=fills_at(on_tick, interests, ladder))
    if not volume:
        return Auction(*given)

    most = tuple(price for price, rung in limits.items() if rung.volume == volume)
    surplus = min(limits[price].surplus for price in most)
    least = tuple(price for price in most if limits[price].surplus == surplus)
    if len(least) == 1:
        decider, price = Decider.VOLUME if len(most) == 1 else Decider.SURPLUS, least[0]
    else:
        takes_reference = rules.electronic is not None and rules.electronic.reference_between
        decider, price = _break_tie(least, ladder, reference, on_tick if takes_reference else None)
    return Auction(*given, decider, price, most, least, fills_at(price, interests, ladder))


def _only_market_orders_trade(ladder: Ladder, reference: Price, volume_at_limits: int) -> bool:
    """Limits on one side alone have no say if they would get nothing and do not accept the reference price.

    Limits on both sides remain the candidates, as in Deutsche Börse's worked examples.
    """
    if volume_at_limits and all(map(ladder.limits, Side)):
        return False
    rung, volume = ladder.at(reference), min(ladder.unlimited_buy, ladder.unlimited_sell)
    no_limit_accepts = (rung.demand, rung.supply) == (ladder.unlimited_buy, ladder.unlimited_sell)
    return no_limit_accepts and 0 < volume >= volume_at_limits


def priority(order: Order) -> tuple[bool, int, bool, int]:
    limit = order.limit
    return limit is not None, -(limit or 0) * order.side.direction, order.terms.options.hidden, order.arrival


def fills_at(price: Price, interests: list[Interest], ladder: Ladder) -> dict[str, int]:
    left = dict.fromkeys(Side, ladder.at(price).volume)
    fills = {}
    for interest in interests:
        side = interest.order.side
        if left[side] and interest.accepts(price):
            fills[interest.order.id] = qty = min(interest.qty, left[side])
            left[side] -= qty
    return fills


def _break_tie(
    prices: tuple[Price, ...], ladder: Ladder, reference: Price | None, between: Price | None
) -> tuple[Decider, Price]:
    buy_surplus = [price for price in prices if (rung := ladder.at(price)).demand > rung.supply]
    sell_surplus = [price for price in prices if (rung := ladder.at(price)).demand < rung.supply]
    if buy_surplus and not sell_surplus:
        return Decider.BUY_SURPLUS, buy_surplus[-1]
    if sell_surplus and not buy_surplus:
        return Decider.SELL_SURPLUS, sell_surplus[0]
    if buy_surplus:
        prices = buy_surplus[-1], sell_surplus[0]
    if reference is None:
        return Decider.NO_REFERENCE, prices[-1]
    if between and prices[0] < between < prices[-1]:
        return Decider.REFERENCE, between
    return Decider.REFERENCE, min(prices, key=lambda price: (abs(price - reference), -price))
