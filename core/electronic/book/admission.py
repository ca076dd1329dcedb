"""Whether an order may enter, and how long it lives (Bedingungen 2007 §§ 32, 33 and 41)."""

from datetime import date, timedelta
from itertools import combinations

from ...market.commands import Enter
from ...market.instrument import Instrument
from ...market.options import PLAIN
from ...market.order import Order
from ...market.price import Price
from ...market.reasons import Facts, Reason, Refusal
from ...market.terms import CONTINUOUS, MainPhase, Phase, Term
from ...rules.calendar import last_trading_day, trading_day
from ...rules.rulebook import Rulebook
from ..auction.balancing import has_to_wait, means_surplus, surplus_for
from ..auction.first_price import check_applicant
from ..market import Market
from .trailing import trailing_level

TYPES = ("ioc", "fok", "mtl", "hidden", "accept-surplus", "peak", "trail", "oco", "on", "midpoint", "block")
GO_TOGETHER = {
    *(
        frozenset((immediate, other))
        for immediate in ("ioc", "fok")
        for other in ("mtl", "accept-surplus", "midpoint")
    ),
    frozenset(("trail", "stop")),
}
NEED_LIMIT = ("hidden", "peak", "oco")
NEED_ANOTHER = {"oco_limit": "oco", "maq": "midpoint", "discover": "peak"}
TAKE_NO_LIMIT = ("mtl", "trail")


def admit(market: Market, terms: Enter) -> Order:
    """The order with its id and its last day."""
    venue, instrument = market.venue, market.instrument
    order = make_order(terms, "", venue.next_arrival(), instrument, venue.rules)
    is_running = market.phase is CONTINUOUS and not (
        market.halt or market.mistrades.cut_off or instrument.last_day
    )
    if is_running and terms.options is PLAIN and order.limit:
        # Of the checks below, only this one can then apply.
        if market.book.meets_any(order):
            _check_crossing(market, order)
        order.id, order.last_day = venue.ids.claim(terms.id, market.symbol), venue.today
        return order
    order.last_day, order.lapses_for = _last_valid_day(market, terms)
    check_applicant(market, terms.by)
    check_against_market(market, order)
    peaks = spare_peaks(market, order, order.qty)
    order.id = venue.ids.claim(terms.id, market.symbol)
    venue.spare_peaks_used += peaks
    if terms.options.trail and not order.stop:
        order.stop = trailing_level(order, market.corridors.reference or 0, instrument.tick)
    return order


def make_order(terms: Enter, order_id: str, arrival: int, instrument: Instrument, rules: Rulebook) -> Order:
    """The checks that need no book."""
    options, qty, limit = terms.options, terms.qty, terms.limit
    order = Order(order_id, terms.side, qty, limit, arrival, terms, limit)
    is_whole = limit and limit > 0 and not (limit % instrument.tick or qty % instrument.unit)
    if options is PLAIN and is_whole and qty >= instrument.least_size:
        return order  # The checks below could find nothing.
    if options is not PLAIN:
        _check_options(terms, rules)
    check_size(terms, qty, instrument, rules)
    instrument.check_tick(limit)
    if options is not PLAIN:
        check_limit(terms, limit)
        instrument.check_ticks(options.stop, options.oco, options.oco_limit)
        if options.hidden and rules.electronic and instrument.kind not in rules.electronic.hidden_kinds:
            raise Refusal(Reason.HIDDEN_KIND)
        order.stop = options.on.level if options.on else options.stop or options.oco
        order.shown = options.peak or 0
    return order


def check_size(terms: Enter, qty: int, instrument: Instrument, rules: Rulebook) -> None:
    if qty % instrument.unit:
        raise Refusal(Reason.NEEDS_ROUND_LOTS, Facts(qty=qty, right_qty=instrument.unit))
    if qty < instrument.least_size:
        raise Refusal(Reason.BELOW_LEAST_SIZE, Facts(qty=qty, right_qty=instrument.least_size))
    if terms.options is PLAIN:
        return
    if terms.options.block and (
        qty < (instrument.least_block or qty + 1) or terms.options.until not in (None, Term.DAY)
    ):
        raise Refusal(Reason.BLOCK_TERMS, Facts(right_qty=instrument.least_block))
    if terms.options.peak and rules.electronic:
        least = max(instrument.least_peak, -(-qty // rules.electronic.most_peaks))
        if not least <= terms.options.peak <= terms.qty or terms.qty < instrument.least_iceberg:
            raise Refusal(Reason.ICEBERG_SIZE, Facts(qty=least, right_qty=instrument.least_iceberg))
        for amount in (qty, terms.options.peak):
            _check_lots(amount, instrument)


def check_limit(terms: Enter, limit: Price | None) -> None:
    for word in terms.options.words:
        if word in NEED_LIMIT and limit is None:
            raise Refusal(Reason.NEEDS_LIMIT, Facts(word=word))
        if word in TAKE_NO_LIMIT and limit is not None and (terms.options.trail or terms.limit):
            raise Refusal(Reason.TAKES_NO_LIMIT, Facts(word=word))


def check_against_market(market: Market, order: Order) -> None:
    terms = order.terms
    market.mistrades.check_connected(terms.by)
    if market.halt in (Reason.DISCONTINUED, Reason.OUTAGE):
        raise Refusal(market.halt)
    _check_model(market, terms)
    if means_surplus(market, order):
        _check_surplus(market, order)
        return
    _check_order_type(market, order)
    if order.stop is None or terms.options.oco:
        _check_crossing(market, order)


def _check_crossing(market: Market, order: Order) -> None:
    if market.model.would_cross(market, order):
        raise Refusal(Reason.CROSSING)


def _check_surplus(market: Market, order: Order) -> None:
    if not surplus_for(market, order):
        raise Refusal(Reason.NO_SURPLUS)
    if facts := has_to_wait(market, order):
        raise Refusal(Reason.SPONSORS_FIRST, facts)


def _check_order_type(market: Market, order: Order) -> None:
    """A market-to-limit order gets its limit here."""
    options, book = order.terms.options, market.book
    others = book.visible[order.side.other]
    if options.ioc or options.fok:
        _check_immediate(market, order)
    if market.corridors.reference is None and (options.trail or (order.limit is None and others.unlimited)):
        raise Refusal(Reason.NO_REFERENCE)
    if options.mtl and order.limit is None and market.phase is Phase.CONTINUOUS:
        if options.midpoint or not book.suits_continuous_trading(order):
            return
        order.limit = order.named_limit = None if others.unlimited else book.best_limit(order.side.other)
        if order.limit is None:
            raise Refusal(Reason.NO_LIMIT_TO_TAKE)


def _last_valid_day(market: Market, terms: Enter) -> tuple[date, Reason]:
    """What comes in after the day's last auction counts as the next day's."""
    today, instrument = market.venue.today, market.instrument
    first = trading_day(today, 1) if market.schedule.has_closed else today
    if instrument.last_day and first > instrument.last_day:
        raise Refusal(Reason.NOT_LISTED)
    until = terms.options.until
    if until is None or until is Term.DAY:
        return first, Reason.VALIDITY_ENDED
    if terms.options.peak:
        raise Refusal(Reason.ICEBERG_FOR_THE_DAY)
    wished = until if isinstance(until, date) else date.max
    if until is Term.ULTIMO:
        wished = last_trading_day(first.year, first.month)
    if wished < first:
        raise Refusal(Reason.VALIDITY_PAST, Facts(day=wished))
    ends = (
        (wished, Reason.VALIDITY_ENDED),
        (today + timedelta(market.rules.longest_validity - 1), Reason.NINETY_DAYS),
        (instrument.last_day or date.max, Reason.LAST_DAY),
    )
    return min(ends, key=lambda end: end[0])


def _check_options(terms: Enter, rules: Rulebook) -> None:
    words = terms.options.words
    rules.check_options(words)
    if terms.options.arranged and not terms.options.block:  # § 41 (6)
        raise Refusal(Reason.PRE_ARRANGED)
    types = [word for word in words if word in TYPES]
    types += ["stop"] * bool(terms.options.stop) + ["only"] * (
        terms.options.only not in (None, MainPhase.ALL)
    )
    for pair in combinations(types, 2):
        if frozenset(pair) not in GO_TOGETHER:
            raise Refusal(Reason.TERMS_CLASH, Facts(word=pair[0], other_word=pair[1]))
    for field, needed in NEED_ANOTHER.items():
        if getattr(terms.options, field) and not getattr(terms.options, needed):
            raise Refusal(Reason.NEEDS_OTHER, Facts(word=field.replace("_", "-"), other_word=needed))


def spare_peaks(market: Market, order: Order, more_qty: int) -> int:
    """How many peaks beyond the usual this takes. Each is a trade, so a day has only so many."""
    if not (peak := order.terms.options.peak):
        return 0
    rules = market.rules
    wanted = max(0, more_qty // peak - rules.usual_peaks)
    if market.venue.spare_peaks_used + wanted > rules.spare_peaks:
        raise Refusal(Reason.TOO_MANY_PEAKS, Facts(right_qty=-(-more_qty // rules.usual_peaks)))
    return wanted


def _check_model(market: Market, terms: Enter) -> None:
    for word in terms.options.words:
        is_out_of_place = (
            word in ("midpoint", "discover", "block", "executor")
            and market.model.between is not Phase.CONTINUOUS
        )
        if is_out_of_place or (market.model.is_quoted and word not in market.rules.quoted_options):
            raise Refusal(Reason.NOT_IN_THIS_MODEL, Facts(word=word), under=market.model.rule)
    if terms.options.on and terms.options.on.name.casefold() not in market.watches:
        raise Refusal(Reason.UNKNOWN_INDEX, Facts(word=terms.options.on.name))


def _check_immediate(market: Market, order: Order) -> None:
    if market.phase not in (Phase.CONTINUOUS, Phase.PRE_CALL, Phase.QUOTE_CALL):
        raise Refusal(
            Reason.ONLY_CONTINUOUS,
            under=Reason.MINI_AUCTION if market.model.rule is Reason.MINI_AUCTION else None,
        )
    _check_lots(order.qty, market.instrument)


def _check_lots(qty: int, instrument: Instrument) -> None:
    if qty % instrument.lot:
        raise Refusal(Reason.NEEDS_ROUND_LOTS, Facts(qty=qty, right_qty=instrument.lot))
