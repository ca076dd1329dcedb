"""An event as a line of the floor's talk."""

from msgspec import Struct
from msgspec.structs import asdict

from skontro.core.market import events as ev
from skontro.core.market.moment import date_of
from skontro.core.market.price import Price
from skontro.core.market.terms import Side

from .words import Words, plain

SKONTROFUEHRER = "skontrofuehrer"

# Who says it, and in which of a theme's colours. An event that is not listed is not said aloud.
VOICES: dict[type[ev.Event], tuple[str, str]] = {
    ev.DayStarted: ("exchange", "accent"),
    ev.DayEnded: ("exchange", "accent"),
    ev.Rejected: ("exchange", "error"),
    ev.Remark: ("exchange", "muted"),
    ev.Expired: ("exchange", "muted"),
    ev.Accepted: ("customer", "text"),
    ev.Held: ("customer", "muted"),
    ev.Amended: ("customer", "text"),
    ev.Cancelled: ("customer", "text"),
    ev.Called: (SKONTROFUEHRER, "accent bold"),
    ev.TaxeGiven: (SKONTROFUEHRER, "accent"),
    ev.Informed: (SKONTROFUEHRER, "accent"),
    ev.SpanneGiven: (SKONTROFUEHRER, "accent"),
    ev.Announced: (SKONTROFUEHRER, "warning bold"),
    ev.RationingAnnounced: (SKONTROFUEHRER, "warning bold"),
    ev.Priced: (SKONTROFUEHRER, "text bold"),
    ev.ConsentAnswered: ("supervisor", "warning"),
    ev.PermitDecided: ("management", "warning"),
}


class Utterance(Struct, frozen=True):
    voice: str
    name: str | None
    """The speaker's own name, where it is known."""
    text: str
    tone: str


def narrate(event: ev.Event, words: Words, names: dict[str, str]) -> Utterance:
    """`names` are the instruments' names by symbol."""
    voice, tone = VOICES[type(event)]
    if isinstance(event, ev.Accepted):
        return Utterance(voice, event.by and plain(event.by), _order(event, words), event.side)
    if isinstance(event, ev.Ruling):
        return Utterance(voice, None, ruling(event, words), tone)
    values = asdict(event) | {"name": names.get(event.symbol, "")}
    key = f"event.{event.__struct_config__.tag}"
    match event:
        case ev.Priced() | ev.Informed():
            values["notation"] = words.notation(event.price, event.suffix, values.get("notes", ()))
            key += ".nothing" if not event.volume else ".all" if values.get("quota") is None else ".quota"
        case ev.Amended():
            values["limit"] = words.term("unlimited") if event.limit is None else words.price(event.limit)
        case ev.DayStarted():
            values["date"] = words.weekday_and_date(date_of(event.at))
    if "given" in values:
        key += ".yes" if values["given"] else ".no"
    return Utterance(voice, None, words(key, **values), tone)


def ruling(event: ev.Ruling, words: Words) -> str:
    facts = event.facts
    right = words.notation(facts.right_price, facts.right_suffix or "")
    sentence = words(f"ruling.{event.reason}", symbol=event.symbol, id=event.id, right=right, **asdict(facts))
    return f"{sentence} ({event.rule})"


def limit_text(side: Side, limit: Price | None, words: Words) -> str:
    return words.term(f"unlimited-{side}") if limit is None else words.price(limit)


def _order(event: ev.Accepted, words: Words) -> str:
    form = "unlimited" if event.limit is None else "limited"
    values = asdict(event) | {"limit": limit_text(event.side, event.limit, words)}
    said = words(f"event.accepted.{form}", **values)
    options = [words.term(option) if words.has(f"term.{option}") else option for option in event.options]
    return plain(" ".join((said, *options, f"#{event.id}")))
