"""An auction from its call to its Marktausgleich (BörsO 2007 § 76; Bedingungen 2007 § 35)."""

from functools import partial
from random import Random

from ...market.band import Band
from ...market.events import Amended, Interrupted
from ...market.moment import SECOND, Moment
from ...market.price import Price
from ...market.reasons import Facts, Reason
from ...market.record import CallRecord
from ...market.terms import Interruption, Occasion, Phase, PriceKind
from ..auction_price import Auction
from ..market import Market
from ..trades.booking import fill_out_of_turn, publish, record_fills
from .call import AuctionCall
from .interruptions import next_interruption


class Auctions:
    def __init__(self) -> None:
        self.call: AuctionCall | None = None
        self.latest: Auction | None = None
        self.latest_kind = PriceKind.AUCTION


def begin_call(market: Market, occasion: Occasion, until: Moment, is_first: bool = False) -> None:
    """A call that is still running goes over into this one, and only the management ends an extended one."""
    running = market.call
    if running and running.awaits_management:
        running.occasion = occasion
        market.turn_to(Phase.CALL)
        return
    market.auctions.call = call = AuctionCall(occasion, began=market.now, is_first=is_first)
    _set_end(market, call, until)
    market.turn_to(Phase.CALL, until)
    market.held.release(market)


def interrupt_trading(market: Market, price: Price, corridor: Band) -> None:
    """The next price of continuous trading would leave a corridor (§ 36 (3))."""
    market.auctions.call = call = AuctionCall(Occasion.VOLATILITY, began=market.now)
    _interrupt(market, call, Interruption.VOLATILITY, price, corridor, Reason.LEFT_CORRIDOR)
    market.turn_to(Phase.CALL, call.until)


def review_call(market: Market, changed_qty: int) -> None:
    """A market-order interruption ends as soon as all market orders can be filled."""
    call = market.auctions.call
    if call is None or call.interruption is not Interruption.MARKET_ORDER:
        return
    call.shortfall -= changed_qty
    if call.shortfall <= 0:  # Until then it cannot be over, and the book need not be added up.
        call.shortfall = market.auction().unfilled_market_orders
        if not call.shortfall:
            end_call(market, call)


def _determine(market: Market, call: AuctionCall, auction: Auction) -> None:
    price = auction.price
    market.auctions.call = None
    market.sponsors.count_auction(market.book)
    make_price(market, call.kind, auction, price)
    _settle_market_to_limit(market, auction)
    if price:
        market.watch.see(price)
    if call.is_first or call.occasion is Occasion.MINI:  # BörsO 2007 § 79 (3); FWB BörsO 2016 § 68a (4)
        go_on(market)
    else:
        balance(market, auction)


def make_price(market: Market, kind: PriceKind, auction: Auction, price: Price | None) -> None:
    market.auctions.latest, market.auctions.latest_kind = auction, kind
    publish(market, kind, price, auction.volume, market.corridors.reference, auction)
    if price:
        filled = [market.book.orders[order_id] for order_id in auction.fills]
        record_fills(market, filled, auction.fills, price)
        for order in filled:
            fill_out_of_turn(market, order, auction.fills[order.id])
        market.corridors.set_both(price)


def balance(market: Market, auction: Auction) -> None:
    """A Marktausgleich follows where orders are left over at the price."""
    market.balancing.begin(market, auction)
    if not (market.balancing.surplus and market.rules.balancing):
        go_on(market)
        return
    until = market.now + market.rules.balancing
    market.turn_to(Phase.BALANCING, until)
    _end_balancing_at(market, until)


def _end_balancing_at(market: Market, until: Moment) -> None:
    market.until = until
    market.venue.timers.set(until, partial(_end_balancing, market))


def go_on(market: Market) -> None:
    """To the phase that the timetable has when no auction is in hand."""
    market.auctions.call = None
    market.balancing.end()
    market.model.drop_quote(market)
    market.schedule.close_after_last_auction(market)
    market.turn_to(Phase.HALTED if market.halt else market.schedule.phase_without_auction(market))
    market.held.release(market)


def adopt_phase(market: Market, recorded: CallRecord) -> None:
    """Come to be in the phase and the call that a recording shows."""
    began, interrupted = recorded.phase, recorded.interruption
    if began is None:
        return
    kind = interrupted.kind if interrupted else None
    if began.phase is market.phase and (market.call is None or market.call.interruption is kind):
        return
    market.phase, market.until, market.auctions.call = began.phase, began.until, None
    market.balancing.end()
    if began.phase is Phase.CALL and began.auction:
        market.auctions.call = call = AuctionCall(
            began.auction, interruption=kind, began=began.at, since=market.now
        )
        if kind is not Interruption.EXTENDED:
            _set_end(market, call, max(market.now, (interrupted or began).until or 0))
    elif began.phase is Phase.BALANCING:
        _end_balancing_at(market, max(market.now, began.until or 0))


def _set_end(market: Market, call: AuctionCall, until: Moment) -> None:
    chance = Random(f"call/{market.venue.seed}/{market.symbol}/{until}")
    call.until = market.until = until
    call.ends_at = until + chance.randint(0, market.rules.random_end // SECOND) * SECOND
    market.venue.timers.set(call.ends_at, partial(_time_is_up, market, call))


def _time_is_up(market: Market, call: AuctionCall) -> None:
    if market.call is call and call.ends_at == market.now:
        end_call(market, call)


def end_call(market: Market, call: AuctionCall) -> None:
    if call.is_first:
        _lock(market, call)
    else:
        end_by_order(market, call)


def _lock(market: Market, call: AuctionCall) -> None:
    """From now on only the applicant balances the book, until the management ends the call."""
    call.is_locked, call.since = True, market.now
    call.until = call.ends_at = market.until = None
    market.notice(Reason.APPLICANT_ONLY, Facts(word=market.instrument.applicant))


def end_by_order(market: Market, call: AuctionCall) -> None:
    """Of the clock or of the management. Nothing interrupts a first price."""
    auction = market.auction()
    if not call.is_first and (following := next_interruption(market, call, auction)):
        kind, corridor = following
        call.shortfall = auction.unfilled_market_orders
        reason = Reason.MARKET_ORDERS_LEFT if kind is Interruption.MARKET_ORDER else Reason.CALL_EXTENDED
        _interrupt(market, call, kind, auction.price, corridor, reason)
    else:
        _determine(market, call, auction)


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
        _set_end(market, call, market.now + lengths[kind])
    facts = price, corridor.low, corridor.high, call.until
    market.emit(Interrupted(market.now, market.symbol, kind, *facts, market.cite(reason)))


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
