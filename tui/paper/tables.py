"""A day as plain tables of typed values, which a page, a workbook and a CSV file can all be made from."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, time
from decimal import Decimal

from msgspec import Struct

from skontro.core.day import CATEGORIES
from skontro.core.market import events as ev
from skontro.core.market.moment import Moment, date_of, time_text
from skontro.core.market.price import decimal_text
from skontro.core.room.outcome import final_results
from skontro.core.room.timeline import Timeline

from ..reports.board import Board, standing_prices
from ..reports.decisions import decision_cells
from ..reports.ledger import Ledger, Schlussnote, party
from ..text.narration import terms_text
from ..text.words import Words, plain

Value = str | int | Decimal | date | time | None


class ReportTable(Struct, frozen=True):
    title: str
    headings: list[str]
    rows: list[tuple[Value, ...]]


def number(millionths: int | None) -> Decimal | None:
    return None if millionths is None else Decimal(decimal_text(millionths))


def when(moment: Moment) -> tuple[date, time]:
    return date_of(moment), time.fromisoformat(time_text(moment))


def report_table(words: Words, title: str, columns: str, rows: Sequence[tuple[Value, ...]]) -> ReportTable:
    cleaned = [tuple(plain(value) if isinstance(value, str) else value for value in row) for row in rows]
    return ReportTable(
        words(f"paper.{title}"),
        [words(f"column.{name}") if name != "_" else "" for name in columns.split()],
        cleaned,
    )


def day_tables(timeline: Timeline, words: Words) -> list[ReportTable]:
    tables = [
        _kursblatt(timeline, words),
        _prices(timeline, words),
        _orders(timeline, words),
        trades(timeline, words),
        _notes(timeline, words),
    ]
    result = next(iter(final_results(timeline).values()), None)
    if result is None or not result.decisions:
        return tables
    decisions: list[tuple[Value, ...]] = [
        (*when(d.at), *decision_cells(d, timeline.day, words)[1:]) for d in result.decisions
    ]
    scores = [
        (words.term(f"category.{name}"), weight, result.shares[name]) for name, weight in CATEGORIES.items()
    ]
    return [
        *tables,
        report_table(
            words, "score", "category weight per-cent", [*scores, (words("paper.total"), None, result.score)]
        ),
        report_table(words, "decisions", "date time _ yours right paragraph", decisions),
    ]


def trades(timeline: Timeline, words: Words) -> ReportTable:
    rows: list[tuple[Value, ...]] = []
    for note in _standing_notes(timeline):
        t = note.trade
        names = party(t, t.buy, t.buyer, words), party(t, t.sell, t.seller, words)
        rows.append(
            (t.number, *when(t.at), t.symbol, t.qty, number(t.price), number(t.value), *names, t.settles)
        )
    return report_table(words, "trades", "number date time symbol qty price value buyer seller settles", rows)


def _standing_notes(timeline: Timeline) -> list[Schlussnote]:
    return [note for note in Ledger(timeline.events).notes.values() if not note.undone]


def _notes(timeline: Timeline, words: Words) -> ReportTable:
    """A Schlussnote goes to each side of a trade."""
    rows: list[tuple[Value, ...]] = []
    for note in _standing_notes(timeline):
        t = note.trade
        names = party(t, t.buy, t.buyer, words), party(t, t.sell, t.seller, words)
        for side, (name, other), fee in (
            ("buy", names, note.buyer_fee),
            ("sell", names[::-1], note.seller_fee),
        ):
            rows.append(
                (
                    t.number,
                    name,
                    words.term(side),
                    t.qty,
                    t.symbol,
                    number(t.price),
                    number(t.value),
                    number(fee),
                    other,
                    t.settles,
                )
            )
    return report_table(
        words, "notes", "number for side qty symbol price value fee counterparty settles", rows
    )


def _kursblatt(timeline: Timeline, words: Words) -> ReportTable:
    board = Board(timeline.day.instruments)
    rows: list[tuple[Value, ...]] = []

    def close_day() -> None:
        for listing in board.listings.values() if board.date else ():
            kinds = (listing.of_kind(kind) for kind in timeline.day.rules.customs.main_prices)
            prices = [
                part
                for n in kinds
                for part in ((number(n.price), " ".join((n.suffix, *n.notes))) if n else (None, ""))
            ]
            rows.append(
                (board.date, listing.instrument.name, number(listing.previous), *prices, listing.volume)
            )

    for event in timeline.events:
        if isinstance(event, ev.DayStarted):
            close_day()
        board.note(event)
    close_day()
    return report_table(
        words,
        "kursblatt",
        f"date security previous {' _ '.join(timeline.day.rules.customs.main_prices)} _ volume",
        rows,
    )


def _prices(timeline: Timeline, words: Words) -> ReportTable:
    rows: list[tuple[Value, ...]] = [
        (*when(e.at), e.symbol, words.term(e.kind), number(e.price), " ".join((e.suffix, *e.notes)), e.volume)
        for e in standing_prices(timeline.events)
    ]
    return report_table(words, "prices", "date time symbol kind price _ volume", rows)


def _orders(timeline: Timeline, words: Words) -> ReportTable:
    filled: Counter[str] = Counter()
    for note in _standing_notes(timeline):
        filled.update({note.trade.buy: note.trade.qty, note.trade.sell: note.trade.qty})
    rows: list[tuple[Value, ...]] = [
        (
            *when(e.at),
            e.id,
            e.by or "",
            words.term(e.side),
            e.qty,
            e.symbol,
            number(e.limit),
            terms_text(e.options, e.stop, e.until, words),
            filled[e.id],
        )
        for e in timeline.events
        if isinstance(e, ev.Accepted)
    ]
    return report_table(words, "orders", "date time order by side qty symbol limit terms filled", rows)
