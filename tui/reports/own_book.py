"""The Skontroführer's own book: positions, result, fees, Aufgaben and the Sicherheitsrahmen."""

from rich.console import Group, RenderableType
from rich.text import Text

from skontro.core.market.price import percent
from skontro.core.views import OwnBookView

from ..text.words import Words
from .tables import cells, table


def frame_text(book: OwnBookView, words: Words) -> str:
    return words(
        "screen.frame",
        used=book.frame_used,
        frame=book.frame,
        share=percent(book.frame_used, book.frame or 1),
    )


def position_text(position: int, words: Words) -> str:
    return f"{'+' if position > 0 else ''}{words.qty(position)}"


def own_book_report(book: OwnBookView, words: Words) -> RenderableType:
    positions = table(words, "symbol< position result fees")
    for holding in book.holdings:
        texts = (
            holding.symbol,
            words.qty(holding.position),
            words.money(holding.result),
            words.money(holding.fees),
        )
        positions.add_row(*cells(texts, ("bold",)))
    aufgaben = table(words, "aufgabe< time symbol< side< qty price")
    for aufgabe in book.aufgaben:
        what = words.term(aufgabe.side), words.qty(aufgabe.qty), words.price(aufgabe.price)
        aufgaben.add_row(
            *cells((aufgabe.id, words.time(aufgabe.opened_at), aufgabe.symbol, *what), ("bold", "muted"))
        )
    if book.frame is None:
        return positions
    tables = [part for filled in (positions, aufgaben) if filled.rows for part in (filled, Text())]
    return Group(*tables, Text(frame_text(book, words), "muted"))
