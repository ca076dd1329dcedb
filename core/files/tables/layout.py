"""Where the orders stand in a row, from what the header says and what the columns hold.

Every layout is one or more strips. A plain list is one; lists side by side are two; and so is a ladder,
whose strips share the column of limits.
"""

import re
from collections.abc import Callable
from itertools import permutations

from msgspec import Struct
from msgspec.structs import replace

from ...market.terms import Side
from ..faults import Fault
from .cells import (
    DITTO,
    NOTHING,
    SIDE_OF_UNLIMITED,
    is_figure,
    is_side,
    named_side,
    says_unlimited,
    whole_or_zero,
)
from .header import Column
from .labels import AMOUNTS, GUESSED, SURELY, Label, is_scaled, misspelt
from .sheet import Row, cell_at

SAMPLE = 300
EXTRAS = ("time", "date", "symbol", "wkn", "isin", "id", "by", "options", "stop", "until")
NOT_TO_BE_MISSED = ("time", "date", "symbol", "options")
"""Optional, so that a misspelt header would change the day without a word."""

_TICKS = ("x", "✓", "✔", "×", "ja", "yes")
_PRICE_LIKE = re.compile(r"[.,](\d\d?|-)(?!\d)|€|EUR|DM|\$")


class NoHeader(Fault):
    """`likeness` says how near a row came to one."""

    likeness = 0


class Strip(Struct, frozen=True):
    columns: dict[str, int]
    side: Side | None = None
    """Where the header gives it."""
    total: int = 0


class Layout(Struct, frozen=True):
    line: int
    columns: list[Column]
    strips: list[Strip]

    @property
    def is_ladder(self) -> bool:
        return len({strip.columns["limit"] for strip in self.strips}) < len(self.strips)

    @property
    def unused(self) -> list[Column]:
        read = {index for strip in self.strips for index in strip.columns.values()}
        return [column for column in self.columns if column.index not in read]

    def has(self, role: str) -> bool:
        return any(column.label.role == role for column in self.columns)


def layout_of(line: int, columns: list[Column], body: list[Row]) -> Layout:
    survey = _Survey(columns, body)
    layout = Layout(line, survey.columns, survey.strips())
    survey.check_unused(layout)
    return layout


def missing(role: str, columns: list[Column]) -> NoHeader:
    fault = NoHeader(f"no-{role}-column")
    fault.likeness = sum(bool(column.label) for column in columns)
    fault.suggestion = misspelt([column.text for column in columns], role)[1] or None
    return fault


class _Survey:
    def __init__(self, columns: list[Column], body: list[Row]) -> None:
        self._rows = [cells for _, cells in body[:SAMPLE] if sum(map(bool, cells)) > 1]
        width = max(map(len, self._rows), default=0)
        self.columns = columns + [Column(index, "", Label()) for index in range(len(columns), width)]
        self.columns = [replace(column, label=self._by_contents(column)) for column in self.columns]
        self._name_the_rest()
        self._find_totals()

    def _cells(self, column: Column) -> list[str]:
        cells = (cell_at(row, column.index) for row in self._rows)
        return [cell for cell in cells if cell not in NOTHING and cell not in DITTO]

    def _mostly(self, column: Column, test: Callable[[str], object]) -> bool:
        cells = self._cells(column)
        return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)

    def _by_contents(self, column: Column) -> Label:
        label, cells = column.label, self._cells(column)
        if not cells:
            return label
        may_be_side = label.role == "side" or (label.role in ("", "other") and any(map(named_side, cells)))
        if may_be_side and not label.side and self._mostly(column, is_side):
            return Label("side", label.rank if label.role == "side" else GUESSED)
        if label.side and label.role in ("", "side") and not label.total:
            if self._mostly(column, lambda cell: cell.casefold() in _TICKS):
                return replace(label, role="tick")
            if not any(is_figure(cell) or says_unlimited(cell) for cell in cells):
                return replace(label, role="by")
        if label.role == "side" and label.rank and not any(map(named_side, cells)):
            return replace(label, role="kind")
        return label

    def _with(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.label.role in roles]

    def _name(self, columns: list[Column], role: str) -> None:
        for column in columns:
            self.columns[column.index] = replace(column, label=replace(column.label, role=role))

    def _name_the_rest(self) -> None:
        """Kauf or Geld alone stands for whatever the other columns leave to say."""
        bare = [column for column in self._with("") if column.label.side]
        amounts = [c for c in self._with(*AMOUNTS) if not c.label.total and c.label.rank < GUESSED]
        if not self._with("limit") and amounts:
            self._name([column for column in bare if not column.label.total], "limit")
        elif len(amounts) >= len(bare) and not any(column.label.side for column in amounts):
            names = [c for c in bare if not c.label.total and not (self._with("side") and self._cells(c))]
            self._name(names if len(amounts) > 1 or len(bare) == 1 else [], "by")
        self._name([column for column in self._with("") if column.label.side], "qty")
        unknown = [column for column in self.columns if not column.label and self._mostly(column, _is_value)]
        is_bare = not any(column.text for column in self.columns)
        if not self._with("limit"):
            prices = [c for c in unknown if any(_shows_limit(cell, is_bare) for cell in self._cells(c))]
            self._name(prices[: len(prices) == 1], "limit")
            unknown = [column for column in unknown if column not in prices]
        if not self._with(*AMOUNTS):
            counts = [c for c in unknown if is_bare or self._mostly(c, lambda cell: "st" in cell.casefold())]
            self._name(counts[: len(counts) == 1], "qty")

    def _find_totals(self) -> None:
        """Of two columns for one side, that which ends in the other's sum is its running total."""
        for side in Side:
            own = [c for c in self._with("qty") if c.label.side is side and not c.label.total]
            for plain, total in permutations(own, 2) if len(own) == 2 else ():
                parts, sums = ([whole_or_zero(cell) for cell in self._cells(c)] for c in (plain, total))
                if len(parts) > 1 and sum(parts) == max(sums, default=0):
                    self.columns[total.index] = replace(total, label=replace(total.label, total=SURELY))
                    break

    def strips(self) -> list[Strip]:
        sides, limits = self._sides(), _best(self._with("limit"))
        amounts = self._amounts(is_list=bool(sides))
        for role, found in (("limit", limits), ("qty", amounts)):
            if not found:
                raise missing(role, self.columns)
        if len(sides) > 1 and len(sides) == len(limits) == len(amounts):
            cores = [
                {"side": s, "qty": q, "limit": p} for s, q, p in zip(sides, amounts, limits, strict=True)
            ]
        elif sides:
            cores = [self._list(sides, limits)]
        else:
            cores = self._sided(amounts, limits)
        strips = [self._strip(core, number, len(cores)) for number, core in enumerate(cores)]
        return strips if sides or len(strips) == 1 else self._both_sides(strips)

    def _sides(self) -> list[Column]:
        found = self._with("side")
        if any(column.label.side for column in self._with("qty", "limit", "tick")):
            found = [column for column in found if self._cells(column)]
        elif not found:  # Words that are not understood as sides are told as such.
            found = [c for c in self._with("kind") if not _names_orders(c) and not self._mostly(c, _is_kind)]
        best = _best([c for c in found if self._mostly(c, is_side)] or found)
        is_doubled = len(best) > 1 and all(
            named_side(cell_at(row, best[0].index)) == named_side(cell_at(row, column.index))
            for row in self._rows
            for column in best
        )
        return best[:1] if is_doubled and len(self._with("limit")) < len(best) else best

    def _amounts(self, is_list: bool) -> list[Column]:
        """Of each side the orders themselves, and their running totals only for want of them."""
        found = self._with("qty") or self._with("nominal")
        if not is_list and {column.label.side for column in found} >= {*Side}:
            found = [column for column in found if column.label.side]
        chosen: list[Column] = []
        for side in (None, *Side):
            own = [column for column in found if column.label.side is side]
            own = [column for column in own if self._cells(column)] or own
            least = min((column.label.total for column in own), default=0)
            chosen += _best([column for column in own if column.label.total == least])
        return sorted(chosen, key=lambda column: column.index)

    def _list(self, sides: list[Column], limits: list[Column]) -> dict[str, Column]:
        core = {"side": _only(sides), "limit": _only(limits)}
        for role in AMOUNTS:
            found = [column for column in self._with(role) if not column.label.side]
            if found := [column for column in found if not column.label.total] or found:
                core[role] = _only(_best(found))
        if len(core) < 3:
            raise missing("qty", self.columns)
        return core

    def _sided(self, amounts: list[Column], limits: list[Column]) -> list[dict[str, Column]]:
        if ticks := self._with("tick"):
            return [{"tick": tick, "qty": _only(amounts), "limit": _only(limits)} for tick in ticks]
        if len(amounts) > 1 and len(amounts) == len(limits):
            if {c.label.side for c in amounts} == {c.label.side for c in limits} == {*Side}:
                limits = limits if limits[0].label.side is amounts[0].label.side else limits[::-1]
            return [{"qty": qty, "limit": limit} for qty, limit in zip(amounts, limits, strict=True)]
        if len(limits) > 1:
            return [{"qty": _only(amounts), "limit": limit} for limit in limits]
        return [{"qty": qty, "limit": limits[0]} for qty in amounts]

    def _strip(self, core: dict[str, Column], number: int, count: int) -> Strip:
        """With the optional columns that are its own, or that all strips share."""
        side = _side_of(list(core.values())) if count == 1 or "side" in core else None
        for role in ("tick", "qty", "limit"):
            side = side or (core[role].label.side if role in core else None)
        columns = dict(core)
        for role in EXTRAS:
            found = _best(self._with(role))
            own = [column for column in found if side and column.label.side is side]
            if count > 1 and len(found) == count:
                columns[role] = own[0] if len(own) == 1 else found[number]
            elif found and (count == 1 or (role != "id" and found[0].label.side in (None, side))):
                if len({column.label.side for column in found}) > 1:  # A list of trades names both.
                    raise missing("side", self.columns)
                columns[role] = _only(found)
        side = side or _side_of(list(columns.values()))
        amount = core.get("qty") or core["nominal"]
        columns |= self._checks(amount, side)
        indexes = {role: column.index for role, column in columns.items()}
        return Strip(indexes, None if "side" in core else side, amount.label.total)

    def _checks(self, amount: Column, side: Side | None) -> dict[str, Column]:
        """Columns that hold no orders, but tell how to read them."""
        found = {role: columns[0] for role in ("turnover", "last") if (columns := self._with(role))}
        for column in self._with("qty"):
            if side and column.label.side is side and column.label.total > amount.label.total:
                found["total"] = column
            elif amount.label.side and not column.label.side and column.text.casefold().startswith("volume"):
                found.setdefault("turnover", column)
        names = [column for column in self._with("kind") if _names_orders(column)]
        if names and not self._with("id") and all(column.label.rank for column in self._with("side")):
            cells = self._cells(names[0])
            if len({cell.casefold() for cell in cells}) == len(cells) and len(self._with("limit")) == 1:
                found |= {"id": names[0]} if self._with("side") else {}
        return found

    def _both_sides(self, strips: list[Strip]) -> list[Strip]:
        """Where no header names a strip's side, billigst and bestens may."""
        against = 0
        for number, strip in enumerate(strips):
            cells = self._cells(self.columns[strip.columns["limit"]])
            shown = {
                SIDE_OF_UNLIMITED[word] for cell in cells if (word := cell.casefold()) in SIDE_OF_UNLIMITED
            }
            against += bool(strip.side and shown and strip.side not in shown)
            if not strip.side and len(shown) == 1:
                strips[number] = replace(strip, side=shown.pop())
        if against > 1:
            raise Fault("sides-swapped")
        sides = [strip.side for strip in strips]
        if None in sides:
            raise missing("side", self.columns)
        if len(set(sides)) < len(sides):
            same = [strip for strip in strips if sides.count(strip.side) > 1]
            _only([self.columns[strip.columns["qty"]] for strip in same])
        return strips

    def check_unused(self, layout: Layout) -> None:
        unused, first = layout.unused, layout.strips[0].columns
        for column in self._with(*AMOUNTS):
            if column not in unused and is_scaled(column.text):
                raise Fault("scaled-column", word=column.text)
        for role in NOT_TO_BE_MISSED:
            cell, word = misspelt([column.text for column in unused], role)
            if word and role not in first:
                raise Fault("misspelt-column", word=cell).suggesting(word, [word])
        for column in unused:
            if self._holds_orders(column, layout):
                raise Fault("column-not-read", number=column.index + 1, text=self._cells(column)[0])

    def _holds_orders(self, column: Column, layout: Layout) -> bool:
        """Whether it has a side, a limit or a side's quantity that the columns which are read do not."""
        label, first = column.label, layout.strips[0].columns
        rows = [row for row in self._rows if cell_at(row, column.index) not in NOTHING]
        if label.role == "side":
            own = (named_side(cell_at(row, first.get("side", column.index))) for row in rows)
            return any(
                named_side(row[column.index]) not in (None, s) for row, s in zip(rows, own, strict=True)
            )
        if label.role == "qty" and label.side and not label.total and "side" in first:
            return any(row[column.index] != cell_at(row, first.get("qty", 0)) for row in rows)
        beside = self.columns[column.index - 1]
        is_nameless_pair = not column.text and not beside.text and beside in layout.unused and column.index
        if is_nameless_pair and len(rows) > 1 and all(self._mostly(c, _is_value) for c in (column, beside)):
            return True
        cells = self._cells(column)
        if label.role in ("", "limit") and any(map(says_unlimited, cells)) and any(map(is_figure, cells)):
            return any(row[column.index] != cell_at(row, first["limit"]) for row in rows)
        return label.role == "limit" and self._has_own_amount(column, layout)

    def _has_own_amount(self, limit: Column, layout: Layout) -> bool:
        """A second pair of quantity and limit is a second list, unless it tells of executions."""
        near = [column for column in layout.unused if abs(column.index - limit.index) == 1]
        return self._mostly(limit, _is_value) and any(
            column.label.role in AMOUNTS and not column.label.total and self._cells(column) for column in near
        )


def _names_orders(column: Column) -> bool:
    return column.text.casefold() in ("auftrag", "order")


def _is_kind(cell: str) -> bool:
    return says_unlimited(cell) or cell.casefold().startswith(("limit", "stop"))


def _is_value(cell: str) -> bool:
    return is_figure(cell) or says_unlimited(cell)


def _shows_limit(cell: str, is_bare: bool) -> bool:
    """Under a header that is not known, decimals could as well be a value or a fee."""
    return says_unlimited(cell) or (is_bare and bool(_PRICE_LIKE.search(cell)))


def _best(columns: list[Column]) -> list[Column]:
    """Those with the best word, for each side that their headers name."""
    ranks: dict[Side | None, int] = {}
    for column in columns:
        ranks[column.label.side] = min(column.label.rank, ranks.get(column.label.side, GUESSED))
    if ranks.get(None, GUESSED) < GUESSED or ranks.keys() >= {*Side}:
        columns = [
            c for c in columns if c.label.rank < GUESSED or (c.label.side and len(ranks) > 1)
        ] or columns
    return [column for column in columns if column.label.rank == ranks[column.label.side]]


def _only(columns: list[Column]) -> Column:
    if len(columns) > 1:
        raise Fault("doubled-column", first=columns[0].text, second=columns[1].text)
    return columns[0]


def _side_of(columns: list[Column]) -> Side | None:
    sides = {column.label.side for column in columns} - {None}
    return sides.pop() if len(sides) == 1 else None
