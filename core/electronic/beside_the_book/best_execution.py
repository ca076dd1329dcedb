"""Best Execution: a bank fills a customer on better terms than the book would (Bedingungen 2007 § 40)."""

from msgspec.structs import replace

from ...market.commands import Enter, SetExecutor
from ...market.events import Accepted, BestExecuted, ExecutorSet
from ...market.options import Options
from ...market.order import Order
from ...market.price import UNIT, Price, round_down, round_up
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import Dealing, Phase, Side
from ..book.owners import owner_of
from ..market import Market
from ..matching import match, within_reach
from ..trades.booking import record_trade

STEP = UNIT // 1000
"""Of its prices, and the least improvement."""


class Executors(dict[str, SetExecutor]):
    """The terms of each, with the total that is left, by name in lower case."""


def set_executor(market: Market, terms: SetExecutor) -> None:
    market.mistrades.check_connected(terms.by)
    if terms.improvement is None:
        market.executors.pop(terms.by.casefold(), None)
    elif terms.improvement < STEP:
        raise Refusal(Reason.IMPROVEMENT_TOO_SMALL, Facts(price=terms.improvement, right_price=STEP))
    else:
        market.executors[terms.by.casefold()] = terms
    given = terms.by, terms.improvement, terms.largest, terms.total
    market.emit(ExecutorSet(market.now, market.symbol, *given))


def execute_best(market: Market, order: Order) -> bool:
    """False where the order goes on to the book."""
    executor = market.executors.get((order.options.best or "").casefold())
    try:
        if executor is None:
            raise Refusal(Reason.NO_EXECUTOR)
        potential, price = _prices(market, order, executor)
    except Refusal as refusal:
        market.remark(refusal.reason, order)
        return False
    qty = order.qty
    market.executors[executor.by.casefold()] = replace(executor, total=executor.total - qty)
    counterpart = _executors_order(market, executor, order.side.other, qty, price)
    rule = market.cite(Reason.BEST_PRICE)
    market.emit(BestExecuted(market.now, market.symbol, price, qty, potential, rule))
    record_trade(market, order, counterpart, qty, price, is_priced=False)
    market.close(order)
    _serve_passed_over(market, executor, replace(order, limit=price))
    order.qty = 0
    return True


def _prices(market: Market, order: Order, executor: SetExecutor) -> tuple[Price, Price]:
    """What the book would give on average, and what the customer gets."""
    options, side = order.options, order.side
    is_special = (
        options.dealing or order.stop or options.mtl or options.peak or options.midpoint or options.block
    )
    if is_special or market.phase is not Phase.CONTINUOUS or not market.book.suits_continuous_trading(order):
        raise Refusal(Reason.BEST_EXCLUDED)
    if order.qty > min(executor.largest, executor.total, market.rules.best_largest):
        raise Refusal(Reason.BEST_TOO_LARGE)
    left, value = order.qty, 0
    for resting, qty in within_reach(market, replace(order, limit=None)):
        if not left or resting.limit is None:
            break
        value, left = value + min(left, qty) * resting.limit, left - min(left, qty)
    if left:
        raise Refusal(Reason.NO_POTENTIAL_PRICE)
    potential = value // order.qty if side is Side.BUY else -(-value // order.qty)
    price = (round_down if side is Side.BUY else round_up)(
        potential - side.direction * (executor.improvement or 0), STEP
    )
    own_side = market.book.visible[side].best_limit
    if price <= 0 or not order.accepts(price) or (own_side and (own_side - price) * side.direction >= 0):
        raise Refusal(Reason.NO_BETTER_PRICE)
    own = executor.by.casefold(), ""
    if any(owner_of(resting) == own for resting, _ in within_reach(market, replace(order, limit=price))):
        raise Refusal(Reason.CROSSING)  # He would have to serve his own order in the book.
    return potential, price


def _serve_passed_over(market: Market, executor: SetExecutor, customer: Order) -> None:
    """Orders in the book that were as good as the executor's price must not go empty (§ 40 (6))."""
    assert customer.limit is not None
    if qty := sum(part for _, part in within_reach(market, customer)):
        order = _executors_order(market, executor, customer.side, qty, customer.limit)
        market.book.orders[order.id] = order
        match(market, order)


def _executors_order(market: Market, executor: SetExecutor, side: Side, qty: int, price: Price) -> Order:
    venue = market.venue
    terms = Enter(
        market.now, market.symbol, side, qty, price, by=executor.by, options=Options(dealing=Dealing.OWN)
    )
    order_id = venue.ids.claim(None, market.symbol, prefix="X")
    market.emit(Accepted(market.now, market.symbol, order_id, side, qty, price, executor.by, ("own",)))
    return Order(order_id, side, qty, price, venue.next_arrival(), terms, price)
