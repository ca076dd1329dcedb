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
from skontro.core.training.take import Take

from ..reports.board import Board, take_out
from ..reports.debrief import decision_cells
from ..reports.kursblatt import price_columns
from ..reports.ledger import Ledger, Schlussnote, party
from ..text.narration import terms_text
from ..text.words import Words, plain

Value = str | int | Decimal | date | time | None


class Sheet(Struct, frozen=True):
    title: str
    headings: list[str]
    rows: list[tuple[Value, ...]]


def number(millionths: int | None) -> Decimal | None:
    return None if millionths is None else Decimal(decimal_text(millionths))


def when(moment: Moment) -> tuple[date, time]:
    return date_of(moment), time.fromisoformat(time_text(moment))


def sheet(words: Words, title: str, columns: str, rows: Sequence[tuple[Value, ...]]) -> Sheet:
    cleaned = [tuple(plain(value) if isinstance(value, str) else value for value in row) for row in rows]
    return Sheet(
        words(f"paper.{title}"),
        [words(f"column.{name}") if name != "_" else "" for name in columns.split()],
        cleaned,
    )


def day_sheets(take: Take, words: Words) -> list[Sheet]:
    sheets = [
        _kursblatt(take, words),
        _prices(take, words),
        _orders(take, words),
        trades(take, words),
        _notes(take, words),
    ]
    examiner = take.session.examiner
    decisions: list[tuple[Value, ...]] = [
        (date_of(d.at), when(d.at)[1], *decision_cells(d, take.day, words)[1:]) for d in examiner.decisions
    ]
    if decisions:
        scores = [
            (words.term(f"category.{name}"), weight, examiner.share(name))
            for name, weight in CATEGORIES.items()
        ]
        sheets.append(
            sheet(
                words,
                "score",
                "category weight per-cent",
                [*scores, (words("paper.total"), None, examiner.score)],
            )
        )
        sheets.append(sheet(words, "decisions", "date time _ yours right paragraph", decisions))
    return sheets


def class_sheet(takes: Sequence[tuple[str, Take]], words: Words) -> Sheet:
    """One row for each recording, under its trainee's name, and the class's mean."""
    marks = [[t.session.examiner.score, *map(t.session.examiner.share, CATEGORIES)] for _, t in takes]
    given = [[mark for mark in column if mark is not None] for column in zip(*marks, strict=True)]
    means = [round(Decimal(sum(column)) / len(column), 1) if column else None for column in given]
    rows: list[tuple[Value, ...]] = [
        (name, words.prose(t.day.title), *row) for (name, t), row in zip(takes, marks, strict=True)
    ]
    table = sheet(words, "class", "trainee day score", [*rows, (words("paper.mean"), "", *means)])
    table.headings.extend(words.term(f"category.{name}") for name in CATEGORIES)
    return table


def trades(take: Take, words: Words) -> Sheet:
    rows: list[tuple[Value, ...]] = []
    for note in _standing_notes(take):
        t = note.trade
        names = party(t, t.buy, t.buyer, words), party(t, t.sell, t.seller, words)
        rows.append(
            (t.number, *when(t.at), t.symbol, t.qty, number(t.price), number(t.value), *names, t.settles)
        )
    return sheet(words, "trades", "number date time symbol qty price value buyer seller settles", rows)


def _standing_notes(take: Take) -> list[Schlussnote]:
    ledger = Ledger()
    for event in take.events:
        ledger.note(event)
    return [note for note in ledger.notes.values() if not note.undone]


def _notes(take: Take, words: Words) -> Sheet:
    """A Schlussnote goes to each side of a trade."""
    rows: list[tuple[Value, ...]] = []
    for note in _standing_notes(take):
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
    return sheet(words, "notes", "number for side qty symbol price value fee counterparty settles", rows)


def _kursblatt(take: Take, words: Words) -> Sheet:
    board = Board(take.day.instruments)
    rows: list[tuple[Value, ...]] = []

    def close_day() -> None:
        for listing in board.listings.values() if board.date else ():
            kinds = (listing.of_kind(kind) for kind in price_columns(take.day.rules))
            prices = [
                part
                for n in kinds
                for part in ((number(n.price), " ".join((n.suffix, *n.notes))) if n else (None, ""))
            ]
            rows.append(
                (board.date, listing.instrument.name, number(listing.previous), *prices, listing.volume)
            )

    for event in take.events:
        if isinstance(event, ev.DayStarted):
            close_day()
        board.note(event)
    close_day()
    return sheet(
        words,
        "kursblatt",
        f"date security previous {' _ '.join(price_columns(take.day.rules))} _ volume",
        rows,
    )


def standing_prices(take: Take) -> list[ev.Priced]:
    prices: list[ev.Priced] = []
    for event in take.events:
        if isinstance(event, ev.Priced):
            prices.append(event)
        elif isinstance(event, ev.Corrected):
            del prices[max(place for place, price in enumerate(prices) if price.symbol == event.symbol)]
        elif isinstance(event, ev.Annulled):
            take_out(prices, event)
    return prices


def _prices(take: Take, words: Words) -> Sheet:
    rows: list[tuple[Value, ...]] = [
        (*when(e.at), e.symbol, words.term(e.kind), number(e.price), " ".join((e.suffix, *e.notes)), e.volume)
        for e in standing_prices(take)
    ]
    return sheet(words, "prices", "date time symbol kind price _ volume", rows)


def _orders(take: Take, words: Words) -> Sheet:
    filled: Counter[str] = Counter()
    for note in _standing_notes(take):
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
        for e in take.events
        if isinstance(e, ev.Accepted)
    ]
    return sheet(words, "orders", "date time order by side qty symbol limit terms filled", rows)
