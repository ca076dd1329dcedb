"""What the automatic Skontroführer does on his own account: quoting, stepping in, closing Aufgaben."""

from ..floor.admission import reason_to_query
from ..floor.calculation import Calculation
from ..floor.limit_control import reference_price
from ..floor.orders import checked_order
from ..floor.own_book import Aufgabe
from ..floor.skontro import Skontro
from ..floor.swings import sign_for
from ..market.band import Band
from ..market.commands import Enter, NameBank, Spanne
from ..market.options import Options
from ..market.price import Price, round_down, round_nearest, round_up
from ..market.reasons import Refusal
from ..market.terms import Dealing, Side

LOTS_FOR_A_BESSERUNGSSCHEIN = 4


def quote_around(price: Price, calculation: Calculation) -> tuple[Price, Price]:
    """About half as wide as a Spanne may be, and never wider than it should be."""
    setting = calculation.setting
    tick, widest = setting.instrument.tick, setting.kind_rules.widest_spanne
    reach = max(tick, round_down(widest.of(price) // 4, tick))
    quotes = ((price - reach, price + reach), (price, price + tick))
    return next(
        ((bid, ask) for bid, ask in quotes if bid > 0 and ask - bid <= widest.of(bid)), (price, price)
    )


def spanne_on_request(skontro: Skontro) -> Spanne | None:
    """Around the last price, and no worse than the book's own best limits."""
    calculation, book, tick = skontro.calculation(), skontro.book.variable, skontro.instrument.tick
    inside = Band(book[Side.BUY].best_limit, book[Side.SELL].best_limit)
    anchor = skontro.last or inside.low or inside.high
    if anchor is None:
        return None
    around = quote_around(inside.clamp(max(tick, round_nearest(anchor, tick))), calculation)
    bid, ask = (
        None if sign_for(price, calculation.setting) else price for price in map(inside.clamp, around)
    )
    if bid is None and ask is None:
        return None
    large = LOTS_FOR_A_BESSERUNGSSCHEIN * skontro.instrument.lot
    has_large_order = any(calculation.ladder.at(price).surplus > large for price in (bid, ask) if price)
    return Spanne(skontro.now, skontro.symbol, bid, ask, skontro.rules.own_account and has_large_order)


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
    return NameBank(skontro.now, "", aufgabe.id, bank, skontro.last, via)


def _price_to_serve(skontro: Skontro, calculation: Calculation, side: Side) -> Price | None:
    """The price at which he would trade with customers on this side."""
    if calculation.volume:
        return calculation.price if calculation.rationed else None
    tick = skontro.instrument.tick
    in_his_favour = round_up if side is Side.BUY else round_down
    ladder = calculation.ladder
    if elsewhere := reference_price(skontro, side):
        return max(tick, in_his_favour(elsewhere, tick))
    if skontro.last and (ladder.unlimited_buy if side is Side.BUY else ladder.unlimited_sell):
        return max(tick, in_his_favour(skontro.last + side.direction, tick))
    return None
