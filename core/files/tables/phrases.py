"""Orders written out, as in "300 Stück zu 102", with their side in the phrase or in a heading above."""

import re
from collections.abc import Iterable, Iterator

from .cells import is_figure, says_unlimited
from .labels import sides_named
from .notes import note_of
from .sheet import Row

_PHRASE = re.compile(
    r"(?P<before>(?:\w{1,2}[.)] )?[^\d]{0,60}?)(?P<qty>\d[\d.,']{0,20}) ?"
    r"(?:(?:stück|stk\.?|st\.|aktien|shares),? (?:(?:zu|à|at|@|für|for|mit) )?|(?:zu|à|at|@) ?| (?=b))"
    r"(?P<limit>.{1,40}?)[.,;]?",
    re.IGNORECASE,
)
_HAS_PIECES = re.compile(r"[^\d]{0,20}\d[\d.,']* ?(stück|stk|aktien|shares|zu|at)\b", re.IGNORECASE)


def as_list(rows: Iterable[Row]) -> list[Row]:
    """With a header and a row an order, or empty if there is no such phrase."""
    listed = list(_rows(rows))
    first = next((number for number, (_, cells) in enumerate(listed) if len(cells) > 1), None)
    if first is None:
        return []
    return [*listed[:first], (listed[first][0], ["side", "qty", "limit"]), *listed[first:]]


def _rows(rows: Iterable[Row]) -> Iterator[Row]:
    headings: dict[int, str] = {}
    for line, cells in rows:
        filled = {index: cell for index, cell in enumerate(cells) if cell}
        found = {index: match for index, cell in filled.items() if (match := _phrase(cell))}
        if not found:
            note = note_of(line, cells, "")
            sides = {i: side for i, cell in filled.items() if (side := note_of(line, [cell], "").side)}
            is_garbled = headings and _HAS_PIECES.match(note.text)
            if not is_garbled and not note.fact("last"):
                headings = {index: str(side) for index, side in sides.items()}
            yield line, ["?", note.text, ""] if is_garbled else [note.text]
        for index, cell in filled.items() if found else ():
            above = headings.get(
                max((at for at in headings if at <= index), default=min(headings, default=0))
            )
            if index in found:
                named = {str(side) for side in sides_named(found[index]["before"])} or {above or "?"}
                yield line, ["/".join(named), found[index]["qty"], found[index]["limit"]]
            elif any(map(str.isdigit, cell)) and not re.fullmatch(r"\d\d?[.)]?", cell):
                yield line, [above or "?", cell, ""]


def _phrase(cell: str) -> re.Match[str] | None:
    match = _PHRASE.fullmatch(cell)
    return match if match and (is_figure(match["limit"]) or says_unlimited(match["limit"])) else None
