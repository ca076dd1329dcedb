"""Trading by word of mouth: asking for a Spanne or its size, Von Dir and An Dich (§§ 6.2.4, 6.3)."""

from msgspec.structs import replace

from ..market.book import is_crossed
from ..market.commands import Accept, AskSize, Enter, Insist, Request
from ..market.events import Guaranteed, Insisted, Requested, SizeNamed
from ..market.options import Options
from ..market.order import Interest, Order
from ..market.price import Price, round_down
from ..market.reasons import Facts, Reason, Refusal
from ..market.terms import Side
from .book.orders import checked_order, place
from .call.procedure import OpenCall
from .price.calculation import Calculation, interests_of
from .price.swings import sign_for
from .price.taking_part import calculate_at
from .skontro import Skontro
from .today import Binding, StandingSpanne
from .trades.booking import owed_order
from .trades.execution import execute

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
    band = (None if call.accepted else call.spanne) if call else standing and standing.band
    price = band.price_for(side) if band else None
    if price is None:
        raise Refusal(Reason.NOTHING_TO_ACCEPT)
    if skontro.takes_nothing:
        raise Refusal(Reason.CUT_OFF)
    return price


def on_offer(skontro: Skontro, side: Side, price: Price) -> int:
    """What the book has left for a trader on this side, after those who came before him."""
    if is_crossed(skontro.book.active):  # Only then can a price leave an order out, or cut it down.
        return skontro.calculation().ladder.at(price).left_for(side)
    interests = interests_of(skontro.book.accepting(price), skontro.setting())
    return max(0, sum(each.qty if each.order.side is side.other else -each.qty for each in interests))


def is_overtaken(skontro: Skontro, side: Side, price: Price) -> bool:
    """Whether a customer on this side waits for this price, and whoever accepts it would pass them."""
    orders = skontro.book.accepting(price)
    if not any(order.side is side for order in orders):
        return False
    there = calculate_at(price, orders, skontro.setting())
    return there.sharing is not None and there.sharing.side is side


def checked_zuruf(skontro: Skontro, command: Accept) -> Order:
    side, setting, lot = command.side, skontro.setting(), skontro.instrument.lot
    price, call, standing = _offered_price(skontro, side), skontro.today.call, skontro.standing
    least = _least_to_take(skontro, side, price) if standing else 0
    qty = command.qty or (max(lot, least) if standing else on_offer(skontro, side, price) or lot)
    if qty < setting.step:
        raise Refusal(Reason.LESS_THAN_A_LOT, Facts(qty=qty, right_qty=setting.step))
    terms = Enter(skontro.now, skontro.symbol, side, qty, price, by=command.by, options=Options(zuruf=True))
    order = checked_order(skontro, terms)
    order.arrival = skontro.venue.arrivals + 1
    order.one_price_only = None if command.as_order else Reason.NOTHING_TO_ACCEPT
    if call and not (call.owed[side] or on_offer(skontro, side, price)):
        raise Refusal(Reason.SPANNE_USED_UP)
    if standing:
        _check_at_once(skontro, standing, order, least)
    return order


def _least_to_take(skontro: Skontro, side: Side, price: Price) -> int:
    """Unlimited and better-limited orders on the other side must be filled whole (§ 6.5.2)."""
    if not (orders := skontro.book.accepting(price)):
        return 0
    rung = calculate_at(price, orders, skontro.setting()).ladder.at(price)
    return rung.passed_over if rung.left_for(side) else 0


def _check_at_once(skontro: Skontro, standing: StandingSpanne, order: Order, least: int) -> None:
    price = order.limit or 0
    if sign := sign_for(price, skontro.setting()):
        raise Refusal(Reason.ANNOUNCEMENT_NEEDED, Facts(price=price, right_price=skontro.last, sign=sign))
    if is_overtaken(skontro, order.side, price):
        raise Refusal(Reason.SPANNE_OVERTAKEN, Facts(price=price))
    if _is_guaranteed(skontro, standing, order):
        return
    met = _meet_book(skontro, order)
    if met.rationed:
        raise Refusal(Reason.PASSES_OVER, Facts(price=price, qty=order.qty, right_qty=least))
    if any(order.twin for order, _ in met.filled):
        raise Refusal(Reason.COMPENSATION_UNCALLED)
    if not (standing.owed[order.side] or order.id in met.fills):
        raise Refusal(Reason.SPANNE_USED_UP)


def _is_guaranteed(skontro: Skontro, standing: StandingSpanne, order: Order) -> bool:
    wanted = round_down(order.qty, skontro.setting().step)
    return standing.besserung and wanted < on_offer(skontro, order.side, order.limit or 0)


def _carry_out(skontro: Skontro, order: Order, wished_id: str | None) -> None:
    order.id = skontro.venue.ids.claim(wished_id, skontro.symbol)
    skontro.today.binding = None
    if skontro.today.call:
        _join_call(skontro, skontro.today.call, order)
    elif (standing := skontro.standing) and _is_guaranteed(skontro, standing, order):
        order.qty = round_down(order.qty, skontro.setting().step)
        order.is_guaranteed, order.one_price_only = True, None
        place(skontro, order, CRY[order.side])
        skontro.emit(Guaranteed(skontro.now, skontro.symbol, order.id, order.limit or 0))
    elif standing:
        _trade_at_once(skontro, standing, order)


def _join_call(skontro: Skontro, call: OpenCall, order: Order) -> None:
    """Only a trader who evens out a side closes the taking of orders (§ 6.2.4.5)."""
    price, side = order.limit or 0, order.side
    wanted, in_book = round_down(order.qty, skontro.setting().step), on_offer(skontro, side, price)
    place(skontro, order, CRY[side])
    if (owed := min(wanted - in_book, call.owed[side])) > 0:
        call.owed[side] -= owed
        skontro.book.add(owed_order(skontro, side.other, owed, price))
    if 0 < in_book <= wanted:
        call.accepted, call.ready_at = price, skontro.now


def _trade_at_once(skontro: Skontro, standing: StandingSpanne, order: Order) -> None:
    price, setting = order.limit or 0, skontro.setting()
    wanted, is_abridged = round_down(order.qty, setting.step), skontro.abridges
    others = skontro.book.accepting(price) if is_abridged else list(skontro.book)
    from_book = _meet_book(skontro, order).fills.get(order.id, 0)
    place(skontro, order, CRY[order.side])
    owed = min(wanted - from_book, standing.owed[order.side])
    standing.owed[order.side] -= owed
    own = [owed_order(skontro, order.side.other, owed, price)] if owed else []
    for each in own:
        skontro.book.add(each)
    # A rest that lapses is no demand or supply that the suffix could tell of.
    zuruf = Interest(order, from_book + owed if order.one_price_only else wanted, price)
    result = calculate_at(price, others, setting, zuruf, *(Interest(each, owed, price) for each in own))
    execute(skontro, replace(result, is_abridged=is_abridged), brought=[order, *own])


def _meet_book(skontro: Skontro, zuruf: Order) -> Calculation:
    setting, price = skontro.setting(), zuruf.limit or 0
    interest = Interest(zuruf, round_down(zuruf.qty, setting.step), price)
    return calculate_at(price, skontro.book.accepting(price), setting, interest)
