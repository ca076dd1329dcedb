"""Why? One event explained: what happened, the calculation behind it, and its paragraph."""

from rich.console import Group, RenderableType
from rich.text import Text

from skontro.core.market.events import (
    Event,
    Priced,
)
from skontro.core.views import Explained

from ..text.coaching import consequence_text
from ..text.narration import narrate
from ..text.words import Words
from .price import price_report
from .reference import look_up, reference_text


def why_report(
    event: Event,
    explained: Explained,
    names: dict[str, str],
    words: Words,
    marked: tuple[str, ...] = (),
    is_quoted: bool = False,
) -> RenderableType:
    """`is_quoted` is for a market without a book."""
    parts: list[RenderableType] = []
    if not (isinstance(event, Priced) and explained.calculation):
        parts += [Text(narrate(event, words, names).text, "bold"), ""]
    if outcome := consequence_text(explained.consequence, words):
        parts += [Text(outcome, "warning"), ""]
    if explained.calculation:
        parts += [price_report(explained.calculation, words, marked), ""]
    elif isinstance(event, Priced) and event.price:
        closed = "screen.book-is-closed" if event.suffix else "screen.xetra.anonymous"
        closed = "screen.other-rules" if explained.is_unknown else closed
        parts += [Text(words("screen.xetra.accepted-quote" if is_quoted else closed), "muted"), ""]
    rule = getattr(event, "rule", None)
    return Group(*parts, reference_text([entry for entry in look_up("", words) if entry.cite == rule], words))
