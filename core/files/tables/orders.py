"""An order table's rows as commands."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import cached_property
from itertools import islice
from typing import Any

from msgspec.structs import replace

from ...day import TableReading
from ...market.commands import Enter
from ...market.instrument import Instrument
from ...market.moment import Moment, midnight
from ...market.price import Price
from ...market.terms import Side
from ..faults import Fault, Faults, Place
from ..line import Line, Vocabulary, split_words
from ..number_style import is_ambiguous
from ..order_syntax import UNLIMITED, order_fields
from ..script import Placed, later_trading_day, open_day
from ..text_file import WORKBOOK_MARKS
from ..values import parse_date, parse_price, split_currency
from .body import Record
from .cells import NOTHING, bare_limit, date_and_time, is_unlimited, option_words, side_of, time_of, unsigned
from .delimited import read_delimited
from .facts import prices_in, sure_fact
from .figures import Figures
from .notes import Note
from .reading import reading_of
from .securities import Securities
from .sheet import NO_HINTS, Cells, Hints
from .structure import RawTable
from .titles import currency_in, name_in
from .totals import Entry, without_totals

UNREAD_NAMED = 3


def read_sheet(data: bytes, file: str, sheet_name: str | None = None, hints: Hints = NO_HINTS) -> RawTable:
    if data.startswith(WORKBOOK_MARKS):
        from .workbook import read_workbook  # Its libraries are slow to load.

        return read_workbook(data, file, sheet_name, hints)
    return read_delimited(data, file, hints)


class OrderTable:
    """Without a first day its dates only order the rows, and any will do."""

    def __init__(
        self,
        sheet: RawTable,
        file: str,
        first_day: date | None,
        instruments: Sequence[Instrument],
        faults: Faults,
    ) -> None:
        self.script: list[Placed] = []
        self._sheet, self._file, self._faults = sheet, file, faults
        self._records = [record for block in sheet.blocks for record in block.records]
        self._securities = Securities(instruments)
        self._has_s = any(cell in ("s", "S") for cell in self._column("side"))
        self._currencies: dict[str, str] = {}
        self._first_day = first_day
        self._day = first_day or date.min
        self._days = {self._day}
        self._has_had_time = False
        self._totals = ""
        self._unread: tuple[tuple[int, str], ...] = ()
        self._read_numbers(instruments)
        self._read_orders()

    @property
    def reading(self) -> TableReading:
        times = [command.at for _, command in self.script if isinstance(command, Enter)]
        marks = self._figures.style.marks
        reading = reading_of(self._sheet, self._file, times, marks, self._totals, self._last, self._tick)
        return replace(reading, unread_prices=self._unread)

    @property
    def name(self) -> str:
        """Of its one security, if a title gives it."""
        return name_in([note for note in self._sheet.notes if note.line < self._sheet.blocks[0].layout.line])

    def currency_of(self, symbol: str) -> str:
        """By its limits, or else by the headers, or else by the lines around them."""
        headers = (column.text for block in self._sheet.blocks for column in block.layout.columns)
        notes = (note.text for note in self._sheet.notes)
        return next(filter(None, map(currency_in, ([self._currencies.get(symbol, "")], headers, notes))), "")

    def _column(self, *roles: str) -> Iterator[str]:
        return (record.cells[role] for role in roles for record in self._records if role in record.cells)

    def _read_numbers(self, instruments: Sequence[Instrument]) -> None:
        """The decimal mark, and the last price and tick that stand around the table."""
        sheet = self._sheet
        last_prices = {instrument.symbol: instrument.last for instrument in instruments}
        notes = [*sheet.notes, *(note for block in sheet.blocks for note in block.asides)]
        said = {
            name: [(note.line, text) for note in notes if (text := note.fact(name))]
            for name in ("last", "tick")
        }
        sure_lines = {note.line for note in notes if sure_fact(note.text, "last")}
        sure = [(line, text) for line, text in said["last"] if line in sure_lines]
        sure += [(r.line, r.cells["last"]) for r in self._records if r.cells.get("last", "") not in NOTHING]
        said["last"] = sure or said["last"]
        limits = [*self._column("limit", "stop")]
        worded = [bare_limit(cell, side) for cell in set(limits) if not cell[:1].isdigit() for side in Side]
        self._figures = Figures(
            [*limits, *worded, *(text for found in said.values() for _, text in found)],
            self._column("qty", "nominal"),
            [last for last in last_prices.values() if last],
            sheet.separator,
            sheet.hints,
        )
        self._vocabulary = Vocabulary(last_prices, last_prices, self._figures.style)
        self._last = self._tick = None
        if len(instruments) == 1:
            only = instruments[0]
            # What the user has given wins, so the table's own need not be clear then.
            faults = self._faults if sure and not only.last else Faults()
            self._last = self._fact(said["last"], self._middle_limit, faults)
            self._tick = self._fact(said["tick"], None, Faults())
            last_prices[only.symbol] = only.last or self._last
            if not last_prices[only.symbol]:
                comments = (one.comment for block in sheet.blocks for one in block.skipped if one.comment)
                self._unread = tuple(islice(self._prices_near_limits([*notes, *comments]), UNREAD_NAMED))

    def _prices_near_limits(self, notes: list[Note]) -> Iterator[tuple[int, str]]:
        """Each could be a last price in words that were not understood."""
        for note in notes[:100]:
            for text in prices_in(note.text):
                near = self._middle_limit
                price = Faults().attempt(Place(""), self._figures.price, text, near)
                if price and (not near or near < 2 * price < 4 * near):
                    yield note.line, text

    def _fact(self, said: list[tuple[int, str]], near: Price | None, faults: Faults) -> Price | None:
        found: dict[Price, str] = {}
        for line, text in {text: (line, text) for line, text in said[:100]}.values():
            with faults.at(Place(self._file, line)):
                found.setdefault(self._figures.price(split_currency(text)[0], near), text)
                if len(found) > 1:
                    raise Fault("two-last-prices", first=next(iter(found.values())), text=text)
        return next(iter(found)) if len(found) == 1 else None

    def _read_orders(self) -> None:
        count = len(self._faults.found)
        for fault in (fault for block in self._sheet.blocks for fault in block.faults):
            self._faults.add(fault, Place(self._file))
        _tell_ids_apart(self._sheet)
        entries: list[Entry] = []
        for block in self._sheet.blocks:
            self._has_had_time = False
            entries += filter(None, map(self._entry, block.records))
        is_list = all("side" in block.layout.strips[0].columns for block in self._sheet.blocks)
        may_be_totals = not is_list or self._sheet.hints.totals or any(entry.total for entry in entries)
        if may_be_totals and len(self._faults.found) == count and len({e.order.symbol for e in entries}) == 1:
            with self._faults.at(Place(self._file)):
                entries, self._totals = without_totals(entries, self._sheet)
        elif self._sheet.hints.totals and len(self._faults.found) == count and entries:
            self._faults.add(Fault("totals-of-several"), entries[0].place)
        self.script += [(entry.place, entry.order) for entry in entries]

    def _entry(self, record: Record) -> Entry | None:
        """Reads every cell, so that a row with two faults tells both."""
        place, row = Place(self._file, record.line), record.cells
        attempt, count = self._faults.attempt, len(self._faults.found)
        instrument = attempt(place, self._securities.meant_by, row)
        symbol = instrument.symbol if instrument else ""
        at = attempt(place, self._moment, place, row)
        side = record.side or attempt(place, side_of, row["side"], self._has_s)
        qty = attempt(place, self._qty, row, side)
        limit = attempt(place, self._limit, bare_limit(row["limit"], side), symbol)
        options = attempt(place, self._options, row, symbol) or {}
        if len(self._faults.found) > count or at is None or not side or not qty:
            return None
        beside = {}
        for role in row.keys() & {"turnover", "total"}:
            with suppress(Fault):
                beside[role] = self._figures.qty(row[role])
        return Entry(place, Enter(at, symbol, side, qty, limit, **options), record.strip.total, beside)

    def _qty(self, row: Cells, side: Side | None) -> int:
        """Shares go under Stück and bonds under Nominal, and a table may have both."""
        amounts = {
            self._figures.qty(unsigned(row[name], side))
            for name in ("qty", "nominal")
            if row.get(name, "") not in NOTHING
        }
        if len(amounts) != 1:
            raise Fault("two-quantities" if amounts else "missing-qty")
        return amounts.pop()

    def _moment(self, place: Place, row: Cells) -> Moment:
        """A date holds until the next one."""
        day, time = date_and_time(row.get("time", ""))
        if row.get("date"):
            day, its_time = date_and_time(row["date"])
            day, time = day or row["date"], time or (its_time if day else "")
        if day:
            self._day = later_trading_day(day, self._first_day) if self._first_day else parse_date(day)
            if self._first_day and self._day not in self._days:
                self.script.append((place, open_day(self._day, self._days, place, self._faults)))
        if not time and self._has_had_time:
            raise Fault("missing-time")
        self._has_had_time = bool(time)
        return midnight(self._day) + (time_of(time) if time else 0)

    def _limit(self, cell: str, symbol: str) -> Price | None:
        if is_unlimited(cell):
            return None
        number, currency = split_currency(cell)
        if currency and self._currencies.setdefault(symbol, currency) != currency:
            raise Fault("two-currencies", text=cell, first=self._currencies[symbol])
        if is_ambiguous(number):
            return self._figures.price(number, self._vocabulary.last_prices.get(symbol) or self._middle_limit)
        try:
            return parse_price(number)
        except Fault as fault:
            raise fault.suggesting(cell, UNLIMITED) from None

    def _options(self, row: Cells, symbol: str) -> dict[str, Any]:
        words = [
            f"{name}={row[name]}"
            for name in ("id", "by", "stop", "until")
            if row.get(name, "") not in NOTHING
        ]
        if row.get("options", "") not in NOTHING:
            words += split_words(option_words(row["options"]))
        try:
            return order_fields(Line(words, 0, self._vocabulary, symbol)) if words else {}
        except Fault as fault:
            if fault.code in ("stray-word", "unknown-symbol"):
                raise Fault("unknown-option", word=fault.values["word"]) from fault
            raise

    @cached_property
    def _middle_limit(self) -> Price | None:
        """Stands in for a last price, if the table is about one instrument."""
        numbers = {split_currency(cell)[0] for cell in self._column("limit")}
        faults = Faults()
        plain = [number for number in numbers if number[:1].isdigit() and not is_ambiguous(number)]
        prices = sorted(
            filter(None, (faults.attempt(Place(""), parse_price, n) for n in sorted(plain)[:100]))
        )
        return prices[len(prices) // 2] if prices and self._vocabulary.only is not None else None


def _tell_ids_apart(sheet: RawTable) -> None:
    """Lists side by side or one below the other may each count from 1. Then they become K1 and V1."""
    records = [record for block in sheet.blocks for record in block.records if record.cells.get("id")]
    buys, sells = ({record.cells["id"] for record in records if record.side is side} for side in Side)
    for record in records if buys & sells else ():
        record.cells["id"] = ("K" if record.side is Side.BUY else "V") + record.cells["id"]
