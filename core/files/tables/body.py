"""Which rows below the header are orders, and which are totals, notes or the header again."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ..faults import Fault, Faults, Place
from ..values import parse_qty
from .cells import SIDES, is_unlimited, pieces
from .sheet import RawTable, Row

Cells = dict[str, str]
"""A row by its columns' meanings."""

_TOTAL = re.compile(r"(zwischen|gesamt|end)?summen?\b|(ins)?gesamt\b|(grand |sub)?totals?\b|sum\b|[Σ∑]", re.I)
_NUMBERED_OR_ERROR = re.compile(r"#+|#\d+|#[A-Z/0]+[!?]?")
"""Begins with # and is no comment: an order's number, or what Excel shows for an error."""
_NUMBER = re.compile(r"\d[\d.]*")


class Body:
    def __init__(self, sheet: RawTable, file: str, faults: Faults) -> None:
        self.rows: list[tuple[Place, Cells]] = []
        self.passed_over: list[int] = []
        self._sheet = sheet
        self._header = sheet.header
        self._widths = {len(cells) for _, cells in sheet.rows}
        end = self._end_of_table()
        for line, cells in sheet.rows[:end]:
            row = self._by_meaning(cells)
            if self._is_caption(cells, row):
                self.passed_over.append(line)
                continue
            try:
                self._check_shape(cells, row)
                self.rows.append((Place(file, line), row))
            except Fault as fault:
                faults.add(fault, Place(file, line))
        self._drop_bare_total(faults)
        self.passed_over += [line for line, _ in sheet.rows[end:]]

    def column(self, *names: str) -> Iterator[str]:
        return (row[name] for name in names if name in self._header.columns for _, row in self.rows)

    def _by_meaning(self, cells: list[str]) -> Cells:
        return {
            name: cells[index] if index < len(cells) else "" for name, index in self._header.columns.items()
        }

    def _end_of_table(self) -> int:
        rows = self._sheet.rows
        end = len(rows)
        while end and _is_footnote(rows[end - 1]):
            end -= 1
        return end

    def _is_caption(self, cells: list[str], row: Cells) -> bool:
        """A comment, labelled totals, the header again, or a remark in a column that is not read."""
        if cells[0].startswith("#") and not _NUMBERED_OR_ERROR.fullmatch(cells[0]):
            return True
        key = row["limit" if self._header.is_ladder else "side"]
        if key.casefold() in SIDES or (
            self._header.is_ladder and (key[:1].isdigit() or (key and is_unlimited(key)))
        ):
            return False
        is_remark = not any(text for name, text in row.items() if name != "id")
        return is_remark or row == self._by_meaning(self._header.cells) or any(map(_TOTAL.match, cells))

    def _check_shape(self, cells: list[str], row: Cells) -> None:
        """A comma inside a number, or a separator too many, moves the cells after it."""
        names = self._header.cells
        is_comma = self._sheet.separator == ","
        if len(cells) > len(names) and self._sheet.separator:
            has_pair = any(_NUMBER.fullmatch(a) and b.isdigit() for a, b in pairwise(cells))
            if any(cells[len(names) :]) or (is_comma and has_pair and self._widths != {len(cells)}):
                raise Fault("too-many-cells", cells=len(cells), columns=len(names))
        beside = self._header.columns["limit"] + 1
        is_unnamed = beside < len(cells) and not any(names[beside : beside + 1])
        if is_unnamed and cells[beside][:1].isdigit() and (is_comma or not row["limit"]):
            raise Fault("cell-without-header", text=cells[beside])

    def _drop_bare_total(self, faults: Faults) -> None:
        """A last row of sums without a label. In a ladder it could also be unlimited orders."""
        if not self.rows or self.rows[-1][1]["limit"] or self.rows[-1][1].get("side"):
            return
        place, last = self.rows[-1]
        filled = [name for name in ("qty", "nominal", "buys", "sells") if last.get(name)]
        above = [row for _, row in self.rows[:-1]]
        is_sum = filled and all(
            _amount(last[name]) == sum(_amount(row[name]) for row in above) for name in filled
        )
        if is_sum and len(above) > 1 and (len(filled) > 1 or not self._header.is_ladder):
            self.passed_over.append(self.rows.pop()[0].line)
        elif self._header.is_ladder and above and (is_sum or len(filled) > 1):
            faults.add(Fault("total-or-unlimited"), place)


def _is_footnote(row: Row) -> bool:
    """One text that is no order typed without separators, such as "Quelle: …"."""
    filled = [cell for cell in row[1] if cell]
    first, *others = re.split(r"[ ;,]", filled[0])
    begins_like_order = first.casefold() in SIDES or first[:1].isdigit() or is_unlimited(first)
    goes_on_like_order = bool(others) and others[0][:1].isdigit() and ":" not in filled[0]
    return len(filled) == 1 and not begins_like_order and not goes_on_like_order


def _amount(cell: str) -> int:
    try:
        return parse_qty(pieces(cell))
    except Fault:
        return 0
