"""The tape: what the public gets to hear."""

from skontro.core.market.events import Announced, Event, Priced

from ..text.words import Words

ON_TAPE = (Priced, Announced)

Cell = tuple[str, str]
"""A piece of text and its style."""


def trend(change: int | None) -> Cell:
    """An arrow, so that colour never carries the meaning alone."""
    return ("▲", "up") if change and change > 0 else ("▼", "down") if change else (" ", "text")


def move_of(event: Priced) -> int | None:
    return event.price - event.last if event.price and event.last else None


def tape_line(event: Event, words: Words, symbol_width: int) -> list[Cell]:
    head = [(f"{words.time(event.at)} ", "muted"), (f"{event.symbol:<{symbol_width}} ", "bold")]
    if isinstance(event, Announced):
        taxe = f" Taxe {words.quote(event.bid, event.ask)}"
        return [*head, (f"{words.sign(event.sign):>5}", "warning bold"), (taxe, "warning")]
    assert isinstance(event, Priced)
    arrow, style = trend(move_of(event))
    price = "" if event.price is None else words.price(event.price)
    return [
        *head,
        (f"{price:>9} {event.suffix:<4}{arrow}", style if event.volume else "muted"),
        (f"{words.qty(event.volume) if event.volume else '':>8}  ", "text"),
        ("".join(f"{note} " for note in event.notes), "warning"),
        ("" if event.kind == "variable" else words.term(event.kind), "muted"),
    ]
