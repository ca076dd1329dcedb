"""Trading by word of mouth: asking for a Spanne or its size, Von Dir and An Dich (§§ 6.2.4, 6.3)."""

from msgspec.structs import replace

from ..market.commands import Accept, AskSize, Enter, Insist, Request
from ..market.events import Guaranteed, Insisted, Requested, SizeNamed
from ..market.ladder import build_ladder
from ..market.options import Options
from ..market.order import Interest, Order
from ..market.price import Price, round_down
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Side
from .allocation import Fills, serve, total
from .calculation import Calculation, interests_of, unfilled_kt
from .execution import execute
from .orders import checked_order, place, report
from .procedure import OpenCall
from .skontro import Skontro
from .swings import sign_for
from .today import Binding, Standing
from .trades import owed_order

CRY = {Side.BUY: "von-dir", Side.SELL: "an-dich"}


def request(skontro: Skontro, command: Request) -> None:
    if not skontro.trades_freely:
        raise Refusal(Reason.NO_VARIABLE_TRADING)
    skontro.today.request = replace(command, at=skontro.now)
    skontro.emit(Requested(skontro.now, skontro.symbol, command.by))


def ask_size(skontro: Skontro, command: AskSize) -> None:
    price = _offered_price(skontro, command.side)
    in_book = on_offer(skontro, command.side, price)
    qty = in_book or skontro.instrument.lot
    skontro.today.binding = Binding(command.by, command.side, qty, skontro.now, in_book > 0)
    skontro.emit(SizeNamed(skontro.now, skontro.symbol, command.by, command.side, price, qty))


def insist(skontro: Skontro, command: Insist) -> None:
    binding = skontro.today.binding
    if binding is None:
        raise Refusal(Reason.NOBODY_BOUND)
    qty = command.qty or binding.qty
    if qty > binding.qty:
        raise Refusal(Reason.MORE_THAN_NAMED, Facts(qty=qty, right_qty=binding.qty))
    order = checked_zuruf(skontro, Accept(skontro.now, skontro.symbol, binding.by, binding.side, qty))
    skontro.emit(Insisted(skontro.now, skontro.symbol, binding.by, order.qty))
    _carry_out(skontro, order, None)


def accept(skontro: Skontro, command: Accept) -> None:
    standing, now = skontro.standing, skontro.now
    if (
        standing
        and standing.asker not in (None, command.by)
        and now < standing.given_at + skontro.rules.asker_first
    ):
        raise Refusal(Reason.ASKER_FIRST, Facts(until=standing.given_at + skontro.rules.asker_first))
    order = checked_zuruf(skontro, command)
    _carry_out(skontro, order, command.id)
    # Whoever names no amount gets a lot, and can be held to the rest (§ 6.3.5).
    if standing and command.qty is None and (rest := on_offer(skontro, order.side, order.limit or 0)):
        skontro.today.binding = Binding(command.by, command.side, rest, now, is_in_book=True)


def _offered_price(skontro: Skontro, side: Side) -> Price:
    call, standing = skontro.today.call, skontro.standing
    band = (None if call.is_closed else call.spanne) if call else standing and standing.band
    price = band.price_for(side) if band else None
    if price is None:
        raise Refusal(Reason.NOTHING_TO_ACCEPT)
    if skontro.takes_nothing:
        raise Refusal(Reason.CUT_OFF)
    return price


def on_offer(skontro: Skontro, side: Side, price: Price) -> int:
    """What the book has left for a trader on this side, after those who came before him."""
    rung = skontro.calculation().ladder.at(price)
    return rung.surplus if rung.long_side is side.other else 0


def checked_zuruf(skontro: Skontro, command: Accept) -> Order:
    price, lot, step = _offered_price(skontro, command.side), skontro.instrument.lot, skontro.setting().step
    in_book, standing = on_offer(skontro, command.side, price), skontro.standing
    qty = command.qty or (lot if standing else in_book or lot)
    if qty < step:
        raise Refusal(Reason.LESS_THAN_A_LOT, Facts(qty=qty, right_qty=step))
    if standing and (sign := sign_for(price, skontro.setting())):
        raise Refusal(Reason.ANNOUNCEMENT_NEEDED, Facts(price=price, right_price=skontro.last, sign=sign))
    terms = Enter(
        skontro.now, skontro.symbol, command.side, qty, price, by=command.by, options=Options(zuruf=True)
    )
    order = checked_order(skontro, terms)
    order.one_price_only = not command.as_order
    if standing and not (standing.owed[order.side] or _meet_book(skontro, order, price)[0].get(order.id)):
        raise Refusal(Reason.SPANNE_USED_UP)
    return order


def _carry_out(skontro: Skontro, order: Order, wished_id: str | None) -> None:
    order.id = skontro.venue.ids.claim(wished_id, skontro.symbol)
    skontro.today.binding = None
    if skontro.today.call:
        _close_acceptance(skontro, skontro.today.call, order)
    elif standing := skontro.standing:
        _trade_at_once(skontro, standing, order)


def _close_acceptance(skontro: Skontro, call: OpenCall, order: Order) -> None:
    price = order.limit or 0
    lacking = round_down(order.qty, skontro.setting().step) - on_offer(skontro, order.side, price)
    place(skontro, order, CRY[order.side])
    if lacking > 0:
        skontro.book.add(owed_order(skontro, order.side.other, min(lacking, skontro.instrument.lot), price))
    call.is_closed, call.ready_at = True, skontro.now


def _trade_at_once(skontro: Skontro, standing: Standing, order: Order) -> None:
    price, setting = order.limit or 0, skontro.setting()
    wanted = round_down(order.qty, setting.step)
    if standing.besserung and wanted < on_offer(skontro, order.side, price):
        order.qty = wanted
        report(skontro, order, CRY[order.side])
        skontro.today.guarantees.append(order)
        skontro.emit(Guaranteed(skontro.now, skontro.symbol, order.id, price))
        return

    fills, interests = _meet_book(skontro, order, price)
    place(skontro, order, CRY[order.side])
    if owed := min(wanted - fills[order.id], standing.owed[order.side]):
        standing.owed[order.side] -= owed
        own = owed_order(skontro, order.side.other, owed, price)
        skontro.book.add(own)
        interests.append(Interest(own, owed, price))
        fills |= {own.id: owed, order.id: fills[order.id] + owed}

    # Only paid prices are noted here, unless an order stays behind half done.
    begun = [i for i in interests if 0 < fills.get(i.order.id, 0) < i.qty and not i.order.one_price_only]
    suffix = ("bG" if begun[0].order.side is Side.BUY else "bB") if begun else setting.rules.paid_suffix
    volume = sum(fills.get(i.order.id, 0) for i in interests if i.order.side is Side.BUY)
    ladder = build_ladder(interests, skontro.instrument.tick)
    execute(skontro, Calculation(setting, interests, ladder, None, price, suffix, volume, fills))


def _meet_book(skontro: Skontro, zuruf: Order, price: Price) -> tuple[Fills, list[Interest]]:
    """Orders in the book came before the Zuruf, and are treated alike among themselves (§ 6.3.4)."""
    setting = skontro.setting()
    book = interests_of(skontro.book, setting)
    own = Interest(zuruf, round_down(zuruf.qty, setting.step), price)
    while True:
        earlier, others = (
            [i for i in book if i.order.side is s and i.accepts(price)]
            for s in (zuruf.side, zuruf.side.other)
        )
        first = min(total(earlier), total(others))
        then = min(own.qty, total(others) - first)
        fills = (
            serve(earlier, first, price, setting)
            | serve(others, first + then, price, setting)
            | {zuruf.id: then}
        )
        partial = unfilled_kt(book, fills, price)
        if not partial:
            return fills, [*book, own]
        book.remove(max(partial, key=lambda interest: interest.order.arrival))
