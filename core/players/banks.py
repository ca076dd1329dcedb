"""The automatic applicant of a first price, and the automatic Best Executor."""

from ..electronic.beside_the_book.best_execution import STEP
from ..electronic.book.admission import check_against_market, make_order
from ..electronic.market import Market
from ..market.commands import Command, Enter, SetExecutor
from ..market.moment import Moment
from ..market.options import Options
from ..market.reasons import Refusal
from ..market.terms import Dealing, Phase, Side

ORDERS_IN_ALL = 20


class AutoApplicant:
    """Takes the surplus once, shortly before the management would end the call."""

    def moments(self, market: Market) -> list[Moment]:
        call, name = market.call, market.instrument.applicant
        if call is None or not call.is_locked or name is None:
            return []
        orders = (order.terms for order in market.book.orders.values())
        has_acted = any(terms.at >= call.since for terms in orders)  # Nobody else can have.
        return [] if has_acted else [call.since + market.rules.management_waits * 2 // 3]

    def decide(self, market: Market) -> Command | None:
        auction = market.auction()
        if not auction.surplus:
            return None
        side, name = Side.SELL if auction.surplus > 0 else Side.BUY, market.instrument.applicant
        order = Enter(
            market.now,
            market.symbol,
            side,
            abs(auction.surplus),
            auction.price,
            by=name,
            options=Options(dealing=Dealing.OWN),
        )
        try:
            check_against_market(market, make_order(order, "", 0, market.instrument, market.venue.rules))
        except Refusal:
            return None
        return order


class AutoExecutor:
    """Sets his parameters when continuous trading begins, and again when his total runs short."""

    def moments(self, market: Market) -> list[Moment]:
        name = market.instrument.executor
        if name is None or name.casefold() in market.cut_off or market.phase is not Phase.CONTINUOUS:
            return []
        terms = market.executors.get(name.casefold())
        return (
            [market.now] if terms is None or terms.total < min(terms.largest, market.rules.quote_size) else []
        )

    def decide(self, market: Market) -> Command | None:
        name, size = market.instrument.executor or "", market.rules.quote_size
        return SetExecutor(market.now, market.symbol, name, STEP, size, ORDERS_IN_ALL * size)
