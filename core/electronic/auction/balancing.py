"""The Marktausgleich: what an auction left over can be taken at its price (BörsO 2007 § 76)."""

from collections import Counter, deque

from ...market.order import Interest, Order
from ...market.reasons import Facts, Reason
from ...market.terms import BALANCING, Phase, Side
from ..auction_price import Auction
from ..book.owners import owner_of
from ..market import Market
from ..meetings import Basis, Encounter, Match
from ..trades.booking import fill_out_of_turn, publish, record_trade


class Balancing:
    def __init__(self) -> None:
        self.surplus: list[Order] = []
        """The orders that are left at the auction price."""
        self.in_line: dict[Side, deque[Order]] = {}
        """The same by side, without those at the front that have gone."""
        self.taken: Counter[str] = Counter()
        """By each sponsor, who has a first right to only so much."""

    def begin(self, market: Market, auction: Auction) -> None:
        price = auction.price
        left = (i.order for i in auction.interests if price and i.order.qty and i.order.accepts(price))
        self.surplus = [order for order in left if order.id in market.book.orders]
        self.in_line = {side: deque(order for order in self.surplus if order.side is side) for side in Side}
        self.taken.clear()

    def end(self) -> None:
        self.surplus, self.in_line = [], {}


def means_surplus(market: Market, order: Order) -> bool:
    """Before there was an order for the purpose, any immediate order did it."""
    options = order.terms.options
    if options.accept_surplus or market.phase is not BALANCING:
        return options.accept_surplus
    if options.ioc or options.fok:
        return "accept-surplus" not in market.venue.rules.options
    # The continuous auction has no order for the purpose, so any that accepts the price corresponds.
    is_free = market.model.is_quoted and not order.stop and not has_to_wait(market, order)
    return is_free and bool(surplus_for(market, order))


def has_to_wait(market: Market, order: Order) -> Facts | None:
    """At first only the sponsors may take the surplus, each up to his least size in all (§ 76 (1))."""
    rules, sponsor = market.rules, market.sponsors.named(order.terms.by)
    until = (market.until or 0) - rules.balancing + rules.sponsors_first
    free = rules.quote_size - (market.balancing.taken[sponsor.name] if sponsor else 0)
    if not market.sponsors or market.now >= until or (sponsor and order.qty <= free):
        return None
    return Facts(until=until, right_qty=max(0, free))


def surplus_for(market: Market, order: Order) -> list[Order]:
    """The orders that it may take, the first in line first, and no more than it needs."""
    latest = market.auctions.latest
    price = latest.price if latest and market.phase is Phase.BALANCING else None
    if price is None or not order.accepts(price):
        return []
    line, is_open = market.balancing.in_line.get(order.side.other, deque()), market.book.orders.__contains__
    while line and not is_open(line[0].id):
        line.popleft()
    owner, needed, offered = owner_of(order), order.qty, []
    for left in line:
        is_free = is_open(left.id) and left.id not in market.held and left.accepts(price)
        if is_free and (owner is None or owner_of(left) != owner):
            offered.append(left)
            if (needed := needed - left.qty) <= 0:
                break
    return offered


def take_surplus(market: Market, order: Order) -> None:
    latest = market.auctions.latest
    price, offered = latest.price if latest else None, surplus_for(market, order)
    assert price is not None
    if order.options.fok and sum(left.qty for left in offered) < order.qty:
        market.expire(order, Reason.FOK_UNFILLED)
        return
    incoming, meetings = Interest(order, order.qty, order.limit), []
    for left in offered:
        if qty := min(order.qty, left.qty):
            meetings.append(Encounter(left, left.qty, left.limit, qty, price, Basis.AUCTION))
            fill_out_of_turn(market, left, qty)
            order.qty -= qty
    explanation = Match(market.venue.rules, incoming, price, meetings, price)
    publish(
        market,
        market.auctions.latest_kind,
        price,
        incoming.qty - order.qty,
        market.corridors.reference,
        explanation,
    )
    market.corridors.set_both(price)  # Anew, in case the auction's own trades were annulled.
    for meeting in meetings:
        record_trade(market, order, meeting.resting, meeting.qty, price)
    if sponsor := market.sponsors.named(order.terms.by):
        market.balancing.taken[sponsor.name] += incoming.qty - order.qty
    if not order.qty:
        market.close(order)
    elif order.options.ioc or order.options.accept_surplus:
        market.expire(order, Reason.IOC_REST)
    else:
        market.held.add(order)
