"""An auction from its call to its Marktausgleich (BörsO 2007 § 76; Bedingungen 2007 § 35)."""

from functools import partial
from random import Random

from ...market.band import Band
from ...market.events import Amended, Interrupted
from ...market.moment import SECOND, Moment
from ...market.price import Price
from ...market.reasons import Facts, Reason
from ...market.terms import Interruption, Occasion, Phase
from ..auction_price import Auction
from ..market import Market
from ..trades.booking import fill_out_of_turn, publish, record_fills
from .call import AuctionCall
from .first_price import lock_call
from .interruptions import next_interruption


def begin_call(market: Market, occasion: Occasion, until: Moment, is_first: bool = False) -> None:
    """A call that is still running goes over into this one, and only the management ends an extended one."""
    running = market.call
    if running and running.awaits_management:
        running.occasion = occasion
        market.turn_to(Phase.CALL)
        return
    market.call = AuctionCall(occasion, began=market.now, is_first=is_first)
    set_end(market, market.call, until)
    market.turn_to(Phase.CALL, until)
    release_held(market)


def interrupt_trading(market: Market, price: Price, corridor: Band) -> None:
    """The next price of continuous trading would leave a corridor (§ 36 (3))."""
    market.call = call = AuctionCall(Occasion.VOLATILITY, began=market.now)
    _interrupt(market, call, Interruption.VOLATILITY, price, corridor, Reason.LEFT_CORRIDOR)
    market.turn_to(Phase.CALL, call.until)


def review_call(market: Market, changed_qty: int) -> None:
    """A market-order interruption ends as soon as all market orders can be filled."""
    call = market.call
    if call is None or call.interruption is not Interruption.MARKET_ORDER:
        return
    call.shortfall -= changed_qty
    if call.shortfall <= 0:  # Until then it cannot be over, and the book need not be added up.
        call.shortfall = market.auction().unfilled_market_orders
        if not call.shortfall:
            end_call(market, call)


def determine(market: Market, call: AuctionCall, auction: Auction) -> None:
    price = auction.price
    market.call, market.latest, market.latest_kind = None, auction, call.kind
    for sponsor in market.sponsors.values():
        sponsor.auctions += 1
        sponsor.auctions_quoted += bool(sponsor.standing(market.book))
    publish(market, call.kind, price, auction.volume, market.corridors.reference, auction)
    if price:
        execute(market, auction, price)
        market.corridors.set_both(price)
    _settle_market_to_limit(market, auction)
    if price:
        market.watch.see(price)
    if call.is_first or call.occasion is Occasion.MINI:  # BörsO 2007 § 79 (3); FWB BörsO 2016 § 68a (4)
        go_on(market)
    else:
        balance(market, auction)


def balance(market: Market, auction: Auction) -> None:
    """A Marktausgleich follows where orders are left over at the price."""
    price = auction.price
    left = (i.order for i in auction.interests if price and i.order.qty and i.order.accepts(price))
    market.surplus = [order for order in left if order.id in market.book.orders]
    if not (market.surplus and market.rules.balancing):
        go_on(market)
        return
    for sponsor in market.sponsors.values():
        sponsor.surplus_taken = 0
    until = market.now + market.rules.balancing
    market.turn_to(Phase.BALANCING, until)
    end_balancing_at(market, until)


def end_balancing_at(market: Market, until: Moment) -> None:
    market.until = until
    market.venue.timers.set(until, partial(_end_balancing, market))


def go_on(market: Market) -> None:
    """To the phase that the timetable has when no auction is in hand."""
    market.call, market.surplus = None, []
    market.drop_quote()
    if market.has_opened and not market.slots and not market.has_closed:
        market.has_closed = True
        for order in [order for order in market.book.orders.values() if order.last_day <= market.venue.today]:
            market.expire(order, order.lapses_for)
    if market.halt:
        market.turn_to(Phase.HALTED)
    elif market.has_closed:
        market.turn_to(Phase.POST_TRADING)
    elif market.has_opened:
        market.turn_to(market.form.between)
    else:
        is_early = market.now < market.venue.today_at(market.rules.pre_trading)
        market.turn_to(Phase.CLOSED if is_early or not market.slots else Phase.PRE_TRADING)
    release_held(market)


def release_held(market: Market) -> None:
    for order in market.held.values():
        market.queue(order)
    for action in (*market.deferred, market.review):
        market.venue.timers.set(market.now, action)
    market.held, market.deferred = {}, []


def set_end(market: Market, call: AuctionCall, until: Moment) -> None:
    chance = Random(f"call/{market.venue.seed}/{market.symbol}/{until}")
    call.until = market.until = until
    call.ends_at = until + chance.randint(0, market.rules.random_end // SECOND) * SECOND
    market.venue.timers.set(call.ends_at, partial(_time_is_up, market, call))


def _time_is_up(market: Market, call: AuctionCall) -> None:
    if market.call is call and call.ends_at == market.now:
        end_call(market, call)


def end_call(market: Market, call: AuctionCall) -> None:
    if call.is_first:
        lock_call(market, call)
    else:
        end_by_order(market, call)


def end_by_order(market: Market, call: AuctionCall) -> None:
    """Of the clock or of the management. Nothing interrupts a first price."""
    auction = market.auction()
    if not call.is_first and (following := next_interruption(market, call, auction)):
        kind, corridor = following
        call.shortfall = auction.unfilled_market_orders
        reason = Reason.MARKET_ORDERS_LEFT if kind is Interruption.MARKET_ORDER else Reason.CALL_EXTENDED
        _interrupt(market, call, kind, auction.price, corridor, reason)
    else:
        determine(market, call, auction)


def _interrupt(
    market: Market, call: AuctionCall, kind: Interruption, price: Price | None, corridor: Band, reason: Reason
) -> None:
    call.interruption, call.since = kind, market.now
    call.past.add(kind)
    call.until = call.ends_at = market.until = None
    rules = market.rules
    lengths = {
        Interruption.VOLATILITY: rules.volatility_call,
        Interruption.MARKET_ORDER: rules.market_order_call,
    }
    if kind in lengths:
        set_end(market, call, market.now + lengths[kind])
    facts = price, corridor.low, corridor.high, call.until
    market.emit(Interrupted(market.now, market.symbol, kind, *facts, market.cite(reason)))


def execute(market: Market, auction: Auction, price: Price) -> None:
    filled = [market.book.orders[order_id] for order_id in auction.fills]
    record_fills(market, filled, auction.fills, price)
    for order in filled:
        fill_out_of_turn(market, order, auction.fills[order.id])


def _settle_market_to_limit(market: Market, auction: Auction) -> None:
    for order in (interest.order for interest in auction.interests):
        if not (order.options.mtl and order.qty and order.limit is None):
            continue
        if auction.price is None:
            market.expire(order, Reason.NO_AUCTION_PRICE)
            continue
        market.book.lift(order)
        order.limit = order.named_limit = auction.price
        market.book.add_in_turn(order)
        market.emit(Amended(market.now, market.symbol, order.id, order.qty, order.limit))
        market.remark(Reason.LIMITED_AT_PRICE, order, Facts(price=auction.price))


def _end_balancing(market: Market) -> None:
    if market.phase is Phase.BALANCING and market.until == market.now:
        go_on(market)
