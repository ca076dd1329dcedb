"""The tape: what the public gets to hear."""

from msgspec.structs import asdict

from skontro.core.market.events import (
    Announced,
    Annulled,
    BestExecuted,
    Corrected,
    Event,
    Interrupted,
    MidpointMade,
    Notice,
    Priced,
    SponsorDuties,
    WentEx,
)

from ..text.words import Words

ON_TAPE = (
    Annulled,
    SponsorDuties,
    Priced,
    Announced,
    BestExecuted,
    Corrected,
    Interrupted,
    MidpointMade,
    Notice,
    WentEx,
)

Cell = tuple[str, str]
"""A piece of text and its style."""


def trend(change: int | None) -> Cell:
    """An arrow, so that colour never carries the meaning alone."""
    return ("▲", "up") if change and change > 0 else ("▼", "down") if change else (" ", "text")


def move_of(event: Priced) -> int | None:
    return event.price - event.last if event.price and event.last else None


def kind_of(event: Priced) -> str:
    """Its key among the terms."""
    return "phase.continuous" if event.kind == "variable" and not event.suffix else event.kind


def tape_line(event: Event, words: Words, symbol_width: int) -> list[Cell]:
    head = [(f"{words.time(event.at)} ", "muted"), (f"{event.symbol:<{symbol_width}} ", "bold")]
    if isinstance(event, Announced):
        taxe = f" Taxe {words.quote(event.bid, event.ask)}"
        return [*head, (f"{words.sign(event.sign):>5}", "warning bold"), (taxe, "warning")]
    if not isinstance(event, Priced):
        return [*head, (_headline(event, words), "warning"), ("", "")]
    arrow, style = trend(move_of(event))
    price = ("" if event.suffix else "–") if event.price is None else words.price(event.price)
    return [
        *head,
        (f"{price:>9} {event.suffix:<5}{arrow}", style if event.volume else "muted"),
        (f"{words.qty(event.volume) if event.volume else '':>10}  ", "text"),
        ("".join(f"{note} " for note in event.notes), "warning"),
        ("" if event.kind == "variable" else words.term(event.kind), "muted"),
    ]


def _headline(event: Event, words: Words) -> str:
    if isinstance(event, Notice):
        return words(f"headline.{event.reason}")
    if isinstance(event, Interrupted):
        return words.term(f"interruption.{event.kind}")
    if isinstance(event, MidpointMade | BestExecuted | Annulled | SponsorDuties):
        return words(f"headline.{event.__struct_config__.tag}", **asdict(event))
    if isinstance(event, WentEx):
        return f"ex {event.note} {words.price(event.value) if event.value else ''}"
    assert isinstance(event, Corrected)
    return words("headline.corrected", price=event.price)
