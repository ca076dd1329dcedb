"""What no rule forbids, but a good Skontroführer or quoter would not do. The tolerances are invented."""

from collections.abc import Sequence
from enum import StrEnum

from msgspec import Struct

from ..market import commands as cmd
from ..market import events as ev
from ..market.band import Band
from ..market.instrument import Instrument, Model
from ..market.price import Price
from ..market.views import Bearings
from ..marketplace import marketplace
from ..players.quoting import is_wide, usual_width
from ..rules.rulebook import Rulebook


class Verdict(StrEnum):
    OFF_BOOK = "off-book"
    PASSES_LIMIT = "passes-limit"
    OFF_MARKET = "off-market"
    VAGUE = "vague"
    WIDE = "wide"
    THIN = "thin"
    UNFROZEN = "unfrozen"
    JUMP = "jump"
    OVERDUE = "overdue"
    WAITING = "waiting"
    COMPLAINT = "complaint"
    SERVED = "served"
    GAVE_UP = "gave-up"
    FAIR = "fair"
    DEAR = "dear"


CATEGORY_OF = {
    **dict.fromkeys(Verdict, "service"),
    **dict.fromkeys((Verdict.OFF_BOOK, Verdict.PASSES_LIMIT, Verdict.OFF_MARKET, Verdict.VAGUE), "quote"),
    **dict.fromkeys((Verdict.FAIR, Verdict.DEAR), "price"),
    Verdict.UNFROZEN: "procedure",
}
PRAISE = (Verdict.SERVED, Verdict.FAIR)
TAXE_WIDTHS = 3
"""A Taxe may be so many times as wide as a usual Spanne."""
JUMP_WIDTHS = 3
"""A price may lie so many usual Spannen outside the last and the parallel price."""


class Situation(Struct, frozen=True):
    """Just before a decision, as its keeper could see it."""

    instrument: Instrument
    rules: Rulebook
    last: Price | None
    parallel: Price | None
    book: Bearings
    is_called: bool
    """Or frozen."""


class Judgement(Struct, frozen=True):
    tested: tuple[str, ...] = ()
    verdicts: tuple[Verdict, ...] = ()
    figures: dict[str, int] = {}
    """By verdict, the price, width or size that it was measured against."""


Flaw = tuple[Verdict, int | None] | None


def judge(command: cmd.Command, before: Situation, events: Sequence[ev.Event]) -> Judgement:
    tested: list[str] = []
    verdicts: list[Flaw] = []
    if isinstance(command, cmd.Taxe | cmd.Announce | cmd.Ration):
        tested, verdicts = ["quote"], [_taxe(command, before)]
    elif isinstance(command, cmd.Spanne | cmd.Indicate | cmd.Quote):
        tested, place = ["quote", "service"], _place(Band(command.bid, command.ask), before)
        verdicts = [place, _width(command, before), _size(command, before)]
    paid = next((e.price for e in events if isinstance(e, ev.Priced) and e.volume), None)
    if paid and before.instrument.model is Model.SPECIALIST and not before.is_called:
        verdicts.append((Verdict.UNFROZEN, None))
    # Where the book dictates a price and there is no parallel market, nothing else can measure it.
    if paid and (before.parallel or before.book.price is None):
        tested, verdicts = [*tested, "service"], [*verdicts, _continuity(paid, before)]
    found = dict(filter(None, verdicts))
    figures = {str(verdict): figure for verdict, figure in found.items() if figure}
    return Judgement(tuple(dict.fromkeys(tested)), tuple(found), figures)


def without_books_price(figures: dict[str, int]) -> dict[str, int]:
    """For as long as the trainee has to find it."""
    return {verdict: figure for verdict, figure in figures.items() if verdict != Verdict.OFF_BOOK}


def _taxe(taxe: cmd.Taxe | cmd.Announce | cmd.Ration, before: Situation) -> Flaw:
    """A rationing's Taxe says where the price will be held, and so need not be the book's."""
    width = usual_width(taxe.bid, before.instrument, before.rules)
    if taxe.ask - taxe.bid > TAXE_WIDTHS * width:
        return Verdict.VAGUE, TAXE_WIDTHS * width
    price = None if isinstance(taxe, cmd.Ration) else before.book.price or before.last
    leeway = 0 if before.book.has_turnover else width
    is_off = price is not None and Band(taxe.bid, taxe.ask).distance(price) > leeway
    is_at_market = (
        not before.book.has_turnover
        and before.parallel
        and not Band(taxe.bid, taxe.ask).distance(before.parallel)
    )
    return (Verdict.OFF_BOOK, price) if is_off and not is_at_market else None


def _place(quote: Band, before: Situation) -> Flaw:
    if before.is_called and before.book.has_turnover and before.book.price:
        return None if before.book.price in quote else (Verdict.OFF_BOOK, before.book.price)
    outside = [price for price in (quote.low, quote.high) if price and price not in before.book.inside]
    if outside and not before.is_called:
        return Verdict.PASSES_LIMIT, before.book.inside.clamp(outside[0])
    market = before.parallel or before.last
    if market is None:
        return None
    wanted = before.book.room.clamp(market)
    width = usual_width(wanted, before.instrument, before.rules)
    middle = (quote.low + quote.high) // 2 if quote.low and quote.high else quote.clamp(wanted)
    # A last price may be old, so there is more leeway without a parallel market.
    return (
        (Verdict.OFF_MARKET, market)
        if min(abs(middle - wanted), abs(middle - market))
        > (width * 2 // 3 if before.parallel else JUMP_WIDTHS * width)
        else None
    )


def _width(quote: cmd.Spanne | cmd.Indicate | cmd.Quote, before: Situation) -> Flaw:
    if is_wide(quote.bid, quote.ask, before.instrument, before.rules):
        return Verdict.WIDE, usual_width(quote.bid or 0, before.instrument, before.rules)
    return None


def _size(quote: cmd.Spanne | cmd.Indicate | cmd.Quote, before: Situation) -> Flaw:
    least = marketplace(before.rules).least_quote()
    return (
        (Verdict.THIN, least)
        if not isinstance(quote, cmd.Spanne) and min(quote.bid_qty, quote.ask_qty) < least
        else None
    )


def _continuity(price: Price, before: Situation) -> Flaw:
    known = sorted(filter(None, (before.last, before.parallel)))
    leeway = JUMP_WIDTHS * usual_width(min(*known, price), before.instrument, before.rules) if known else 0
    usual = Band(known[0], known[-1]) if known else Band(None, None)
    return (Verdict.JUMP, usual.clamp(price)) if usual.distance(price) > leeway else None
