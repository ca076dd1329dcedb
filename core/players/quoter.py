"""The automatic specialist, market maker and Designated Sponsor. All quote around the market's price."""

from msgspec import Struct

from ..electronic.market import Market
from ..electronic.models.continuous_auction import ContinuousAuction
from ..electronic.models.quotrix import Quotrix, middle_of, reason_not_to_quote
from ..electronic.models.specialist import Specialist
from ..electronic.sponsors import Sponsor, meets_own_orders
from ..market.band import Band
from ..market.commands import Command, Freeze, Indicate, Quote
from ..market.moment import SECOND, Moment
from ..market.price import Price, round_down, round_up
from ..market.terms import Phase, Side
from .banks import AutoApplicant, AutoExecutor
from .jobs import Player
from .quoting import is_wide

TIME_TO_ANSWER = 5 * SECOND


class AutoQuoter:
    """Plays whichever roles the instrument has."""

    def __init__(self, pause_in_a_freeze: int = TIME_TO_ANSWER) -> None:
        self._pause = pause_in_a_freeze

    def moments(self, market: Market) -> list[Moment]:
        return sorted(moment for role in _roles_of(market, self._pause) for moment in role.moments(market))

    def decide(self, market: Market) -> Command | None:
        roles = _roles_of(market, self._pause)
        due = (role for role in roles if any(at <= market.now for at in role.moments(market)))
        return next(filter(None, (role.decide(market) for role in due)), None)


def has_special_role(market: Market) -> bool:
    return bool(_roles_of(market, 0))


class _Sponsor:
    """Answers requests, and quotes in every auction."""

    def moments(self, market: Market) -> list[Moment]:
        return sorted(at for sponsor in market.sponsors.values() if (at := self._due(market, sponsor)))

    def decide(self, market: Market) -> Command | None:
        for sponsor in market.sponsors.values():
            if (at := self._due(market, sponsor)) and at <= market.now:
                quote = Quote(market.now, market.symbol, *_around(market, _middle(market) or 0), sponsor.name)
                if not meets_own_orders(market, sponsor, quote):
                    return quote
        return None

    def _due(self, market: Market, sponsor: Sponsor) -> Moment | None:
        call, asked_at = market.call, sponsor.asked_at
        if call and not call.is_first and sponsor.quoted_at < call.began:
            asked_at = call.began
        is_barred = sponsor.name.casefold() in market.cut_off or (call and call.is_locked)
        if asked_at is None or is_barred or market.halt or market.schedule.has_closed or not _middle(market):
            return None
        return max(asked_at + TIME_TO_ANSWER, sponsor.quoted_at + market.rules.sponsor_stands)


class _QuotrixMaker(Struct):
    model: Quotrix

    def moments(self, market: Market) -> list[Moment]:
        return [] if self.model.wanted_since is None else [self.model.wanted_since + TIME_TO_ANSWER]

    def decide(self, market: Market) -> Command | None:
        if reason_not_to_quote(market):
            return None
        middle = middle_of(self.model.reference_market) or _middle(market)
        return (
            Quote(market.now, market.symbol, *_around(market, middle))
            if middle and self.moments(market)
            else None
        )


class _InContinuousAuction(Struct):
    model: ContinuousAuction
    pause_in_a_freeze: int

    def moments(self, market: Market) -> list[Moment]:
        if market.phase is Phase.FREEZE:
            frozen_at = (market.until or 0) - market.rules.freeze
            return [frozen_at + min(self.pause_in_a_freeze, market.rules.freeze // 2)]
        if market.phase is not Phase.PRE_CALL or self.model.binding:
            return []
        if self._is_stale(market):
            return [market.now]
        return [] if self.model.wanted_since is None else [self.model.wanted_since + TIME_TO_ANSWER]

    def decide(self, market: Market) -> Command | None:
        if not self.moments(market):
            return None
        here, shown = (market.now, market.symbol), self.model.indicative
        if market.phase is Phase.PRE_CALL and self._is_stale(market):
            return Indicate(*here, *_around(market, _middle(market) or 0))
        if shown is None:
            return None
        if market.phase is Phase.PRE_CALL and isinstance(self.model, Specialist):
            return Freeze(*here)
        usual, bid, ask = _usual_size(market), shown.bid, shown.ask
        if is_wide(bid, ask, market.instrument, market.venue.rules):  # A person has indicated it.
            bid, _, ask, _ = _around(market, Band(bid, ask).clamp(_middle(market) or bid))
            bid, ask = max(bid, shown.bid), min(ask, shown.ask)
        bid_qty = max(usual, shown.bid_qty, _surplus(market, Side.SELL, bid))
        return Quote(*here, bid, bid_qty, ask, max(usual, shown.ask_qty, _surplus(market, Side.BUY, ask)))

    def _is_stale(self, market: Market) -> bool:
        """Without an indicative quote, with one from before the last price, or one that is left behind."""
        shown, middle = self.model.indicative, _middle(market)
        if middle is None or shown is None or self.model.is_indication_old:
            return middle is not None
        is_left_behind = (
            market.venue.parallel_at.get(market.symbol, 0) > shown.at and not shown.bid < middle < shown.ask
        )
        return is_left_behind and (shown.bid, shown.ask) != _around(market, middle)[::2]


def _roles_of(market: Market, pause_in_a_freeze: int) -> list[Player[Market]]:
    instrument = market.instrument
    if isinstance(market.model, Quotrix):
        return [_QuotrixMaker(market.model)]
    if isinstance(market.model, ContinuousAuction):
        return [_InContinuousAuction(market.model, pause_in_a_freeze)]
    roles = (
        (instrument.sponsors, _Sponsor),
        (instrument.applicant, AutoApplicant),
        (instrument.executor, AutoExecutor),
    )
    return [role() for named, role in roles if named]


def _around(market: Market, middle: Price) -> tuple[Price, int, Price, int]:
    tick, reach, size = (
        market.instrument.tick,
        max(1, market.rules.quote_spread.of(middle) // 2),
        _usual_size(market),
    )
    bid, ask = max(tick, round_down(middle - reach, tick)), round_up(middle + reach, tick)
    if market.sponsors:
        ask = max(bid + tick, min(ask, round_down(bid + market.rules.sponsor_spread.of(bid), tick)))
    return bid, size, max(ask, bid + tick), size


def _middle(market: Market) -> Price | None:
    if parallel := market.venue.parallel.get(market.symbol):
        return parallel
    limits = (order.limit for order in market.book.standing() if order.limit)
    # The token reference of a continuous auction's first day says nothing of the worth.
    is_token = market.venue.today == market.instrument.first_day and not market.deals.prices.has_price_today
    is_token = is_token and market.corridors.reference == market.rules.first_reference
    return (market.instrument.last if is_token else market.corridors.reference) or next(limits, None)


def _usual_size(market: Market) -> int:
    return round_up(market.rules.quote_size, market.instrument.lot)


def _surplus(market: Market, side: Side, price: Price) -> int:
    """What this side has over at this price, with the stops that it would set off."""
    reached = market.watch.reached_by(price, side.direction)
    stops = [order for order in reached if order.id in market.book.orders and order.accepts(price)]
    left = sum(order.qty for order in market.book.accepting(side, price))
    left += sum(order.qty if order.side is side else -order.qty for order in stops)
    for order in market.book.accepting(side.other, price):
        if (left := left - order.qty) <= 0:
            break
    return max(0, left)
