"""For the step bar of an electronic market: the day's phases in a row, and what the present one means."""

from skontro.core.market.instrument import Model
from skontro.core.market.moment import MINUTE, Moment
from skontro.core.market.terms import Occasion, Phase
from skontro.core.market.views import InstrumentView

from ..text.phases import phase_name
from ..text.words import Words
from .panel import Row

SOON = 10 * MINUTE
_BEFORE, _AFTER = (Phase.PRE_TRADING,), (Phase.POST_TRADING,)
STATIONS: dict[Model, tuple[Phase | Occasion, ...]] = {
    Model.CONTINUOUS: (*_BEFORE, Occasion.OPENING, Phase.CONTINUOUS, Occasion.CLOSING, *_AFTER),
    Model.AUCTION: (*_BEFORE, Occasion.SINGLE, *_AFTER),
    Model.MINI_AUCTION: (*_BEFORE, Occasion.OPENING, Phase.PRE_AUCTION, Occasion.CLOSING, *_AFTER),
    Model.QUOTRIX: (*_BEFORE, Phase.ON_REQUEST, *_AFTER),
    Model.SPECIALIST: (*_BEFORE, Phase.PRE_CALL, Phase.FREEZE, *_AFTER),
    Model.MARKET_MAKER: (*_BEFORE, Phase.PRE_CALL, Phase.QUOTE_CALL, *_AFTER),
}


def phase_line(view: InstrumentView, model: Model, now: Moment, words: Words) -> Row:
    stations = STATIONS[model]
    row: Row = [(" ", "")]
    for station in stations:
        is_here = station in (view.phase, view.occasion)
        name = words.term(f"station.{station}")
        row += [(f" {name} ", "accent bold reverse") if is_here else (name, "muted"), (" ─ ", "faint")]
    if view.phase is not Phase.CLOSED and {view.phase, view.occasion}.isdisjoint(stations):
        return [*row[:-1], ("  ", ""), (f" {phase_name(view, words)} ", "warning bold reverse")]
    if (slot := view.next_auction) and view.until is None and 0 < slot[1] - now < SOON:
        return [*row[:-1], (f"  {words.countdown(slot[1] - now)}", "warning")]
    return row[:-1]


def phase_guidance(view: InstrumentView, words: Words, keys: dict[str, str]) -> str:
    slot = view.next_auction
    at, auction = (words.time(slot[1])[:5], f"occasion.{slot[0]}") if slot else (None, None)
    return words(f"guide.xetra.{view.interruption or view.phase}", at=at, auction=auction, **keys)
