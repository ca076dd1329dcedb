"""Which rows are a header, and what several of them say together about each column."""

import re
from collections import Counter

from msgspec import Struct
from msgspec.structs import replace

from ...market.terms import Side
from .cells import is_figure, is_side, says_unlimited
from .labels import AMOUNTS, GUESSED, Label, is_unit, label_of
from .sheet import Row, cell_at

MOST_ROWS = 3


class Column(Struct, frozen=True):
    index: int
    text: str
    label: Label


def is_header(cells: list[str]) -> bool:
    """Words only, and at least two that tell of columns, one of them surely."""
    if cells[0].startswith("# "):
        return False
    if any(map(_is_entry, cells)) or any(map(_is_unlimited_order, cells)):
        return _names_all([cell for cell in cells if cell.isalpha()])
    labels = [label for cell in cells if " = " not in cell and (label := label_of(cell))]
    is_about_orders = any(label.side or label.role in (*AMOUNTS, "limit") for label in labels)
    return len(labels) > 1 and is_about_orders and any(label.rank < GUESSED for label in labels)


def _names_all(words: list[str]) -> bool:
    """No order's row does, so it is a header whatever else stands in it."""
    if len(words) < 3:
        return False
    said = {label.side or label.role for label in map(label_of, words) if label.rank < GUESSED}
    is_list = {"side", "qty"} <= said and not said & {*Side}
    return "limit" in said and (is_list or {*Side} <= said)


def _is_entry(cell: str) -> bool:
    """A figure, but not the Limit 2 over a second list."""
    return is_figure(cell) and not (label_of(cell) and re.fullmatch(r"\D+[12]", cell))


def _is_unlimited_order(cell: str) -> bool:
    return says_unlimited(cell) and cell.casefold() not in ("markt", "market")


def adds_to_header(cells: list[str], header: list[str]) -> bool:
    """A further row of a header, as against a title or a heading over a block."""
    filled = [index for index, cell in enumerate(cells) if cell]
    if any(map(_is_entry, cells)) or cells == header:
        return False
    known = [
        i for i in filled if is_unit(cells[i]) or (label_of(cells[i]).rank < GUESSED and label_of(cells[i]))
    ]
    if len(filled) == 1:
        return bool(known) and any(header[: filled[0]]) and not is_side(cells[filled[0]])
    return is_header(cells) or 2 * len(known) >= len(filled) + any(map(is_side, cells))


def columns_of(rows: list[Row]) -> list[Column]:
    *uppers, lowest = (cells for _, cells in rows)
    width = max(len(cells) for _, cells in rows)
    columns = [Column(index, text := cell_at(lowest, index), label_of(text)) for index in range(width)]
    for upper in reversed(uppers):
        columns = [
            _joined(text, column) for text, column in zip(_spread(upper, columns), columns, strict=True)
        ]
    return columns


def _spread(upper: list[str], columns: list[Column]) -> list[str]:
    """For each column, the upper cell that it stands under. One cell may stand over several."""
    sided = [cell for cell in upper if label_of(cell).side]
    is_halved = [label_of(cell).side for cell in sided] in ([*Side], [*Side][::-1])
    counts, seen = Counter(column.label for column in columns), set()
    texts, over = [], ""
    for column in columns:
        own = cell_at(upper, column.index)
        over = own or (over if column.text else "")
        if is_halved and column.label and not column.label.side and counts[column.label] == 2:
            # Wherever the two words stand, as they may be centred.
            texts.append(sided[column.label in seen])
            seen.add(column.label)
        elif own or (column.label and not is_unit(column.text) and _may_span(label_of(over), column.label)):
            texts.append(over)
        else:
            texts.append("")
    return texts


def _may_span(upper: Label, lower: Label) -> bool:
    return not (upper.role and lower.role) or upper.role == "side"


def _joined(upper: str, column: Column) -> Column:
    if upper in ("", column.text):
        return column
    top, low = label_of(upper), column.label
    is_unit_below = low.role in AMOUNTS and top.role not in ("", "side")
    named = top if not low.role or is_unit_below else low
    label = replace(named if named.role or not low else low, side=low.side or top.side)
    text = f"{upper} {column.text}".strip()
    return Column(column.index, text, replace(label, total=max(top.total, low.total)))
