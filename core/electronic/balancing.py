"""The Marktausgleich: what an auction left over can be taken at its price (BörsO 2007 § 76)."""

from ..market.order import Interest, Order
from ..market.reasons import Reason
from ..market.terms import Phase
from .market import Market
from .matching import Basis, Match, Meeting
from .order_book import owner_of
from .trades import fill_out_of_turn, publish, record_trade


def means_surplus(market: Market, order: Order) -> bool:
    """Before there was an order for the purpose, any immediate order did it."""
    options = order.options
    is_plain_way = market.phase is Phase.BALANCING and "accept-surplus" not in market.venue.rules.options
    return options.accept_surplus or (is_plain_way and (options.ioc or options.fok))


def surplus_for(market: Market, order: Order) -> list[Order]:
    """The orders that it may take, the first in line first."""
    price = market.latest.price if market.latest and market.phase is Phase.BALANCING else None
    if price is None or not order.accepts(price):
        return []
    owner = owner_of(order)
    return [
        left
        for left in market.surplus
        if left.side is not order.side
        and left.id in market.book.orders
        and left.id not in market.held
        and left.accepts(price)
        and (owner is None or owner_of(left) != owner)
    ]


def take_surplus(market: Market, order: Order) -> None:
    price, offered = market.latest.price if market.latest else None, surplus_for(market, order)
    assert price is not None
    if order.options.fok and sum(left.qty for left in offered) < order.qty:
        market.expire(order, Reason.FOK_UNFILLED)
        return
    incoming, meetings = Interest(order, order.qty, order.limit), []
    for left in offered:
        if qty := min(order.qty, left.qty):
            meetings.append(Meeting(left, left.qty, left.limit, qty, price, Basis.AUCTION))
            fill_out_of_turn(market, left, qty)
            order.qty -= qty
    ground = Match(market.venue.rules, incoming, price, meetings, price)
    publish(market, market.latest_kind, price, incoming.qty - order.qty, price, ground)
    for meeting in meetings:
        record_trade(market, order, meeting.resting, meeting.qty, price)
    if order.qty:
        market.expire(order, Reason.IOC_REST)
    else:
        market.close(order)
