"""The automatic management of the electronic market (Bedingungen 2007 § 35 (2))."""

from ..electronic.auction_price import Auction
from ..electronic.market import Market
from ..market.commands import Command, Decide, Permit
from ..market.moment import Moment
from ..market.terms import Side


class AutoMarketObjections:
    """Annuls a trade that lay far from the market."""

    def moments(self, market: Market) -> list[Moment]:
        return [at + market.rules.management_waits for at, _ in market.mistrades.objections.values()]

    def decide(self, market: Market) -> Command | None:
        for number, (at, deal) in market.mistrades.objections.items():
            if market.now >= at + market.rules.management_waits:
                fair = deal.fair or deal.trade.price
                is_far = abs(deal.trade.price - fair) > market.rules.mistrade.of(fair)
                return Decide(market.now, market.symbol, number, annuls=is_far)
        return None


class AutoMarketSupervision:
    """Ends an extended interruption after a while, and one beyond the outer corridor only at a fair price."""

    def moments(self, market: Market) -> list[Moment]:
        call = market.call
        if call is None or not call.awaits_management:
            return []
        first = max(call.since + market.rules.management_waits, market.now)
        return [first, max(call.since + market.rules.outer_waits, first)]

    def decide(self, market: Market) -> Command | None:
        if not (market.call and self.moments(market)[:1] == [market.now]):
            return None
        auction, waited = market.auction(), market.now - market.call.since
        if market.call.is_first or auction.price is None or auction.price in market.corridors.outer:
            return Permit(market.now, market.symbol, given=True)
        if waited < market.rules.outer_waits:
            return None
        return Permit(market.now, market.symbol, given=_is_fair(auction, market.rules.fair_orders))


def _is_fair(auction: Auction, least_orders: int) -> bool:
    sides = [interest.order.side for interest in auction.interests if interest.accepts(auction.price or 0)]
    return min(map(sides.count, Side)) >= least_orders
