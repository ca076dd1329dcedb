"""The day's paperwork: a Schlussnote for each trade, and the Limitkontrollsystem's log."""

from collections.abc import Sequence

from msgspec import Struct
from rich.console import RenderableType
from rich.text import Text

from skontro.core.market.events import Event, FeeCharged, Logged, Traded, TradeUndone
from skontro.core.market.price import Money

from ..text.words import Words
from .tables import cells, table


class Schlussnote(Struct):
    trade: Traded
    buyer_fee: Money = 0
    """A fee is for an order at one price. It stands on the last of that order's notes."""
    seller_fee: Money = 0
    undone: bool = False


class Ledger:
    def __init__(self) -> None:
        self.notes: dict[int, Schlussnote] = {}
        self.limit_log: list[Logged] = []
        self._latest: dict[str, Schlussnote] = {}

    def note(self, event: Event) -> None:
        if isinstance(event, Traded):
            self.notes[event.number] = self._latest[event.buy] = self._latest[event.sell] = Schlussnote(event)
        elif isinstance(event, FeeCharged) and event.amount > 0:
            note = self._latest[event.id]
            setattr(note, "buyer_fee" if note.trade.buy == event.id else "seller_fee", event.amount)
        elif isinstance(event, TradeUndone):
            self.notes[event.number].undone = True
        elif isinstance(event, Logged):
            self.limit_log.append(event)


def party(trade: Traded, order_id: str, name: str | None, words: Words) -> str:
    if trade.dealing and order_id == trade.dealer:
        return words.term(f"option.{trade.dealing}")
    return name or f"#{order_id}"


def schlussnoten(ledger: Ledger, words: Words, newest: int | None = None) -> RenderableType:
    notes = list(ledger.notes.values())
    if not notes:
        return Text(words("screen.no-trades"), "muted")
    sheet = table(words, "number time security< qty price value buyer< seller< settles")
    for note in notes[: -newest - 1 : -1] if newest else notes:
        trade = note.trade
        sides = ((trade.buy, trade.buyer, note.buyer_fee), (trade.sell, trade.seller, note.seller_fee))
        parties = [
            party(trade, id_, name, words) + (f" ({words.money(fee)})" if fee else "")
            for id_, name, fee in sides
        ]
        texts = (
            *(
                str(trade.number),
                words.time(trade.at)[:5],
                trade.symbol,
                words.qty(trade.qty),
                words.price(trade.price),
            ),
            *(
                words.money(trade.value),
                *parties,
                words("screen.undone") if note.undone else words.day(trade.settles),
            ),
        )
        sheet.add_row(
            *cells(texts, ("muted", "muted", "bold", "", "", "", "buy", "sell")),
            style="strike" if note.undone else "",
        )
    sheet.caption = (
        Text(words("screen.fees-in-brackets"), "muted")
        if any(n.buyer_fee or n.seller_fee for n in notes)
        else None
    )
    return sheet


def limit_log(entries: Sequence[Logged], words: Words) -> RenderableType:
    if not entries:
        return Text(words("screen.empty-log"), "muted")
    sheet = table(words, "symbol< order< alerted executed <")
    for entry in entries:
        times = (words.time(moment) if moment else "–" for moment in (entry.alerted, entry.executed))
        texts = (entry.symbol, entry.id, *times, words("screen.late") if entry.late else "")
        sheet.add_row(*cells(texts, ("bold", "", "", "", "error")))
    return sheet
