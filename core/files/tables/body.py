"""Which rows below a header are orders, and which are totals, headings or notes."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import pairwise

from msgspec import Struct

from ...market.terms import Side
from ..faults import Fault, Place
from .cells import NOTHING, SIDE_OF_UNLIMITED, is_figure, is_nothing, is_side, says_unlimited
from .labels import label_of
from .layout import Layout, Strip
from .notes import Note, note_of
from .sheet import Cells, Doubtful, Loose, Row, cell_at

_TOTAL = re.compile(r"(zwischen|gesamt|end)?summen?\b|(ins)?gesamt\b|(grand |sub)?totals?\b|sum\b|[Σ∑]", re.I)
_NUMBERED_OR_ERROR = re.compile(r"#+|#\d+|#[A-Z/0]+[!?]?")
"""Begins with # and is no comment: an order's number, or what Excel shows for an error."""
_NUMBER = re.compile(r"\d[\d.]*")
_CANCELLED = re.compile(r"storniert|storno|gestrichen|gelöscht|abgelehnt|cancell?ed|deleted|rejected", re.I)
_SPECIAL = re.compile(r"(trailing|stopp?)([ -]?(loss|buy|sell|limit|market|stop|order))*|ioc|fok|oco", re.I)
_LIMITED = re.compile(r"limit(iert|ed|[ -]?order)?", re.I)
_RESULT = re.compile(
    r".*(:|kurs|preis|price|umsatz|turnover|überhang|surplus|wert|value)$|anzahl|number of", re.I
)
_ORDER_WORDS = (
    "kauf",
    "verkauf",
    "buy",
    "sell",
    "billigst",
    "bestens",
    "unlimitiert",
    "market",
    "ohne limit",
)


class Record(Struct, gc=False):
    """One order, as yet in words."""

    line: int
    strip: Strip
    cells: Cells
    side: Side | None


class Skipped(Struct, frozen=True):
    """A row that neither holds an order nor parts those above from those below."""

    line: int
    why: str = "passed-over"
    comment: Note | None = None


class Aside(Struct, frozen=True):
    """A note to the right of an order."""

    note: Note


Item = Record | Note | Aside | Skipped | Fault


class Body:
    def __init__(self, layout: Layout, rows: list[Row], separator: str, file: str, width: int) -> None:
        """`width` is the number of cells in the header."""
        self._layout, self._rows, self._separator, self._file, self._width = (
            layout,
            rows,
            separator,
            file,
            width,
        )
        self._widths = {len(cells) for _, cells in rows}
        self._unused = [column.index for column in layout.unused]
        self._figures = {
            i for s in layout.strips for role, i in s.columns.items() if role in ("qty", "limit")
        }
        self._gaps = [c.index for c in layout.unused if not c.text and c.index > min(self._figures)]
        self._is_ladder = layout.is_ladder
        self._shares_qty = len({strip.columns.get("qty") for strip in layout.strips}) < len(layout.strips)

    def __iter__(self) -> Iterator[Item]:
        before, is_apart = self._layout.line, False
        for line, cells in self._rows:
            try:
                items = self._items(line, cells, is_apart or line > before + 1)
            except Fault as fault:
                items = [fault.at(Place(self._file, line))]
            before, is_apart = line, bool(items) and isinstance(items[0], Note)
            yield from items

    def _items(self, line: int, cells: list[str], is_apart: bool) -> list[Item]:
        if cells[0].startswith("#") and not _NUMBERED_OR_ERROR.fullmatch(cells[0]):
            note = note_of(line, cells, self._separator)
            is_telling = note.exercise or note.fact("last") or self._heads_block(note)
            return [note if is_telling else Skipped(line, comment=note)]
        width = len(cells)
        parts = [
            (strip, {role: cells[index] if index < width else "" for role, index in strip.columns.items()})
            for strip in self._layout.strips
        ]
        is_plain = any(_is_plain_order(part) for _, part in parts)
        if not is_plain and (other := self._no_order(line, cells, parts, is_apart)):
            return [other]
        if isinstance(cells, Loose):
            return self._items(line, self._filled_up(cells), is_apart)
        self._check_shape(cells)
        asides = [cells[index] for index in self._unused if index < width and cells[index]]
        if any(map(_CANCELLED.fullmatch, asides)):
            return [Skipped(line, "cancelled")]
        if _is_labelled_total(cells, parts):
            return [Skipped(line)]
        items = [item for strip, part in parts if (item := self._item(line, strip, part, asides))]
        if any(label_of(cell).role == "last" or ":" in cell for cell in asides):
            items.append(Aside(note_of(line, asides, self._separator)))
        return items

    def _heads_block(self, note: Note) -> bool:
        first = self._layout.strips[0]
        return bool(note.side) and len(self._layout.strips) == 1 and "side" not in first.columns

    def _no_order(
        self, line: int, cells: list[str], parts: list[tuple[Strip, Cells]], is_apart: bool
    ) -> Item | None:
        note, filled = note_of(line, cells, self._separator), [cell for cell in cells if cell]
        keys = [part.get("side", "") for _, part in parts] + [part["limit"] for _, part in parts]
        if note.fact("last") or note.fact("tick"):
            return note
        if any(map(_TOTAL.match, filled)) and not any(map(is_side, keys)):
            return Skipped(line)
        if len(filled) == 1 or not any(char.isdigit() for cell in filled for char in cell):
            return self._words_only(note, parts)
        if not any(text for _, part in parts for role, text in part.items() if role != "id"):
            return Skipped(line)
        figures = [cell for cell in filled if is_figure(cell)]
        is_telling = any(is_side(cell) or says_unlimited(cell) for cell in filled) or _is_slip(filled[0])
        if not is_telling and not is_figure(filled[0]):
            is_prose = len(filled[0].split()) > 3 and not any(is_figure(amount_of(part)) for _, part in parts)
            if is_prose or (len(figures) < 2 and (is_apart or _RESULT.match(filled[0]))):
                return note
        return None

    def _words_only(self, note: Note, parts: list[tuple[Strip, Cells]]) -> Item | None:
        filled = [cell for cell in note.cells if cell]
        if len(filled) == 1 and not is_figure(filled[0]):
            if note.looks_like_order or re.fullmatch(r"[\d.,]+([ ;][\d.,]+)+", filled[0]):
                raise Fault("order-in-one-cell", text=filled[0])
        elif any(is_figure(cell) or says_unlimited(cell) for cell in filled):
            is_read = any(part["limit"] or amount_of(part) for _, part in parts)
            return None if is_read else Skipped(note.line)
        if any(isinstance(amount_of(part), Doubtful) for _, part in parts):
            return None
        if len(filled) > 1 and any(is_side(part.get("side", "")) and amount_of(part) for _, part in parts):
            return None
        if self._is_ladder and says_unlimited(filled[0]):
            return Skipped(note.line)
        is_read = any(text for _, part in parts for role, text in part.items() if role != "id")
        return note if is_read or note.exercise or note.side or note.cells[0] else Skipped(note.line)

    def _filled_up(self, cells: list[str]) -> list[str]:
        """Only a side that is not repeated, or billigst or bestens, tells which cells are the empty ones."""
        strips = self._layout.strips
        at = strips[0].columns.get("side")
        if at is not None and len(cells) == self._width - 1 and not any(map(is_side, cells)):
            return [*cells[:at], "", *cells[at:]]
        words = [cell for cell in cells if cell.casefold() in SIDE_OF_UNLIMITED]
        figures = {cell for cell in cells if is_figure(cell)}
        for strip in strips if len(words) == len(figures) == 1 else ():
            if strip.side is SIDE_OF_UNLIMITED[words[0].casefold()]:
                placed = {strip.columns["qty"]: figures.pop(), strip.columns["limit"]: words[0]}
                return [placed.get(index, "") for index in range(self._width)]
        raise Fault("columns-unclear", cells=len(cells), columns=self._width)

    def _item(self, line: int, strip: Strip, part: Cells, asides: list[str]) -> Item | None:
        amount, limit = amount_of(part), part["limit"]
        for role, cell in part.items():
            if isinstance(cell, Doubtful) and (role in ("qty", "nominal", "limit") or cell == "="):
                return None if role in ("total", "turnover") else cell.fault
        if len(self._layout.strips) > 1 and self._is_blank(part):
            return None
        if _TOTAL.match(limit) or _TOTAL.match(amount) or (amount not in NOTHING and is_nothing(amount)):
            return Skipped(line)
        for cell in asides:
            _check_kind(cell, part)
        return Record(line, strip, part, strip.side)

    def _is_blank(self, part: Cells) -> bool:
        """Of several strips, a row need not fill each."""
        if "tick" in part:
            return part["tick"] in NOTHING
        if self._shares_qty:
            return part["limit"] in NOTHING
        return is_nothing(amount_of(part)) and (self._is_ladder or part["limit"] in NOTHING)

    def _check_shape(self, cells: list[str]) -> None:
        """A comma inside a number, or a separator too many, moves the cells after it."""
        is_comma, columns = self._separator == ",", self._layout.columns
        if len(cells) > self._width and self._separator:
            has_pair = any(_NUMBER.fullmatch(a) and b.isdigit() for a, b in pairwise(cells))
            beyond = [cell for cell in cells[self._width :] if self._separator != " " or _is_value(cell)]
            if any(beyond) or (is_comma and has_pair and self._widths != {len(cells)}):
                code = "columns-unclear" if self._separator == " " else "too-many-cells"
                raise Fault(code, cells=len(cells), columns=self._width)
        for strip in self._layout.strips:
            limit, beside = cell_at(cells, strip.columns["limit"]), strip.columns["limit"] + 1
            if beside in self._unused and cell_at(cells, beside)[:1].isdigit():
                if not columns[beside].text and (is_comma or not limit):
                    raise Fault("cell-without-header", text=cells[beside])
                is_for_words = label_of(columns[beside].text).role == "other" or len(self._widths) > 1
                if is_comma and is_for_words and limit.isdigit() and re.fullmatch(r"\d\d?", cells[beside]):
                    raise Fault("split-price", text=f"{limit},{cells[beside]}")
        self._check_nothing_slipped(cells)
        if self._shares_qty:
            self._check_one_side(cells)

    def _check_nothing_slipped(self, cells: list[str]) -> None:
        """A tab too many or too few puts a figure into the gap beside its column."""
        for index in self._gaps:
            is_beside_empty = any(not cell_at(cells, at) for at in self._figures & {index - 1, index + 1})
            if is_beside_empty and _is_value(cell_at(cells, index)):
                raise Fault("cell-without-header", text=cells[index])

    def _check_one_side(self, cells: list[str]) -> None:
        marks = (strip.columns.get("tick", strip.columns["limit"]) for strip in self._layout.strips)
        if sum(cell_at(cells, index) not in NOTHING for index in marks) != 1:
            raise Fault("missing-side")


def amount_of(part: Cells) -> str:
    return part.get("qty") or part.get("nominal") or ""


def _is_value(cell: str) -> bool:
    return is_figure(cell) or says_unlimited(cell)


def _is_plain_order(part: Cells) -> bool:
    return is_figure(amount_of(part)) and (
        is_side(part["side"]) if "side" in part else _is_value(part["limit"])
    )


def _is_labelled_total(cells: list[str], parts: list[tuple[Strip, Cells]]) -> bool:
    """As in "Summe;Kauf;1400" or "Kauf gesamt;1400". Total is also the name of a share."""
    part = parts[0][1]
    if part["limit"]:
        return False
    first, side = next(filter(None, cells)), label_of(part.get("side", ""))
    return bool(
        (side.side and side.total) or (_TOTAL.fullmatch(first.rstrip(":")) and first != part.get("symbol"))
    )


def _is_slip(cell: str) -> bool:
    return bool(get_close_matches(cell[:20].casefold(), _ORDER_WORDS, cutoff=0.7))


def _check_kind(cell: str, part: Cells) -> None:
    """A bank names the kind of order in a column of its own, and the limit must not say otherwise."""
    limit = part["limit"]
    if _SPECIAL.fullmatch(cell) and not (part.get("stop") or part.get("options")):
        raise Fault("kind-not-read", word=cell)
    if says_unlimited(cell) and cell.casefold() not in ("ohne", "kein") and is_figure(limit):
        if not is_nothing(limit):
            raise Fault("kind-against-limit", word=cell, text=limit)
        part["limit"] = ""
    elif _LIMITED.fullmatch(cell) and not limit:
        raise Fault("kind-without-limit", word=cell)
