"""A table in plain text, whose columns are made with spaces."""

import re
from collections.abc import Iterator

from .. import limits
from .cells import is_figure, is_side, says_unlimited
from .header import is_header
from .labels import label_of
from .sheet import Loose, Row

Span = tuple[int, int, str]
"""A cell's start, end and text."""

_WIDE = re.compile(r"\S+(?: \S+)*")
_NARROW = re.compile(
    r"(?:(?:höchstens|mindestens|max\.|min\.|bis|ab|zu|at|ohne|no|DM|EUR(?= \d)|€(?= \d)) )?\S+"
    r"(?: (?:\([^()]*\)|in \S+|Uhr|kumuliert|kum\.)|(?<=[\d-]) (?:€|EUR|Euro|DM|%|Stück|Stk\.?|St\.)(?!\S))*"
)
_SECOND_WORDS = ("aktien", "orders", "aufträge", "price")
_PROSE = re.compile(r"[,;:.] .*[^\W\d]{3}.*[.)]$|[:§=]\s")
_MARKERS = str.maketrans("▶►→•", "    ")


def aligned_rows(lines: list[str]) -> Iterator[Row]:
    run: list[tuple[int, str]] = []
    header: list[Span] = []
    for line, text in enumerate(lines, 1):
        text = text.translate(_MARKERS).replace("\xa0", " ").expandtabs().rstrip()
        if not text:
            continue
        if spans := _as_header(text):
            is_second_row = header and run and all(_as_header(earlier) for _, earlier in run)
            if not is_second_row:
                yield from _under(header, run)
                run, header = [], []
            header = max(spans, header, key=len)
        run.append((line, text))
        if not header and len(run) > limits.ROWS_ABOVE_HEADER:
            yield from _under(header, run)
            run = []
    yield from _under(header, run)


def _spans(pattern: re.Pattern[str], text: str) -> list[Span]:
    return [(*found.span(), found[0]) for found in pattern.finditer(text)][: limits.COLUMNS]


def _as_header(text: str) -> list[Span]:
    """Single spaces part its cells only if nearly every word names a column, as no sentence's do."""
    if re.search(r"\d{2}|[:?;=]", text):
        return []
    wide, narrow = _spans(_WIDE, text), _phrases(_spans(_NARROW, text))
    known = [label_of(cell) for _, _, cell in narrow]
    if len(wide) > 1 and is_header([cell for _, _, cell in wide]):
        parted = []
        for span in wide:
            inner = [one for one in narrow if span[0] <= one[0] < span[1]]
            roles = {label_of(cell).role for _, _, cell in inner}
            parted += inner if "limit" in roles and roles & {"qty", "side"} and "" not in roles else [span]
        return parted
    is_plain = 4 * sum(map(bool, known)) >= 3 * len(known)
    return narrow if is_plain and is_header([cell for _, _, cell in narrow]) and _is_apart(narrow) else []


def _phrases(words: list[Span]) -> list[Span]:
    """Limit price and Anzahl Aktien are one header each."""
    joined: list[Span] = []
    for start, end, word in words:
        if joined and start == joined[-1][1] + 1 and word.casefold() in _SECOND_WORDS:
            both = f"{joined[-1][2]} {word}"
            if label_of(both).role == label_of(joined[-1][2]).role and label_of(both):
                joined[-1] = (joined[-1][0], end, both)
                continue
        joined.append((start, end, word))
    return joined


def _is_apart(spans: list[Span]) -> bool:
    """As against a heading such as "Kauf Aufträge"."""
    return len(spans) > 2 or not any(label_of(cell).role == "side" for _, _, cell in spans)


def _under(header: list[Span], run: list[tuple[int, str]]) -> Iterator[Row]:
    split = [(line, text, _as_header(text) or _cells(text, header)) for line, text in run]
    edges: dict[tuple[str, int], set[int]] = {}
    for spans in (header, *(spans for _, _, spans in split if len(_figures(spans, header)) == len(header))):
        for column, span in enumerate(spans[: len(header)]):
            for edge in _edges(span):
                edges.setdefault(edge, set()).add(column)
    for line, text, spans in split:
        cells = [cell for _, _, cell in spans]
        own = _figures(spans, header)
        if len(own) >= len(header) or (len(spans) == 1 and not is_figure(cells[0])):
            yield line, cells
        elif placed := "  " in text and _placed(own, header, edges):
            yield line, placed + cells[len(own) :]
        else:
            yield line, cells if len(cells) >= len(header) else Loose(cells)


def _cells(text: str, header: list[Span]) -> list[Span]:
    """A sentence stays whole."""
    wide, narrow = _spans(_WIDE, text), _spans(_NARROW, text)
    if len(wide) >= len(header) > 0:
        return wide
    if _PROSE.search(text) and len(wide) == 1:
        return wide
    telling = [span for span in narrow if _is_telling(span[2])]
    if len(wide) > 1:
        parted = []
        for span in wide:
            inner = [one for one in narrow if span[0] <= one[0] < span[1]]
            is_grouped = re.fullmatch(r"\d{1,3}( \d{3})+([.,]\d+)?", span[2]) and len(narrow) != len(header)
            parted += inner if all(one in telling for one in inner) and not is_grouped else [span]
        return parted
    is_row = 2 * len(telling) >= len(narrow) and len(telling) > 1 and not narrow[0][2].endswith(":")
    return narrow if is_row or (len(narrow) == len(header) and len(telling) > 1) else wide


def _is_telling(cell: str) -> bool:
    return is_figure(cell) or is_side(cell) or says_unlimited(cell) or cell in ("-", "–")


def _figures(spans: list[Span], header: list[Span]) -> list[Span]:
    """Without a remark to the right of the last column."""
    is_remark = len(spans) > 1 and header and spans[-1][0] > header[-1][1] and not _is_telling(spans[-1][2])
    return spans[:-1] if is_remark else spans


def _edges(span: Span) -> list[tuple[str, int]]:
    return [("left", span[0]), ("right", span[1]), ("middle", (span[0] + span[1]) // 2)]


def _placed(spans: list[Span], header: list[Span], edges: dict[tuple[str, int], set[int]]) -> list[str]:
    """Each cell in the column with which it is flush, or nothing if that is not plain for all."""
    cells, before = [""] * len(header), -1
    for span in spans:
        columns = {column for edge in _edges(span) for column in edges.get(edge, ())}
        if not columns and label_of(span[2]):  # The upper row of a header stands where it likes.
            columns = {min(range(len(header)), key=lambda column: abs(header[column][0] - span[0]))}
        if len(columns) != 1 or min(columns) <= before:
            return []
        before = columns.pop()
        cells[before] = span[2]
    return cells
