"""When the Skontroführer may step in himself (BörsO 2007 §§ 14, 35), and how an Aufgabe is closed."""

from msgspec.structs import replace

from ...market.commands import NameBank
from ...market.events import AufgabeClosed
from ...market.ladder import build_ladder
from ...market.order import Order
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Dealing, PriceKind, Side
from ...rules.fees import value_of
from ..price.calculation import interests_of
from ..price.swings import is_near_market, near_market
from ..price.taking_part import calculate
from ..skontro import Skontro


def objection_to_own(skontro: Skontro, order: Order) -> Refusal | None:
    setting = skontro.setting(order.options.only if isinstance(order.options.only, PriceKind) else None)
    if order.qty < setting.step:
        setting = skontro.setting(PriceKind.KASSA)
    others = [other for other in skontro.book if other.id != order.id]
    customers = [other for other in others if not other.options.dealing]
    ladder = build_ladder(interests_of(customers, setting), skontro.instrument.tick)
    with_own = calculate([*others, order], setting)
    price = order.limit or with_own.price or skontro.last or skontro.instrument.tick

    # Numbers 1 and 3 come to the same test: customers' orders at this price have nobody else to trade with.
    unmatched = ladder.at(price).left_for(order.side)
    taken = sum(other.qty for other in others if other.options.dealing and other.side is order.side)
    side_is_empty = not any(is_near_market(limit, setting) for limit in ladder.limits(order.side))
    if order.qty + taken > unmatched and not side_is_empty:
        return Refusal(Reason.OWN_NOT_ALLOWED, Facts(qty=order.qty, right_qty=max(0, unmatched - taken)))
    if (order.id, "own") in with_own.held_back:
        return Refusal(Reason.OWN_STRENGTHENS_TREND)

    free = skontro.rules.security_frame - skontro.own_book.frame_used(skontro.symbol)
    promised = sum(other.qty for other in others if other.options.dealing is Dealing.AUFGABE)
    value = value_of(order.qty + promised, price, skontro.instrument.kind, skontro.rules)
    if order.options.dealing is Dealing.AUFGABE and value > free:
        return Refusal(Reason.SECURITY_FRAME, Facts(amount=max(0, free)))
    return None


def has_frame_for_a_lot(skontro: Skontro) -> bool:
    """Without it a Spanne cannot bind him, as its acceptance would open an Aufgabe."""
    value = value_of(skontro.instrument.lot, skontro.last or 0, skontro.instrument.kind, skontro.rules)
    return skontro.own_book.frame_used(skontro.symbol) + value <= skontro.rules.security_frame


def book_own_trade(skontro: Skontro, side: Side, qty: int, price: int) -> None:
    value = value_of(qty, price, skontro.instrument.kind, skontro.rules)
    skontro.own_book.accounts[skontro.symbol].book(side, qty, value)


def may_close_at(skontro: Skontro, price: int) -> bool:
    """Near the last price, or near the parallel market's."""
    setting, parallel = skontro.setting(), skontro.venue.parallel.get(skontro.symbol)
    return is_near_market(price, setting) or (
        parallel is not None and is_near_market(price, replace(setting, last=parallel))
    )


def name_bank(skontro: Skontro, command: NameBank) -> None:
    """The bank takes his place. At another price, the difference is his."""
    aufgabe = skontro.own_book.aufgaben.get(command.id)
    if aufgabe is None:
        raise Refusal(Reason.UNKNOWN_AUFGABE)
    price = command.price or aufgabe.price
    if not may_close_at(skontro, price):
        near = near_market(skontro.setting())
        raise Refusal(Reason.AUFGABE_OFF_MARKET, Facts(price=price, bid=near.low, ask=near.high))
    del skontro.own_book.aufgaben[aufgabe.id]
    skontro.own_book.closed_at[aufgabe.id] = price
    book_own_trade(skontro, aufgabe.side.other, aufgabe.qty, price)
    skontro.emit(
        AufgabeClosed(skontro.now, skontro.symbol, aufgabe.id, command.bank, command.via, price, aufgabe.iw)
    )
