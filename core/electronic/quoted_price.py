"""The price of a continuous auction: any tick within a quote (Bedingungen 2007 § 38; FWB 2008 § 35)."""

from collections.abc import Iterable

from msgspec.structs import replace

from ..market.band import Band
from ..market.instrument import Instrument
from ..market.ladder import Rung, build_ladder
from ..market.order import Interest, Order
from ..market.price import Price, round_nearest, round_up
from ..rules.rulebook import Rulebook
from .auction_price import Auction, Decider, fills_at, priority

Run = tuple[Price, Price, Rung]
"""The lowest and the highest tick of a rung, as far as it lies within the quote."""


def calculate_within(
    bid: Price,
    ask: Price,
    orders: Iterable[Order],
    reference: Price | None,
    instrument: Instrument,
    rules: Rulebook,
) -> Auction:
    interests = [Interest(order, order.qty, order.limit) for order in sorted(orders, key=priority)]
    ladder = build_ladder(interests, instrument.tick)
    nothing = Auction(rules, instrument, reference, interests, ladder, quote=Band(bid, ask))
    cut = ((max(rung.low or bid, bid), min(rung.high or ask, ask), rung) for rung in ladder.rungs)
    runs = [run for run in cut if run[0] <= run[1]]
    volume = max(rung.volume for *_, rung in runs)
    if not volume:
        return nothing
    most = [run for run in runs if run[2].volume == volume]
    surplus = min(rung.surplus for *_, rung in most)
    least = [run for run in most if run[2].surplus == surplus]
    if len(_ends(least)) == 1:
        decider, price = Decider.VOLUME if len(_ends(most)) == 1 else Decider.SURPLUS, least[0][0]
    else:
        by_reference = rules.electronic is not None and rules.electronic.quoted_tie_break == "nearest"
        decider, price = _break_tie(least, reference if by_reference else None, instrument.tick)
    fills = fills_at(price, interests, ladder)
    return replace(
        nothing,
        decider=decider,
        price=price,
        most_volume=_ends(most),
        least_surplus=_ends(least),
        fills=fills,
    )


def _ends(runs: list[Run]) -> tuple[Price, ...]:
    return tuple(dict.fromkeys((runs[0][0], runs[-1][1])))


def _break_tie(runs: list[Run], reference: Price | None, tick: Price) -> tuple[Decider, Price]:
    buy_surplus = [high for _, high, rung in runs if rung.demand > rung.supply]
    sell_surplus = [low for low, _, rung in runs if rung.demand < rung.supply]
    if buy_surplus and not sell_surplus:
        return Decider.BUY_SURPLUS, buy_surplus[-1]
    if sell_surplus and not buy_surplus:
        return Decider.SELL_SURPLUS, sell_surplus[0]
    low, high = (buy_surplus[-1], sell_surplus[0]) if buy_surplus else (runs[0][0], runs[-1][1])
    if reference:
        return Decider.REFERENCE, Band(low, high).clamp(round_nearest(reference, tick))
    return Decider.MIDDLE, round_up(low + high, 2 * tick) // 2
