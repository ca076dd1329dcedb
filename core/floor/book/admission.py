"""Whether an order may enter the book, and in which form (§§ 2, 3)."""

from ...market.commands import Enter
from ...market.instrument import Instrument, Model
from ...market.options import PLAIN
from ...market.order import Order
from ...market.price import Price, round_down, round_up
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import PriceKind, Side, Term
from ...rules.rulebook import Rulebook
from ..price.setting import Setting
from ..price.swings import near_market


def make_order(command: Enter, order_id: str, arrival: int, instrument: Instrument, rules: Rulebook) -> Order:
    qty = tradable_qty(command.qty, instrument)
    check_terms(command, command.limit, instrument, rules)
    order = Order(order_id, command.side, qty, None, arrival, command, stop=command.options.stop)
    set_limit(order, command.limit, instrument, rules)
    return order


def set_reach(order: Order, setting: Setting) -> None:
    """An iw order follows the price for one announcement step from where it stood at its entry."""
    if order.options.iw:
        order.reach = near_market(setting).price_for(order.side)


def check_terms(terms: Enter, limit: Price | None, instrument: Instrument, rules: Rulebook) -> None:
    if terms.options is PLAIN:
        return
    for_one_day = terms.options.until in (None, Term.DAY)
    needs_lots = terms.options.only not in (None, PriceKind.KASSA)
    wrongs = (
        (
            terms.options.only is not None and terms.options.only not in rules.restrictions,
            Reason.RESTRICTION_UNKNOWN,
        ),
        (
            needs_lots and (instrument.model is not Model.VARIABLE or terms.qty < instrument.lot),
            Reason.RESTRICTION_NEEDS_LOTS,
        ),
        (terms.options.fest and not (for_one_day and limit is None), Reason.FEST_TERMS),
        (terms.options.zuruf and not for_one_day, Reason.ZURUF_FOR_THE_DAY),
        (terms.options.stop is not None and limit is not None, Reason.STOP_WITH_LIMIT),
        (terms.options.arranged or terms.options.oco_limit is not None, Reason.NOT_ON_THIS_MARKET),
        (terms.options.ca and limit is None, Reason.CIRCA_WITHOUT_LIMIT),
    )
    for is_wrong, reason in wrongs:
        if is_wrong:
            raise Refusal(reason)
    rules.check_options(terms.options.words)


def tradable_qty(qty: int, instrument: Instrument) -> int:
    if qty < instrument.unit:
        raise Refusal(Reason.BELOW_UNIT, Facts(qty=qty, right_qty=instrument.unit))
    return round_down(qty, instrument.unit)


def tradable_limit(side: Side, limit: Price | None, instrument: Instrument) -> Price | None:
    """Rounded so that the customer never trades at a worse price than the one they named."""
    if limit is None:
        return None
    rounded = (round_down if side is Side.BUY else round_up)(limit, instrument.tick)
    if rounded <= 0:
        raise Refusal(Reason.BELOW_TICK, Facts(price=limit, right_price=instrument.tick))
    return rounded


def set_limit(order: Order, limit: Price | None, instrument: Instrument, rules: Rulebook) -> None:
    order.limit = order.named_limit = tradable_limit(order.side, limit, instrument)
    if limit is not None and order.options.ca:
        stretched = limit + order.side.direction * rules.kinds[instrument.kind].circa.of(limit)
        order.limit = tradable_limit(order.side, max(stretched, instrument.tick), instrument)


def reason_to_query(
    command: Enter, last: Price | None, instrument: Instrument, rules: Rulebook
) -> Reason | None:
    kind = rules.kinds[instrument.kind]
    if command.qty > rules.query_lots * max(instrument.lot, kind.usual_size or kind.lot):
        return Reason.EXTREME_SIZE
    price = command.limit or command.options.stop
    if price and last and abs(price - last) > rules.query_distance.of(last):
        return Reason.EXTREME_LIMIT
    return None
