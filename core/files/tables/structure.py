"""Finds the tables in rows of cells, and picks the one that is meant."""

from collections.abc import Iterator
from itertools import islice

from msgspec import Struct

from .. import limits
from ..faults import Fault, Place
from .blocks import Block, Table, exercises_of, tables_of
from .body import Aside, Body, Item, Record, Skipped
from .cells import is_figure, is_side
from .header import MOST_ROWS, adds_to_header, columns_of, is_header
from .labels import AMOUNTS
from .layout import Layout, NoHeader, layout_of, missing
from .notes import Note, note_of
from .sheet import ALL_TABLES, Hints, Row, cell_at


class RawTable(Struct, frozen=True, kw_only=True):
    blocks: list[Block]
    notes: list[Note]
    left_out: list[int]
    """The first lines of the file's other tables."""
    hints: Hints
    separator: str = ""
    encoding: str = ""
    name: str = ""
    """In a workbook."""


class _Region(Struct):
    header: list[Row]
    body: list[Row]


def find_table(rows: Iterator[Row], file: str, separator: str, hints: Hints) -> RawTable:
    """Raises NoHeader, having read only the first rows, if these hold no table."""
    first = list(islice(rows, limits.ROWS_ABOVE_HEADER + 1))
    if any(is_header(cells) for _, cells in first):
        regions = _regions([*first, *rows])
    elif (turned := _turned(first)) and not next(rows, None):
        regions = _regions(turned)
    else:
        regions = _without_header(first, rows, file)
    finder = _Finder(file, separator)
    for region in regions:
        finder.read(region)
    tables = finder.tables()
    chosen = _choose(exercises_of(tables), file, hints)
    blocks = [block for table in chosen for block in table.blocks]
    _check_both_sides(blocks, file)
    return RawTable(
        blocks=blocks,
        notes=[note for table in chosen for note in table.notes],
        left_out=[_first_line(table) for table in tables if all(table is not one for one in chosen)],
        hints=hints,
        separator=separator,
    )


def _regions(rows: list[Row]) -> list[_Region]:
    """Each header with what is below it. The first has none."""
    regions = [_Region([], [])]
    for row in rows:
        last, cells = regions[-1], row[1]
        is_open = last.header and not last.body and len(last.header) < MOST_ROWS
        if is_open and adds_to_header(cells, last.header[-1][1]) and not _is_whole(last.header, cells):
            last.header.append(row)
        elif is_header(cells):
            is_over = last.body and row[0] == last.body[-1][0] + 1 and adds_to_header(last.body[-1][1], cells)
            regions.append(_Region([last.body.pop(), row] if is_over else [row], []))
        else:
            last.body.append(row)
    return regions


def _is_whole(header: list[Row], below: list[str]) -> bool:
    """Two rows that each name a limit are two headers."""
    return all(
        any(column.label.role == "limit" for column in columns_of(rows)) for rows in (header, [(0, below)])
    ) and not any(cell and cell == cell_at(header[-1][1], index) for index, cell in enumerate(below))


def _turned(rows: list[Row]) -> list[Row]:
    """A table that has its headers down the first column, with rows for its columns."""
    wide = [row for row in rows if sum(map(bool, row[1])) > 1 and not note_of(*row, "").fact("last")]
    width = max((len(cells) for _, cells in wide), default=0)
    columns = [cells for index in range(width) if any(cells := [cell_at(row, index) for _, row in wide])]
    names = [cell for cell in columns[0] if cell] if columns else []
    if not names or not is_header(columns[0]) or len(set(names)) < len(names) or all(map(is_side, names)):
        return []
    line = wide[0][0]
    return sorted(
        [*(row for row in rows if row not in wide), *((line, c) for c in columns)], key=lambda r: r[0]
    )


def _without_header(first: list[Row], rest: Iterator[Row], file: str) -> list[_Region]:
    for number, (line, cells) in enumerate(first):
        if any(map(is_side, cells)) and any(map(is_figure, cells)):
            if any(sum(map(bool, above)) > 2 for _, above in first[:number]):
                break  # A header of unknown words, which may say anything.
            header = [(line, [""] * max(len(cells) for _, cells in first[number:]))]
            return [_Region([], first[:number]), _Region(header, [*first[number:], *rest])]
    raise NoHeader("no-header").at(Place(file, first[0][0] if first else 1))


class _Finder:
    def __init__(self, file: str, separator: str) -> None:
        self._file, self._separator = file, separator
        self._blocks: list[Block] = []
        self._notes: list[Note] = []
        self._misses: list[NoHeader] = []
        self._strays: list[Fault] = []
        self._empty: Layout | None = None
        self._last_line = 0

    def read(self, region: _Region) -> None:
        layout = self._layout(region) if region.header else None
        if layout is None:
            notes = [note_of(*row, self._separator) for row in (*region.header, *region.body)]
            self._notes += notes
            strays = (note for note in notes if note.looks_like_order and not note.text.startswith("#"))
            self._strays += [Fault("order-above-header").at(Place(self._file, note.line)) for note in strays]
            return
        self._empty = self._empty or layout
        width = max(len(cells) for _, cells in region.header)
        block, skipped = None, []
        for item in Body(layout, region.body, self._separator, self._file, width):
            if isinstance(item, Note):
                self._notes.append(item)
                block = None
            elif isinstance(item, Skipped):
                skipped.append(item)
            else:
                block = block or self._begin(layout, region)
                self._add(block, item)
        if self._blocks:
            self._blocks[-1].skipped += skipped
        self._last_line = region.body[-1][0] if region.body else self._last_line

    def _begin(self, layout: Layout, region: _Region) -> Block:
        is_close = not self._notes and region.header[0][0] <= self._last_line + 1
        self._blocks.append(Block(layout, self._notes, is_close))
        self._blocks[-1].asides = [note_of(*row, self._separator) for row in region.header]
        self._notes = []
        return self._blocks[-1]

    def _add(self, block: Block, item: Item) -> None:
        if isinstance(item, Record):
            block.records.append(item)
        elif isinstance(item, Aside):
            block.asides.append(item.note)
        elif isinstance(item, Fault) and item not in block.faults[-1:]:
            block.faults.append(item)

    def _layout(self, region: _Region) -> Layout | None:
        """None for what is no table of orders, such as a list of results."""
        place, columns = Place(self._file, region.header[0][0]), columns_of(region.header)
        try:
            return layout_of(place.line, columns, region.body)
        except NoHeader as miss:
            if any(column.text for column in columns):
                self._misses.append(miss)
            miss.at(place)
            roles = {column.label.role for column in columns}
            is_of_orders = any(column.label.side for column in columns) or roles & {*AMOUNTS}
            if is_of_orders and "limit" in roles and any(sum(map(is_figure, c)) > 1 for _, c in region.body):
                self._strays.append(miss)
            return None
        except Fault as fault:
            raise fault.at(place) from None

    def tables(self) -> list[Table]:
        if not self._blocks and self._misses and (self._strays or not self._empty):
            raise max(self._misses, key=lambda miss: miss.likeness)
        if self._empty is None:
            raise NoHeader("no-header").at(Place(self._file))
        if self._strays:
            raise self._strays[0]
        for block in self._blocks:
            block.finish(self._file)
        blocks = [part for block in self._blocks for part in block.apart()]
        return tables_of(blocks or [Block(self._empty, [], False)], self._notes)


def _choose(tables: list[Table], file: str, hints: Hints) -> list[Table]:
    if hints.table == ALL_TABLES or (hints.table is None and len(tables) == 1):
        return tables
    if hints.table is None:
        lines = ", ".join(str(_first_line(table)) for table in tables[:12]) + " …" * (len(tables) > 12)
        place = Place(file, _first_line(tables[1]))
        hints.doubt(Fault("several-tables", count=len(tables), lines=lines).at(place))
        return tables
    if hints.table > len(tables):
        raise Fault("no-such-table", number=hints.table, count=len(tables)).at(Place(file))
    return [tables[hints.table - 1]]


def _first_line(table: Table) -> int:
    block = table.blocks[0]
    return block.records[0].line if block.records else block.layout.line


def _check_both_sides(blocks: list[Block], file: str) -> None:
    """Where headers name one side only, the other stands under a word that was not understood."""
    layout = blocks[0].layout
    is_by_header = all(len(b.layout.strips) == 1 and "side" not in b.layout.strips[0].columns for b in blocks)
    sides = {side for block in blocks for side in block.sides}
    if is_by_header and len(sides) < 2:
        fault = NoHeader(f"only-{sides.pop()}") if sides else missing("side", layout.columns)
        fault.likeness = len(layout.columns)
        raise fault.at(Place(file, layout.line))
