"""What the whole room knows of an instrument: its line on the Kurstafel, and how it stands."""

from msgspec.structs import asdict

from skontro.core.market.moment import Moment
from skontro.core.market.price import Price
from skontro.core.market.terms import Phase, PriceKind, Stage
from skontro.core.market.views import InstrumentView

from ...reports.board import Listing
from ...reports.tape import trend
from ...text.phases import phase_name, time_left
from ...text.words import Words, plain
from . import Part

SPARK_PRICES, SPARK_HEIGHT = 16, 20
STEPS = ("Aufruf", "Taxe", "Spanne", "Kurs")


def board_row(listing: Listing, here: InstrumentView, words: Words) -> Part:
    latest, change, (arrow, tone) = listing.latest, listing.change, trend(listing.change)
    prices = [price for price in (listing.previous, *listing.last_paid(SPARK_PRICES)) if price]
    top, span = max(prices, default=0), max(prices, default=0) - min(prices, default=0)
    return {
        "symbol": here.symbol,
        "name": plain(listing.instrument.name),
        "price": words.price(listing.shown) if listing.shown else "",
        "suffix": " ".join((latest.suffix, *latest.notes)) if latest else "",
        "change": "" if change is None else f"{arrow} {words.change(change)}",
        "tone": tone,
        "called": here.is_called,
        "alert": _alert(here, words),
        "spark": [SPARK_HEIGHT * (top - price) // span if span else SPARK_HEIGHT // 2 for price in prices],
    }


def stand(listing: Listing, here: InstrumentView, parallel: Price | None, now: Moment, words: Words) -> Part:
    part = _on_the_floor(here, now, words) if here.has_steps else _on_the_screen(here, now, words)
    return {
        "name": plain(listing.instrument.name),
        "alert": _alert(here, words),
        "parallel": f"{words('page.parallel')} {words.price(parallel)}" if parallel else "",
        **part,
    }


def _on_the_floor(here: InstrumentView, now: Moment, words: Words) -> Part:
    reached = list(Stage).index(here.stage)
    name, band = ("Spanne", here.spanne) if here.spanne else ("Taxe", here.taxe)
    state = words.term(here.kind)
    if here.announcement and here.announcement.until > now:
        state = words("page.announced", left=words.countdown(here.announcement.until - now))
    elif here.is_called and here.ready_at > now:
        state = words("page.to-react", left=words.countdown(here.ready_at - now))
    elif here.locked:
        state += f" · {words('screen.locked')}"
    elif here.upcoming and here.upcoming[1] > now and not here.is_called:
        state = f"{words.term(here.upcoming[0])} {words.time(here.upcoming[1])[:5]}"
    return {
        "state": state,
        "steps": [
            (step, "done" if place < reached else "next" if place == reached and here.is_called else "")
            for place, step in enumerate(STEPS)
            if not (step == "Taxe" and here.kind is PriceKind.VARIABLE)
        ],
        "quote": f"{name} {words.quote(band.low, band.high)}" if band else "",
    }


def _on_the_screen(here: InstrumentView, now: Moment, words: Words) -> Part:
    slot, quote = here.next_auction, here.quote
    at, auction = (words.time(slot[1])[:5], f"occasion.{slot[0]}") if slot else (None, None)
    key = (
        "page.on-request"
        if here.phase is Phase.ON_REQUEST
        else f"guide.xetra.{here.interruption or here.phase}"
    )
    kind = "binding" if quote and quote.binding else "indicated"
    return {
        "state": f"{phase_name(here, words)} {time_left(here, now, words)}".strip(),
        "about": words(key, at=at, auction=auction),
        "quote": words(f"screen.xetra.{kind}", **asdict(quote)) if quote else "",
    }


def _alert(here: InstrumentView, words: Words) -> str:
    if here.standstill or here.interruption:
        return phase_name(here, words)
    return words.sign(here.announcement.sign) if here.announcement else ""
