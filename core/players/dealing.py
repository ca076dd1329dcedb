"""What the automatic Skontroführer does on his own account: quoting, stepping in, closing Aufgaben."""

from ..floor.book.admission import reason_to_query
from ..floor.book.limit_control import reference_price
from ..floor.book.orders import checked_order
from ..floor.price.calculation import Calculation
from ..floor.price.notation import room_for_estimate
from ..floor.price.pricing import market_price
from ..floor.price.swings import near_market, sign_for
from ..floor.skontro import Skontro
from ..floor.trades.dealing import has_frame_for_a_lot
from ..floor.variable import is_overtaken
from ..market.band import Band
from ..market.book import is_crossed
from ..market.commands import Enter, NameBank, Spanne, Taxe, Unlock
from ..market.options import Options
from ..market.own_book import Aufgabe
from ..market.price import Price, nearest_tick, round_down, round_up
from ..market.reasons import Refusal
from ..market.terms import Dealing, Side
from .quoting import quote_around

LOTS_FOR_A_BESSERUNGSSCHEIN = 4


def spanne_for_the_floor(skontro: Skontro) -> Spanne | None:
    """Around the market, no worse than the book's own best limits, and passing no customer."""
    calculation, tick = skontro.calculation(), skontro.instrument.tick
    inside = room_for_estimate(calculation.ladder)
    anchor = _anchor(skontro, calculation) or inside.low or inside.high
    if anchor is None or not has_frame_for_a_lot(skontro):
        return None
    low, high = map(
        inside.clamp, quote_around(inside.clamp(max(tick, anchor)), skontro.instrument, skontro.rules)
    )
    around = max(tick, low - tick * (low == inside.high)), high + tick * (high == inside.low)
    bid, ask = (
        None if sign_for(price, calculation.setting) or is_overtaken(skontro, side, price) else price
        for side, price in zip((Side.SELL, Side.BUY), around, strict=True)
    )
    if bid is None and ask is None:
        return None
    large = LOTS_FOR_A_BESSERUNGSSCHEIN * skontro.instrument.lot
    has_large_order = any(calculation.ladder.at(price).surplus > large for price in (bid, ask) if price)
    return Spanne(skontro.now, skontro.symbol, bid, ask, skontro.rules.own_account and has_large_order)


def advance_word(skontro: Skontro) -> Taxe | None:
    """Where he may give no Spanne, as the market is beyond a sign, he can say where it is (§ 6.3.7)."""
    tick, inside = skontro.instrument.tick, room_for_estimate(skontro.calculation().ladder)
    market = skontro.venue.parallel.get(skontro.symbol) or skontro.last
    if market is None:
        return None
    middle = inside.clamp(max(tick, nearest_tick(market, tick)))
    bid, ask = map(inside.clamp, quote_around(middle, skontro.instrument, skontro.rules))
    if bid == ask:
        bid, ask = inside.clamp(max(tick, bid - tick)), inside.clamp(ask + tick)
    return Taxe(skontro.now, skontro.symbol, bid, ask)


def _anchor(skontro: Skontro, calculation: Calculation) -> Price | None:
    """The parallel market's price, as far as a Spanne can follow it without a sign."""
    parallel, tick = skontro.venue.parallel.get(skontro.symbol), skontro.instrument.tick
    if parallel is None:
        return market_price(calculation.setting)
    return near_market(calculation.setting).clamp(max(tick, nearest_tick(parallel, tick)))


def renewed_spanne(skontro: Skontro) -> Spanne | Unlock | None:
    """In place of a standing one that an order has overtaken."""
    standing = skontro.standing
    prices = ((side, standing.band.price_for(side)) for side in Side) if standing else ()
    if not any(price and _is_outdated(skontro, side, price) for side, price in prices):
        return None
    return spanne_for_the_floor(skontro) or Unlock(skontro.now, skontro.symbol)


def _is_outdated(skontro: Skontro, side: Side, price: Price) -> bool:
    if is_overtaken(skontro, side, price):
        return True
    # Mostly no limit at all lies beyond the price, and the book need not be added up.
    between_limits = Band(*(orders.best_limit for orders in skontro.book.active.values()))
    is_plainly_inside = not is_crossed(skontro.book.active) and price in between_limits
    return not is_plainly_inside and price not in room_for_estimate(skontro.calculation().ladder)


def follow_parallel_market(skontro: Skontro) -> Spanne | None:
    """Before the arbitrageur takes a standing Spanne that it has left behind."""
    standing, venue = skontro.standing, skontro.venue
    if standing is None or venue.parallel_at.get(skontro.symbol, 0) <= standing.given_at:
        return None
    fresh = None if venue.parallel[skontro.symbol] in standing.band else spanne_for_the_floor(skontro)
    return fresh if fresh and Band(fresh.bid, fresh.ask) != standing.band else None


def call_out_lone_order(skontro: Skontro) -> Spanne | None:
    """An unlimited order that finds nobody in the book is offered to the floor (§ 6.3.1)."""
    if skontro.standing or not any(skontro.book.variable[side].unlimited for side in Side):
        return None
    best = skontro.best_price()
    is_lone = not best.volume and any(map(best.ladder.unlimited, Side))
    return spanne_for_the_floor(skontro) if is_lone else None


def step_in(skontro: Skontro) -> Enter | None:
    """Where the day allows it: for orders that would be rationed, find nobody, or could trade elsewhere."""
    if (
        not skontro.rules.own_account
        or skontro.takes_nothing
        or any(order.options.dealing for order in skontro.book)
    ):
        return None
    calculation = skontro.calculation()
    for side in Side:
        price = _price_to_serve(skontro, calculation, side)
        rung = calculation.ladder.at(price) if price else None
        if rung is None or rung.long_side is not side or sign_for(price, calculation.setting):
            continue
        account = skontro.own_book.accounts.get(skontro.symbol)
        room = skontro.rules.own_lots * skontro.instrument.lot + side.direction * (
            account.position if account else 0
        )
        qty = round_down(min(rung.surplus, room), calculation.setting.step)
        order = Enter(
            skontro.now,
            skontro.symbol,
            side.other,
            qty,
            price,
            options=Options(zuruf=True, dealing=Dealing.OWN),
        )
        try:
            checked_order(skontro, order)
        except Refusal:
            continue
        if not reason_to_query(order, skontro.last, skontro.instrument, skontro.rules):
            return order
    return None


def oldest_aufgabe(skontro: Skontro) -> Aufgabe | None:
    return next(
        (aufgabe for aufgabe in skontro.own_book.aufgaben.values() if aufgabe.symbol == skontro.symbol), None
    )


def close_aufgabe(skontro: Skontro, at_once: bool = False) -> NameBank | None:
    aufgabe, rules = oldest_aufgabe(skontro), skontro.rules
    if aufgabe is None or not (at_once or skontro.now >= aufgabe.opened_at + rules.aufgabe_stays):
        return None
    bank, via = (skontro.last_bank, None) if skontro.last_bank else (rules.verbund_bank, rules.verbund_place)
    price = skontro.last and nearest_tick(skontro.last, skontro.instrument.tick)
    return NameBank(skontro.now, "", aufgabe.id, bank, price, via)


def _price_to_serve(skontro: Skontro, calculation: Calculation, side: Side) -> Price | None:
    """The price at which he would trade with customers on this side."""
    if calculation.volume:
        return calculation.price if calculation.rationed else None
    tick = skontro.instrument.tick
    in_his_favour = round_up if side is Side.BUY else round_down
    ladder = calculation.ladder
    if elsewhere := reference_price(skontro, side):
        return max(tick, in_his_favour(elsewhere, tick))
    if skontro.last and ladder.unlimited(side):
        return max(tick, in_his_favour(skontro.last + side.direction, tick))
    return None
