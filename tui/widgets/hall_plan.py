"""Which panel of the floor screen stands where, for the room that there is."""

from msgspec import Struct
from textual.geometry import Region, Size

WIDE, THREE_COLUMNS = 100, 160
BOOK_WIDTH = 80
TINY, TALL, VERY_TALL = 9, 23, 38
"""Of the hall."""
AROUND = 7
"""The window's other lines, as a rule."""

Column = list[tuple[str, int | None]]
"""Panels from the top, each with its height. The one without takes the rest; one of 0 is left out."""


class Needs(Struct, frozen=True, kw_only=True):
    listings: int
    """Lines of the Kurstafel."""
    has_book: bool
    has_barrier: bool
    has_desk: bool
    """The Händler's."""
    own_lines: int
    """What the own book has to show; 0 for whoever has none."""
    only: frozenset[str] | None = None
    """In a lesson, what has been explained."""


def hall_plan(size: Size, needs: Needs) -> dict[str, Region]:
    width, height = size
    if needs.only is not None:
        widths, columns = _lesson(size, needs.only, needs)
    elif width >= THREE_COLUMNS and height >= TALL:
        left, middle = width * 33 // 100, width * 35 // 100
        widths, columns = [left, middle, width - left - middle], _three_columns(height, needs)
    else:
        left = width * (48 if width >= WIDE else 44) // 100
        two_columns = _roomy if height >= TALL else _cramped if height >= TINY else _tiny
        widths, columns = [left, width - left], two_columns(height, needs)
        if width < WIDE:
            columns[0] = [entry for entry in columns[0] if entry[0] != "spotlight"]
    regions, x = {}, 0
    for column_width, column in zip(widths, columns, strict=True):
        y, rest = 0, max(0, height - sum(lines or 0 for _, lines in column))
        for name, wanted in column:
            if lines := rest if wanted is None else wanted:
                regions[name] = Region(x, y, column_width, lines)
                y += lines
        x += column_width
    return regions


def _lesson(size: Size, only: frozenset[str], needs: Needs) -> tuple[list[int], list[Column]]:
    """The book keeps its place and its width, so that nothing jumps when a panel joins it."""
    fixed = {"spotlight": 5, "kurstafel": needs.listings + 2, "own": min(needs.own_lines, 4) + 2}
    beside: Column = [(name, lines) for name, lines in fixed.items() if name in only]
    rolling = [name for name in ("desk", "slips", "barrier", "tape", "talk") if name in only]
    share = (size.height - sum(lines or 0 for _, lines in beside)) // max(1, len(rolling))
    beside += [(name, None if name == rolling[-1] else share) for name in rolling]
    book = min(BOOK_WIDTH, max(size.width * 56 // 100, min(size.width, 46)))
    return [book, min(size.width - book, BOOK_WIDTH)], [[("book", None)] if "book" in only else [], beside]


def _tiny(_: int, needs: Needs) -> list[Column]:
    return [[("kurstafel", None)], [("book" if needs.has_book else "desk", None)]]


def _cramped(height: int, needs: Needs) -> list[Column]:
    """The book has a column almost to itself, so that its explanation stays."""
    board = min(needs.listings + 2, height * 42 // 100)
    below = min(6 if needs.has_barrier else 5, (height - board) // 2)
    left: Column = [("kurstafel", board), ("talk", None)]
    left += [("barrier" if needs.has_barrier else "tape", below if below > 2 else 0)]
    return [left, _work(needs, desk=height // 2, own=1)]


def _roomy(height: int, needs: Needs) -> list[Column]:
    board = min(needs.listings + 2, height * 45 // 100)
    left: Column = [("spotlight", 5), ("kurstafel", board), ("talk", None)]
    right = _work(needs, desk=height * 38 // 100, own=2 if height < VERY_TALL else 5)
    if not needs.has_barrier:
        return [left, [*right, ("tape", height // 4)]]
    if needs.has_book and needs.has_desk:
        return [[*left, ("barrier", 6)], [*right, ("tape", 5)]]
    rest = height - 5 - board
    return [[*left, ("tape", rest // 3 if rest >= 15 else 0)], [*right, ("barrier", height * 3 // 10)]]


def _three_columns(height: int, needs: Needs) -> list[Column]:
    board, chart = min(needs.listings + 2, height - 11), height * 3 // 10
    left: Column = [("spotlight", 5), ("kurstafel", board)]
    middle = _work(needs, desk=height * 38 // 100, own=3 if height < VERY_TALL else 7)
    right: Column = [("barrier", chart if needs.has_barrier else 0), ("talk", None)]
    if not needs.has_book:
        middle.append(("chart", chart))
    elif height - 5 - board - chart >= 6:
        left.append(("chart", chart))
    elif height >= VERY_TALL:
        right.insert(1, ("chart", height // 4))
    if not needs.has_desk and height >= VERY_TALL:
        middle.insert(1, ("slips", height // 3))
    return [[*left, ("tape", None)], middle, right]


def _work(needs: Needs, desk: int, own: int) -> Column:
    """Where the person works. `own` is the most lines for the own book."""
    if not needs.has_book:
        return [("desk", None)]
    own_height = min(own, needs.own_lines) + 2 if needs.own_lines else 0
    return [("book", None), ("desk", desk if needs.has_desk else 0), ("own", own_height)]
