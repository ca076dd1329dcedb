"""What can be seen of an electronic market (BörsO 2007 § 76)."""

from collections.abc import Collection, Iterable
from heapq import merge
from itertools import chain, groupby, islice
from operator import attrgetter

from ..market.band import Band
from ..market.book import BookSide
from ..market.commands import Quote
from ..market.moment import Moment
from ..market.order import Order
from ..market.price import Price
from ..market.quotes import quoted
from ..market.terms import Interruption, Phase, PriceKind, Side
from ..market.views import Access, BookView, DepthRow, Indication, InstrumentView, OrderView, order_view
from .auction.call import AuctionCall
from .auction_price import Auction, priority
from .book.order_book import visible_qty
from .market import Market

OPEN_PHASES = (Phase.CONTINUOUS, Phase.PRE_AUCTION)


def instrument_view(market: Market, access: Access) -> InstrumentView:
    call, quote = market.call, market.model.quote
    slot = next(iter(market.schedule.slots), None)
    upcoming: tuple[PriceKind, Moment] | None
    if call:
        upcoming = call.kind, call.until or market.now
    else:
        upcoming = (AuctionCall(slot.occasion).kind, slot.begins) if slot else None
    bid, ask = (quote.bid, quote.ask) if quote else (_best(market, side) for side in Side)
    return InstrumentView(
        symbol=market.symbol,
        last=market.corridors.reference,
        kind=PriceKind.AUCTION if market.model.is_quoted else upcoming[0] if upcoming else PriceKind.OPENING,
        is_called=call is not None,
        trades_freely=market.phase is Phase.CONTINUOUS,
        standstill=market.halt,
        upcoming=upcoming,
        last_price_at=market.schedule.slots[-1].begins if market.schedule.slots else None,
        bid=bid,
        ask=ask,
        lot=market.instrument.lot,
        phase=market.phase,
        until=market.until,
        occasion=call.occasion if call else None,
        interruption=call.interruption if call else None,
        next_auction=(slot.occasion, slot.begins) if slot else None,
        quote=quoted(quote, quote.at, binding=isinstance(quote, Quote)) if quote else None,
        is_quote_mine=market.model.is_quote_for(access),
    )


def book_view(market: Market, access: Access, rows: int) -> BookView:
    """A closed call shows only the very best limits, and those only while nothing can trade."""
    is_seen, indication = access.book or _is_open(market), _indication(market, access)
    if not is_seen:
        rows = int(market.phase is Phase.CALL and not _is_dark(market) and indication is None)
    bids, asks = (_depth(queue, access, rows) for queue in _queues(market)) if rows else ((), ())
    return BookView(
        is_seen=is_seen,
        indication=indication if access.answer else None,
        waiting=_waiting(market) if access.book else {},
        bids=bids,
        asks=asks,
        corridors=_corridors(market),
    )


def order_views(market: Market, access: Access) -> list[OrderView]:
    orders = market.book.orders
    among = orders.values() if access.ids is None else filter(None, map(orders.get, access.ids))
    own = [order for order in among if access.owns(order.terms.by)]
    places = _places(market, own) if own and (access.book or _is_open(market)) else {}
    seen = orders.values() if access.book else own
    for order in filter(attrgetter("stop"), seen):
        market.watch.update_stop(order)
    return [order_view(order, places.get(order.id)) for order in sorted(seen, key=attrgetter("arrival"))]


def coming_auction(market: Market) -> Auction | None:
    """The one in hand, or the next while nothing trades."""
    is_coming = market.phase not in (*OPEN_PHASES, Phase.BALANCING, Phase.ON_REQUEST)
    return market.auction(in_full=True) if is_coming else None


def _best(market: Market, side: Side) -> Price | None:
    return market.book.visible[side].best_limit if market.phase in OPEN_PHASES else None


def _is_open(market: Market) -> bool:
    """Whether traders see the depth."""
    is_open_call = market.phase is Phase.CALL and market.rules.open_book and not _is_dark(market)
    return market.phase in OPEN_PHASES or is_open_call


def _is_dark(market: Market) -> bool:
    return market.call is not None and market.call.is_first


def _indication(market: Market, access: Access) -> Indication | None:
    """In a call the price that would be made; in a Marktausgleich what is still to be had."""
    latest = market.auctions.latest
    if market.phase is Phase.BALANCING and latest and latest.price:
        left = (order for order in market.balancing.surplus if order.id in market.book.orders)
        return Indication(latest.price, None, sum(order.qty * order.side.direction for order in left))
    is_quoted = access.book and market.model.quote
    auction = (
        market.auction() if (market.call or is_quoted) and (access.book or not _is_dark(market)) else None
    )
    if auction is None or auction.price is None:
        return None
    if access.book or market.rules.shows_surplus:
        return Indication(auction.price, auction.volume, auction.surplus)
    return Indication(auction.price, None)


def _corridors(market: Market) -> dict[str, Band]:
    corridors = market.corridors
    if market.model.is_quoted:
        return {}
    if market.call and market.call.interruption is Interruption.EXTENDED:
        return {"middle": corridors.middle, "outer": corridors.outer}
    return {"dynamic": corridors.dynamic, "static": corridors.static}


def _waiting(market: Market) -> dict[str, int]:
    book = market.book
    return {
        "stops": market.waiting_for_a_price,
        "auctions": sum(map(len, book.for_auctions.values())) if market.phase is Phase.CONTINUOUS else 0,
        "blocks": sum(map(len, book.blocks.values())),
        "midpoint": sum(map(len, book.at_midpoint.values())),
    }


def _queues(market: Market, limits: Collection[Price | None] | None = None) -> list[Iterable[Order]]:
    """Each side's orders, the first in line first. Those at other `limits` may be left out."""
    book = market.book
    if market.phase in OPEN_PHASES:
        sides = (
            [_at(part[side], limits) for part in (book.visible, book.hidden) if part[side]] for side in Side
        )
        return [merge(*parts, key=priority) if len(parts) > 1 else chain(*parts) for parts in sides]
    interests = market.auction(in_full=True).interests
    return [[interest.order for interest in interests if interest.order.side is side] for side in Side]


def _at(side: BookSide, limits: Collection[Price | None] | None) -> Iterable[Order]:
    levels = (orders for limit, orders in side.levels() if limits is None or limit in limits)
    return chain(side.unlimited.values(), chain.from_iterable(levels))


def _depth(queue: Iterable[Order], access: Access, rows: int) -> tuple[DepthRow, ...]:
    ids = None if access.ids is None else set(access.ids)
    levels = (_row(limit, list(orders), access, ids) for limit, orders in groupby(queue, attrgetter("limit")))
    return tuple(islice((level for level in levels if level.qty or level.unseen or level.own), rows))


def _row(limit: Price | None, orders: list[Order], access: Access, ids: set[str] | None) -> DepthRow:
    seen = [qty for order in orders if (qty := visible_qty(order))]
    unseen = sum(order.qty for order in orders) - sum(seen) if access.book else 0
    among = orders if ids is None else [order for order in orders if order.id in ids]
    own = sum(order.qty for order in among if access.owns(order.terms.by)) if access.bank else 0
    return DepthRow(limit, sum(seen), len(seen), unseen, own)


def _places(market: Market, orders: list[Order]) -> dict[str, tuple[int, int]]:
    wanted, places = {order.id for order in orders}, {}
    for queue in _queues(market, {order.limit for order in orders}):
        for _, level in groupby(queue, attrgetter("limit")):
            place, ahead = 1, 0
            for order in level:
                if order.id in wanted:
                    places[order.id] = place, ahead
                if qty := visible_qty(order):
                    place, ahead = place + 1, ahead + qty
            if len(places) == len(wanted):
                return places
    return places
