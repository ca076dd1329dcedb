"""A book as far as the viewer sees it: the floor's ladder, or the depth of an electronic market."""

from skontro.core.market.instrument import Model
from skontro.core.market.price import Price
from skontro.core.market.terms import Side
from skontro.core.market.views import BookView, DepthRow, InstrumentView

from ...control.display import Display
from ...reports.ladder import COLUMNS, row_cells, waiting_notes
from ...text.narration import limit_text
from ...text.words import Words
from . import Part
from .forms import typed

DEPTH = 5
SUMS = ("demand", "supply", "volume")


def ladder(display: Display, words: Words) -> Part:
    book, here, found = display.view.book, display.instrument, display.view.book.indication
    columns = [name for name in COLUMNS if display.view.shows_answer or name not in SUMS]
    band, anchor = here.spanne or here.taxe, display.anchor or 0
    prices = [row.price for row in book.ladder if row.price]
    notes = waiting_notes(book, words)
    alerted = dict.fromkeys(words.order(each, display.channels.owners.get(each)) for each in book.alerts)
    notes += [words("screen.aside.alerts", orders=", ".join(alerted))] if alerted else []
    if found and book.ladder:
        turnover = words("screen.turnover" if found.volume else "screen.no-turnover", volume=found.volume)
        notation = words.notation(found.price, found.suffix)
        notes.insert(0, f"{words('screen.as-it-stands')}: {notation}, {turnover}")
    return {
        "title": f"Skontro {here.symbol}",
        "columns": columns,
        "head": [words(f"column.{name}") for name in columns],
        "rows": [
            {
                "price": row.price,
                "cells": [
                    text for name, text in zip(COLUMNS, row_cells(row, words), strict=True) if name in columns
                ],
                "wins": bool(found and found.volume and row.price == found.price),
                "quoted": bool(band and row.price and row.price in band),
            }
            for row in book.ladder
        ],
        "picked": display.focus.picked,
        "middle": min(prices, key=lambda price: abs(price - anchor), default=None),
        "empty": words("screen.empty-book"),
        "notes": notes,
    }


def depth(book: BookView, here: InstrumentView, model: Model, words: Words) -> Part | None:
    if here.has_steps or model is Model.QUOTRIX:
        return None
    most = max((row.qty for side in Side for row in book.depth(side)[:DEPTH]), default=0) or 1
    return {
        "title": words("page.depth", symbol=here.symbol),
        "sides": {
            str(side): {
                "head": [words("column.qty"), words(f"column.{name}")],
                "rows": [_level(row, side, most, words) for row in book.depth(side)[:DEPTH]],
            }
            for side, name in zip(Side, ("bid", "ask"), strict=True)
        },
        "empty": words("screen.empty-book" if book.is_seen else "screen.xetra.closed-book"),
        "notes": [*_indication(book, words), *waiting_notes(book, words)],
    }


def _level(row: DepthRow, side: Side, most: int, words: Words) -> Part:
    return {
        "qty": words.qty(row.qty) + (f" (+{words.qty(row.unseen)})" if row.unseen else ""),
        "price": limit_text(side, row.price, words),
        "typed": typed(row.price, words),
        "share": 100 * row.qty // most,
    }


def _indication(book: BookView, words: Words) -> list[str]:
    found = book.indication
    price: Price | None = found.price if found else None
    if found is None or price is None:
        return []
    volume = f" × {words.qty(found.volume)}" if found.volume else ""
    notes = [f"{words('screen.xetra.indicative')} {words.price(price)}{volume}"]
    if found.surplus:
        side = Side.BUY if found.surplus > 0 else Side.SELL
        notes.append(words(f"screen.xetra.surplus-{side}", qty=abs(found.surplus)))
    return notes
