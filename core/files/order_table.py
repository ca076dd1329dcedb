"""An order table: one order a row, under a header that names the columns."""

import csv
import io

from ..market.commands import Enter
from ..market.moment import Moment
from .faults import Fault, Faults, Place
from .language import Language
from .line import split_words
from .order_syntax import ORDER, SIDES, parse_limit
from .values import parse_qty, parse_time

COLUMNS = ("time", "side", "qty", "symbol", "limit", "id", "by", "options")
REQUIRED = ("side", "qty", "limit")


def read_order_table(
    text: str, file: str, day_start: Moment, language: Language | None, faults: Faults
) -> list[tuple[Place, Enter]]:
    """Without a language the table is for one nameless instrument, and its times are not read."""
    first_line = text.lstrip().partition("\n")[0]
    reader = csv.reader(io.StringIO(text), delimiter=max(",;\t", key=first_line.count), strict=True)
    header: list[str] | None = None
    orders = []
    try:
        for row in reader:
            place, cells = Place(file, reader.line_num), [cell.strip() for cell in row]
            if header is None and any(cells):
                header = _read_header(cells, place)
            elif header and any(cells):
                with faults.at(place):
                    orders.append((place, _read_row(header, cells, day_start, language)))
    except csv.Error as error:
        raise Fault("bad-table", detail=str(error)).at(Place(file, reader.line_num)) from error
    if header is None:
        raise Fault("missing-column", column=REQUIRED[0]).at(Place(file))
    return orders


def _read_header(cells: list[str], place: Place) -> list[str]:
    header = [cell.casefold() for cell in cells]
    for column in REQUIRED:
        if column not in header:
            raise Fault("missing-column", column=column).at(place)
    for column in COLUMNS:
        if header.count(column) > 1:
            raise Fault("doubled-column", column=column).at(place)
    return header


def _read_row(header: list[str], cells: list[str], day_start: Moment, language: Language | None) -> Enter:
    if any(cells[len(header) :]):
        raise Fault("too-many-cells", cells=len(cells), columns=len(header))
    row = dict.fromkeys(COLUMNS, "") | dict(zip(header, cells, strict=False))
    side = SIDES.get(row["side"].casefold())
    if side is None:
        raise Fault("unknown-side", word=row["side"]).suggesting(row["side"], SIDES)
    at, symbol = day_start, ""
    if language:
        at += parse_time(row["time"]) if row["time"] else 0
        line = language.line([row["symbol"]] if row["symbol"] else [], at)
        symbol = line.symbol()
        if line.words:
            raise Fault("unknown-symbol", word=row["symbol"]).suggesting(
                row["symbol"], language.symbols.values()
            )
    named = [f"{column}={row[column]}" for column in ("id", "by") if row[column]]
    options = Language([]).line([*named, *split_words(row["options"])], at).options(ORDER)
    return Enter(at, symbol, side, parse_qty(row["qty"]), parse_limit(row["limit"]), **options)
