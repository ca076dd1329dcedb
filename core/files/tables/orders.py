"""An order table's rows as commands."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import Any

from ...day import TableReading
from ...market.commands import Enter
from ...market.instrument import Instrument
from ...market.moment import Moment, midnight
from ...market.price import Price
from ...market.terms import Side
from ..faults import Fault, Faults, Place
from ..line import Line, Vocabulary, split_words
from ..number_style import NumberStyle, is_ambiguous, marks_of_prices, marks_of_quantities
from ..order_syntax import UNLIMITED, order_fields
from ..script import Placed, later_trading_day, open_day
from ..text_file import ZIP_MARK
from ..values import parse_date, parse_price, parse_qty, split_currency
from .body import Body, Cells
from .cells import NOTHING, date_and_time, is_unlimited, pieces, side_of, time_of
from .delimited import read_delimited
from .securities import Securities
from .sheet import Exact, RawTable

USUAL_MARKS = {",": ".", ";": ","}
"""By separator: the decimal mark that goes with it."""


def read_sheet(data: bytes, file: str, sheet_name: str | None = None) -> RawTable:
    if data.startswith(ZIP_MARK):
        from .workbook import read_workbook  # openpyxl is slow to load.

        return read_workbook(data, file, sheet_name)
    return read_delimited(data, file)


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
        self._body = Body(sheet, file, faults)
        self._securities = Securities(instruments)
        self._style = NumberStyle(self._marks, USUAL_MARKS.get(sheet.separator, ""))
        last_prices = {instrument.symbol: instrument.last for instrument in instruments}
        self._vocabulary = Vocabulary(last_prices, last_prices, self._style)
        self._has_s = any(cell in ("s", "S") for cell in self._body.column("side"))
        self._currencies: dict[str, str] = {}
        self._first_day = first_day
        self._day = first_day or date.min
        self._days = {self._day}
        self._has_had_time = False
        for place, row in self._body.rows:
            try:
                self.script += [(place, order) for order in self._orders(place, row)]
            except Fault as fault:
                faults.add(fault, place)

    @property
    def reading(self) -> TableReading:
        sheet, header = self._sheet, self._sheet.header
        times = [command.at for _, command in self.script if isinstance(command, Enter)]
        return TableReading(
            file=self._file,
            encoding=sheet.encoding,
            separator=sheet.separator,
            sheet=sheet.name,
            header_line=header.line,
            is_ladder=header.is_ladder,
            columns={name: header.cells[index] for name, index in header.columns.items()},
            unused=tuple(header.unused),
            marks="".join(sorted(self._style.marks)),
            orders=len(times),
            passed_over=tuple(sorted(self._body.passed_over)),
            was_sorted=times != sorted(times),
        )

    def _orders(self, place: Place, row: Cells) -> Iterator[Enter]:
        """Reads every cell, so that a row with two faults tells both."""
        attempt, count = self._faults.attempt, len(self._faults.found)
        instrument = attempt(place, self._securities.meant_by, row)
        symbol = instrument.symbol if instrument else ""
        at = attempt(place, self._moment, place, row)
        limit = attempt(place, self._limit, row["limit"], symbol)
        amounts = self._amounts(place, row)
        options = attempt(place, self._options, row, symbol) or {}
        for side, qty in amounts:
            if len(self._faults.found) == count and at is not None and side and qty:
                yield Enter(at, symbol, side, qty, limit, **options)

    def _amounts(self, place: Place, row: Cells) -> list[tuple[Side | None, int | None]]:
        attempt = self._faults.attempt
        if not self._sheet.header.is_ladder:
            return [(attempt(place, side_of, row["side"], self._has_s), attempt(place, _qty, row))]
        cells = ((Side.BUY, pieces(row["buys"])), (Side.SELL, pieces(row["sells"])))
        return [
            (side, attempt(place, parse_qty, cell)) for side, cell in cells if cell not in (*NOTHING, "0")
        ]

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
            near = self._vocabulary.last_prices.get(symbol) or self._middle_limit
            number = self._style.plain(number, near)
        try:
            return parse_price(number)
        except Fault as fault:
            raise fault.suggesting(cell, UNLIMITED) from None

    def _options(self, row: Cells, symbol: str) -> dict[str, Any]:
        named = [
            f"{name}={row[name]}"
            for name in ("id", "by", "stop", "until")
            if row.get(name, "") not in NOTHING
        ]
        words = [*named, *split_words(row.get("options", ""))]
        return order_fields(Line(words, 0, self._vocabulary, symbol)) if words else {}

    def _marks(self) -> set[str]:
        prices = {cell for cell in self._body.column("limit", "stop") if not isinstance(cell, Exact)}
        amounts = {
            cell
            for cell in self._body.column("qty", "nominal", "buys", "sells")
            if not isinstance(cell, Exact)
        }
        return marks_of_prices(split_currency(cell)[0] for cell in prices) | marks_of_quantities(
            map(pieces, amounts)
        )

    @cached_property
    def _middle_limit(self) -> Price | None:
        """Stands in for a last price, if the table is about one instrument."""
        numbers = {split_currency(cell)[0] for cell in self._body.column("limit")}
        faults = Faults()
        plain = [number for number in numbers if number[:1].isdigit() and not is_ambiguous(number)]
        prices = sorted(
            filter(None, (faults.attempt(Place(""), parse_price, n) for n in sorted(plain)[:100]))
        )
        return prices[len(prices) // 2] if prices and self._vocabulary.only is not None else None


def _qty(row: Cells) -> int:
    """Shares go under Stück and bonds under Nominal, and a table may have both."""
    cells = [row[name] for name in ("qty", "nominal") if row.get(name, "") not in NOTHING]
    amounts = {parse_qty(pieces(cell)) for cell in cells}
    if len(amounts) != 1:
        raise Fault("two-quantities" if amounts else "missing-qty")
    return amounts.pop()
