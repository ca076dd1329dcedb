"""The book of each security in an order table, with the tick and the last price that a day needs for it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from math import gcd
from pathlib import PurePath
from typing import NamedTuple

from msgspec.structs import replace

from ..day import TableReading
from ..explanation import Laddered
from ..floor.price.calculation import Calculation
from ..market.commands import Enter
from ..market.instrument import Instrument, Kind
from ..market.order_ids import NamedIds, OrderIds
from ..market.price import Price, round_down, round_up
from ..marketplace import marketplace
from ..rules.rulebook import Rulebook
from . import limits
from .faults import Fault, Faults, InputError, Place
from .instruments import BY_AUCTION_ALONE, DEFAULT_TICK
from .order_syntax import UNLIMITED
from .script import Script, check_ids
from .tables.one_price import check_orders
from .tables.orders import OrderTable, read_sheet
from .tables.sheet import TableTerms
from .tables.structure import RawTable
from .text_file import one_line

NAMELESS = "AKTIE"
SYMBOL_LENGTH = 6

Row = tuple[Place, Enter]


class Book(NamedTuple):
    instrument: Instrument
    rows: list[Row]
    """In the order of their arrival."""
    result: Laddered
    is_last_assumed: bool


def outcome_of(result: Laddered) -> tuple[Price | None, int, str]:
    return result.price, result.volume, result.suffix if isinstance(result, Calculation) else ""


def title_of(file: str) -> str:
    return one_line(PurePath(file).stem).replace("_", " ").strip() or NAMELESS


def read_books(data: bytes, file: str, rules: Rulebook, terms: TableTerms) -> tuple[list[Book], TableReading]:
    """Raises a Fault or InputError."""
    model = next((model for model in rules.models if model in BY_AUCTION_ALONE), None)
    if model is None:
        raise Fault("table-needs-auction", name=rules.name)
    blank = Instrument(
        symbol="", name="", kind=Kind.SHARE, model=model, tick=DEFAULT_TICK, lot=1, last=terms.last
    )
    sheet, faults = read_sheet(data, file, terms.sheet, terms.hints), Faults()
    shares = _securities(sheet, file, blank)
    if len(shares) > 1 and terms.last:
        raise Fault("last-for-several")
    table = OrderTable(sheet, file, None, shares if len(shares) > 1 else [blank], faults)
    rows = [(place, order) for place, order in table.script if isinstance(order, Enter)]
    check_ids(Script.of(rows), faults)
    faults.raise_any()
    if not rows:
        raise Fault("table-without-orders")
    currencies = [table.currency_of(share.symbol) for share in (shares if len(shares) > 1 else [blank])]
    if len(shares) <= 1:
        share = shares[0] if shares else replace(blank, symbol=NAMELESS, name=table.name or title_of(file))
        shares = [replace(share, last=terms.last or table.reading.last)]
    shares = [
        share if currency in ("", rules.currency) else replace(share, currency=currency)
        for share, currency in zip(shares, currencies, strict=True)
    ]
    ids = OrderIds(NamedIds([order for _, order in rows]))
    by_symbol: dict[str, list[Row]] = {share.symbol: [] for share in shares}
    for place, order in rows:
        symbol = order.symbol or shares[0].symbol
        # The day has a date of its own, on which every order is valid.
        options = replace(order.options, until=None) if order.options.until else order.options
        named = replace(order, symbol=symbol, id=ids.claim(order.id, ""), options=options)
        by_symbol[symbol].append((place, named))
    tick = terms.tick or table.reading.tick
    books = [_book(share, by_symbol[share.symbol], rules, tick) for share in shares]
    assumed = tuple(book.instrument.symbol for book in books if book.is_last_assumed)
    return books, replace(table.reading, assumed=assumed)


def _securities(sheet: RawTable, file: str, blank: Instrument) -> list[Instrument]:
    """Those that the rows name. The reader tells of each one that it does not know yet."""
    found: dict[str, Instrument] = {}
    while len(found) <= limits.INSTRUMENTS:
        faults = Faults()
        with suppress(InputError):  # The reading that follows tells of its faults.
            OrderTable(sheet, file, None, [*found.values()] or [replace(blank, symbol="\0")], faults)
        known = len(found)
        for name in (str(fault.values["word"]) for fault in faults.found if fault.code == "unknown-symbol"):
            if name.casefold() not in found:
                symbol = _symbol_for(name, {share.symbol.casefold() for share in found.values()})
                found[name.casefold()] = replace(blank, symbol=symbol, name=name)
        if len(found) == known or len(faults.found) < limits.FAULTS:
            return [*found.values()]
    raise Fault("too-many-instruments", most=limits.INSTRUMENTS)


def _symbol_for(name: str, taken: set[str]) -> str:
    stem = (re.findall(r"\w+", name) or [NAMELESS])[0].upper()[:SYMBOL_LENGTH]
    symbols = (f"{stem}{number if number > 1 else ''}" for number in count(1))
    return next(symbol for symbol in symbols if symbol.casefold() not in (*taken, *UNLIMITED))


def _book(share: Instrument, rows: list[Row], rules: Rulebook, tick: Price | None) -> Book:
    rows = sorted(rows, key=lambda row: row[1].at)
    orders, market = [replace(order, at=0) for _, order in rows], marketplace(rules)
    named = [price for order in orders for price in (order.limit, order.options.stop) if price]
    share = replace(share, tick=tick or gcd(DEFAULT_TICK, *named))
    check_orders(rows, share, rules, Faults())
    result = market.one_price(orders, share, None)
    if share.last is None and named:
        for last in _round_prices_near(result.price or sorted(named)[len(named) // 2], share.tick):
            tried = market.one_price(orders, replace(share, last=last), None)
            if outcome_of(tried) == outcome_of(result) and not (
                isinstance(tried, Calculation) and tried.sign
            ):
                return Book(replace(share, last=last), rows, tried, is_last_assumed=True)
    return Book(share, rows, result, is_last_assumed=False)


def _round_prices_near(price: Price, tick: Price) -> Iterator[Price]:
    """Within two per cent. The price itself comes last, as it would give the answer away."""
    step = round_up(10 ** (len(str(price // 50)) - 1), tick)
    yield from filter(None, (round_down(price - 1, step), round_up(price + 1, step), price))
