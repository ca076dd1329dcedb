"""Why? One event explained: what happened, the calculation behind it, and its paragraph."""

from rich.console import Group, RenderableType
from rich.text import Text

from skontro.core.market.events import (
    Announced,
    Annulled,
    BestExecuted,
    Event,
    Interrupted,
    MidpointMade,
    Priced,
    Rejected,
    Ruling,
    SponsorDuties,
)
from skontro.core.training.sights import Ground

from ..text.coaching import what_it_would_have_done
from ..text.narration import narrate
from ..text.words import Words
from .price import price_report
from .reference import look_up, reference_text

EXPLAINABLE = (Annulled, SponsorDuties, Priced, Announced, BestExecuted, Interrupted, MidpointMade, Ruling)


def why_report(
    event: Event,
    ground: Ground | None,
    names: dict[str, str],
    words: Words,
    marked: tuple[str, ...] = (),
    said: str | None = None,
    is_quoted: bool = False,
) -> RenderableType:
    """`said` stands in place of the event's own sentence. `is_quoted` is for a market without a book."""
    parts: list[RenderableType] = []
    if not (isinstance(event, Priced) and ground):
        parts += [Text(said or narrate(event, words, names).text, "bold"), ""]
    if isinstance(event, Rejected) and (outcome := what_it_would_have_done(event, ground, words)):
        parts += [Text(outcome, "warning"), ""]
    if ground:
        parts += [price_report(ground, words, marked), ""]
    elif isinstance(event, Priced) and event.price:
        closed = "screen.book-is-closed" if event.suffix else "screen.xetra.anonymous"
        parts += [Text(words("screen.xetra.accepted-quote" if is_quoted else closed), "muted"), ""]
    rule = getattr(event, "rule", None)
    return Group(*parts, reference_text([entry for entry in look_up("", words) if entry.cite == rule], words))
