"""An event as a line of the floor's talk."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from msgspec import Struct
from msgspec.structs import asdict

from skontro.core.market import events as ev
from skontro.core.market.commands import ClientOrder
from skontro.core.market.moment import date_of
from skontro.core.market.price import Price
from skontro.core.market.reasons import WITHHELD
from skontro.core.market.terms import Dealing, Side
from skontro.core.market.views import OrderView
from skontro.core.views import HeldView

from .cries import cry, headline
from .order_ids import is_classmates, is_crowds
from .words import Words, plain

SKONTROFUEHRER = "skontrofuehrer"
QUOTER = "quoter"
SYSTEM = "system"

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
    ev.SpanneWithdrawn: (SKONTROFUEHRER, "accent"),
    ev.SizeNamed: (SKONTROFUEHRER, "accent"),
    ev.Insisted: (SKONTROFUEHRER, "accent"),
    ev.Guaranteed: (SKONTROFUEHRER, "accent"),
    ev.Queried: (SKONTROFUEHRER, "warning"),
    ev.Corrected: (SKONTROFUEHRER, "warning bold"),
    ev.AufgabeOpened: (SKONTROFUEHRER, "muted"),
    ev.AufgabeClosed: (SKONTROFUEHRER, "muted"),
    ev.HinweisGiven: (SKONTROFUEHRER, "warning"),
    ev.ConsentAsked: (SKONTROFUEHRER, "muted"),
    ev.Requested: ("trader", "text"),
    ev.TradeUndone: ("exchange", "muted"),
    ev.WentEx: ("exchange", "warning"),
    ev.ReferenceQuoted: ("exchange", "muted"),
    ev.GuidanceGiven: ("exchange", "muted"),
    ev.Alerted: ("limit-control", "warning"),
    ev.Pressed: ("trader", "error"),
    ev.NewsTold: ("wire", "text bold"),
    ev.MoodChanged: ("wire", "muted"),
    ev.Rumoured: ("client", "accent"),
    ev.ClientOrdered: ("client", "warning bold"),
    ev.Notice: ("management", "warning bold"),
    ev.ConsentAnswered: ("supervisor", "warning"),
    ev.PermitDecided: ("management", "warning"),
    ev.PhaseBegan: (SYSTEM, "accent"),
    ev.Interrupted: (SYSTEM, "warning bold"),
    ev.Triggered: (SYSTEM, "warning"),
    ev.MidpointMade: (SYSTEM, "text bold"),
    ev.BestExecuted: (SYSTEM, "text bold"),
    ev.ExecutorSet: (SYSTEM, "muted"),
    ev.SponsorDuties: ("management", "warning"),
    ev.Objected: ("trader", "warning"),
    ev.Annulled: ("management", "warning bold"),
    ev.Quoted: (QUOTER, "accent"),
    ev.QuoteWanted: (SYSTEM, "warning"),
    ev.Repriced: ("management", "warning"),
    ev.IndexPublished: ("wire", "text"),
}


class Utterance(Struct, frozen=True):
    voice: str
    name: str | None
    """The speaker's own name, where it is known."""
    text: str
    tone: str


def narrate(event: ev.Event, words: Words, names: dict[str, str], owner: str | None = None) -> Utterance:
    """`names` are the instruments' names by symbol. `owner` has the order that the event is about."""
    voice, tone = VOICES[type(event)]
    about = names.get(event.symbol) or words.term("the-market")
    own_words = headline(event, about, words) if isinstance(event, ev.NewsTold) else cry(event, about, words)
    if isinstance(event, ev.Accepted):
        voice = SKONTROFUEHRER if event.by is None and set(event.options) & set(Dealing) else voice
        voice = QUOTER if "quote" in event.options else voice
        tone = f"{event.side} bold" if own_words else event.side
        return Utterance(voice, event.by and plain(event.by), own_words or _order(event, words), tone)
    if isinstance(event, ev.Ruling):
        return Utterance(voice, None, ruling(event, words, owner), tone)
    values: dict[str, Any] = {"name": about} | asdict(event)
    values["order"] = words.order(values.get("id"), owner)
    key = ".".join(filter(None, ("event", str(event.__struct_config__.tag), _variant(event))))
    match event:
        case ev.Priced() | ev.Informed():
            values["notation"] = words.notation(event.price, event.suffix, values.get("notes", ()))
            voice = voice if event.suffix else SYSTEM
        case ev.PhaseBegan():
            values["auction"] = event.auction and f"occasion.{event.auction}"
        case ev.Amended() | ev.Triggered():
            values["limit"] = words.term("unlimited") if event.limit is None else words.price(event.limit)
        case ev.ClientOrdered():
            values["limit"] = limit_text(event.side, event.limit, words)
        case ev.HinweisGiven():
            values["text"] = words.scripted(event.text)
        case ev.DayStarted():
            values["date"] = words.weekday_and_date(date_of(event.at))
        case ev.SizeNamed() | ev.Insisted():
            values["by"] = event.by or words.term("voice.trader")
    name = (
        event.by and plain(event.by)
        if isinstance(event, ev.Requested | ev.Quoted | ev.Objected | ev.Pressed)
        else None
    )
    return Utterance(voice, name, own_words or words(key, **values), tone)


def _variant(event: ev.Event) -> str | None:
    """Which of an event's sentences fits."""
    return _electronic_variant(event) or _floor_variant(event)


def _electronic_variant(event: ev.Event) -> str | None:
    match event:
        case ev.Priced(suffix="", price=None) | ev.Informed(suffix="", price=None):
            return "none"
        case ev.PermitDecided(price=int()):
            return "fair"
        case ev.PhaseBegan():
            return event.phase
        case ev.ExecutorSet():
            return "set" if event.improvement else "off"
        case ev.Quoted():
            return "binding" if event.binding else "indicative"
        case ev.Interrupted():
            return event.kind
        case ev.Pressed():
            return event.grievance
    return None


def _floor_variant(event: ev.Event) -> str | None:
    match event:
        case ev.Priced(volume=0) | ev.Informed(volume=0):
            return "nothing"
        case ev.Priced(quota=None) | ev.Informed():
            return "all"
        case ev.Priced():
            return "quota"
        case ev.ConsentAnswered() | ev.PermitDecided():
            return "yes" if event.given else "no"
        case ev.SpanneGiven():
            return "besserung" if event.besserung else "aussuchen" if event.bid == event.ask else "plain"
        case ev.AufgabeClosed():
            return "iw" if event.iw else "verbund" if event.via else "plain"
        case ev.Amended():
            return "stop" if event.stop else "plain"
        case ev.Alerted():
            return "stop" if event.is_stop else "order"
    return None


def ruling(event: ev.Ruling, words: Words, owner: str | None = None) -> str:
    if event.facts.word == WITHHELD:
        case = "-".join(filter(None, (event.reason, event.facts.other_word)))
        return f"{words(f'coach.refused.{case}')} ({event.rule})"
    sentence = words.reason(event.reason, event.facts, event.symbol, event.id, owner)
    if isinstance(event, ev.Expired):
        order = words.order(event.id, owner)
        sentence = (
            f"{words('event.lapses', symbol=event.symbol, order=order, qty=event.facts.qty)} {sentence}"
        )
    return f"{sentence} ({event.rule})"


def limit_text(side: Side, limit: Price | None, words: Words) -> str:
    return words.term(f"unlimited-{side}") if limit is None else words.price(limit)


def wish_text(order: ClientOrder | ev.ClientOrdered | OrderView | HeldView, words: Words) -> str:
    limit = limit_text(order.side, order.limit, words)
    return f"{words.term(order.side)} {words.qty(order.qty)} {order.symbol} {limit}"


def terms_text(options: Iterable[str], stop: Price | None, until: date | None, words: Words) -> str:
    terms = [words.term(f"option.{option}") for option in options]
    terms += [words("term.option.stop", stop=stop)] if stop else []
    terms += [words("term.option.until", day=until)] if until else []
    return ", ".join(terms)


def _order(event: ev.Accepted, words: Words) -> str:
    cry = next((option for option in event.options if option in ("von-dir", "an-dich")), None)
    form = cry or ("unlimited" if event.limit is None else "limited")
    said = words(
        f"event.accepted.{form}", **asdict(event) | {"limit": limit_text(event.side, event.limit, words)}
    )
    terms = "" if cry else terms_text(event.options, event.stop, event.until, words)
    terms += f", {words('term.option.peak-size', peak=event.peak)}" if event.peak else ""
    terms += f" {event.on}" if event.on else ""
    is_anothers = is_crowds(event.id) or is_classmates(event.id, event.by)
    may_be_typed = event.id and not is_anothers and "quote" not in event.options
    number = f" #{event.id}" if may_be_typed else ""
    return plain(f"{said}{f' ({terms})' if terms else ''}{number}")
