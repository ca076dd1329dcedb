"""The Skontroführer's own book: positions, result, fees, Aufgaben and the Sicherheitsrahmen."""

from msgspec import Struct
from rich.console import Group, RenderableType
from rich.text import Text

from skontro.core.market.price import Money, percent
from skontro.core.rules.fees import value_of
from skontro.core.training.session import Session

from ..text.words import Words
from .board import Board
from .tables import cells, table


class Holding(Struct, frozen=True):
    symbol: str
    position: int
    result: Money
    """With the position valued at the last price."""
    fees: Money


def holdings(session: Session, board: Board) -> list[Holding]:
    found = []
    for symbol, account in session.own_book.accounts.items():
        listing = board.listings[symbol]
        value = value_of(account.position, listing.last or 0, listing.instrument.kind, session.day.rules)
        found.append(Holding(symbol, account.position, account.cash + value, account.fees))
    return found


def frame_text(session: Session, words: Words) -> str:
    used, frame = session.own_book.frame_used, session.day.rules.security_frame
    return words("screen.frame", used=used, frame=frame, share=percent(used, frame or 1))


def own_book_report(session: Session, board: Board, words: Words) -> RenderableType:
    positions = table(words, "symbol< position result fees")
    for holding in holdings(session, board):
        texts = (
            holding.symbol,
            words.qty(holding.position),
            words.money(holding.result),
            words.money(holding.fees),
        )
        positions.add_row(*cells(texts, ("bold",)))
    aufgaben = table(words, "aufgabe< time symbol< side< qty price")
    for aufgabe in session.own_book.aufgaben.values():
        what = words.term(aufgabe.side), words.qty(aufgabe.qty), words.price(aufgabe.price)
        aufgaben.add_row(
            *cells((aufgabe.id, words.time(aufgabe.opened_at), aufgabe.symbol, *what), ("bold", "muted"))
        )
    tables = [part for filled in (positions, aufgaben) if filled.rows for part in (filled, Text())]
    return Group(*tables, Text(frame_text(session, words), "muted"))
