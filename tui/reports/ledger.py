"""The day's paperwork: a Schlussnote for each trade, and the Limitkontrollsystem's log."""

from collections.abc import Iterable, Mapping, Sequence

from msgspec import Struct
from rich.console import Group, RenderableType
from rich.text import Text

from skontro.core.market.events import Accepted, Event, FeeCharged, Logged, Traded, TradeUndone
from skontro.core.market.price import Money

from ..text.order_ids import shown_id
from ..text.words import Words
from .tables import cells, table


class Schlussnote(Struct):
    trade: Traded
    buyer_fee: Money = 0
    """A fee is for an order at one price. It stands on the last of that order's notes."""
    seller_fee: Money = 0
    undone: bool = False


class Ledger:
    def __init__(self, events: Iterable[Event] = ()) -> None:
        self.notes: dict[int, Schlussnote] = {}
        self.limit_log: list[Logged] = []
        self.owners: dict[str, str] = {}
        self._latest: dict[str, Schlussnote] = {}
        for event in events:
            self.note(event)

    def note(self, event: Event) -> None:
        if isinstance(event, Traded):
            self.notes[event.number] = self._latest[event.buy] = self._latest[event.sell] = Schlussnote(event)
        elif isinstance(event, Accepted) and event.by:
            self.owners[event.id] = event.by
        elif isinstance(event, FeeCharged) and event.amount > 0 and event.id in self._latest:
            note = self._latest[event.id]
            setattr(note, "buyer_fee" if note.trade.buy == event.id else "seller_fee", event.amount)
        elif isinstance(event, TradeUndone) and event.number in self.notes:
            self.notes[event.number].undone = True
        elif isinstance(event, Logged):
            self.limit_log.append(event)


def party(trade: Traded, order_id: str, name: str | None, words: Words) -> str:
    if trade.dealing and order_id == trade.dealer:
        return words.term(f"option.{trade.dealing}")
    return name or (f"#{order_id}" if order_id else words.term("anonymous"))


def schlussnoten(ledger: Ledger, words: Words, newest: int | None = None) -> RenderableType:
    notes = list(ledger.notes.values())
    if not notes:
        return Text(words("screen.no-trades"), "muted")
    return Group(*(_schlussnote(note, words) for note in (notes[: -newest - 1 : -1] if newest else notes)))


def _schlussnote(note: Schlussnote, words: Words) -> Text:
    trade = note.trade
    what = words("screen.note.what", symbol=trade.symbol, qty=trade.qty, price=trade.price, value=trade.value)
    when = words("screen.undone") if note.undone else words("screen.note.settles", day=trade.settles)
    text = Text.assemble(
        (f"{trade.number:>4}  {words.time(trade.at)}  ", "muted"), (what, "bold"), (f"  {when}", "muted")
    )
    sides = (
        ("buy", trade.buy, trade.buyer, note.buyer_fee),
        ("sell", trade.sell, trade.seller, note.seller_fee),
    )
    text.append("\n" + " " * 14)
    for side, order_id, name, fee in sides:
        text.append("  " + words(f"screen.note.{side}", name=party(trade, order_id, name, words)), side)
        text.append(f" {words('screen.note.fee', fee=fee)}" if fee else "", "muted")
    return text


def limit_log(entries: Sequence[Logged], owners: Mapping[str, str], words: Words) -> RenderableType:
    if not entries:
        return Text(words("screen.empty-log"), "muted")
    sheet = table(words, "symbol< order< alerted executed <")
    for entry in entries:
        times = (words.time(moment) if moment else "–" for moment in (entry.alerted, entry.executed))
        order = shown_id(entry.id, owners.get(entry.id)) or owners[entry.id]
        texts = (entry.symbol, order, *times, words("screen.late") if entry.late else "")
        sheet.add_row(*cells(texts, ("bold", "", "", "", "error")))
    return sheet
