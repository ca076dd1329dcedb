"""What follows from a match: smaller orders, trades, a price, and the stops that it reaches."""

from ...market.events import Priced, Traded
from ...market.order import Order
from ...market.pairing import meet
from ...market.price import Price
from ...market.terms import BUY, PriceKind
from ..market import Market
from .deals import Cause

CAUSES = dict.fromkeys(PriceKind, Cause.AUCTION) | {PriceKind.VARIABLE: Cause.TRADING}


def renew_peak(market: Market, order: Order, filled: int) -> bool:
    """After an iceberg's fill. Returns whether it needed a new peak, and so a new time."""
    peak = order.options.peak or 1
    is_refilled = filled >= order.shown
    order.shown = min(
        order.qty, peak - (filled - order.shown) % peak if is_refilled else order.shown - filled
    )
    if is_refilled:
        order.arrival = market.venue.next_arrival()
        market.book.discovering[order.side].note_new_time(order)
    return is_refilled


def fill_out_of_turn(market: Market, order: Order, qty: int) -> None:
    """In an auction. A rest may belong in another book, as only round lots trade continuously."""
    if qty == order.qty:
        market.close(order)
        order.qty = 0
    elif not (order.shown or qty % market.book.lot):
        order.qty -= qty
    else:
        market.book.lift(order)
        order.qty -= qty
        if order.shown:
            renew_peak(market, order, qty)
        market.book.add_in_turn(order)


def publish(
    market: Market, kind: PriceKind, price: Price | None, volume: int, last: Price | None, explanation: object
) -> None:
    venue, corporate = market.venue, market.corporate
    venue.emit(
        Priced(venue.now, market.symbol, kind, price, volume, "", corporate.notes, None, last), explanation
    )
    if price:
        corporate.note_price()
        market.deals.prices.add(CAUSES[kind], price, volume)


def record_trade(
    market: Market,
    one: Order,
    other: Order,
    qty: int,
    price: Price,
    is_priced: bool = True,
    fair: Price | None = None,
) -> None:
    """`is_priced` says that it is part of the price that has just been published."""
    venue = market.venue
    buy, sell = (one, other) if one.side is BUY else (other, one)
    venue.trades = number = venue.trades + 1
    value = qty * price // market.priced_per
    buyer, seller = buy.terms.by, sell.terms.by
    trade = Traded(
        venue.now, market.symbol, price, qty, buy.id, sell.id, venue.settles, buyer, seller, number, value
    )
    venue.events.append(trade)
    market.deals.add(trade, is_priced, fair or market.corridors.reference)


def record_fills(
    market: Market, orders: list[Order], fills: dict[str, int], price: Price, is_priced: bool = True
) -> None:
    for buy, sell, qty in meet(orders, dict(fills)):
        record_trade(market, buy, sell, qty, price, is_priced)
