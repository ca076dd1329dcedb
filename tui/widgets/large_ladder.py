"""A ladder for the back of the room: in block figures where they fit, and else in spaced lines."""

from collections.abc import Sequence

from ..block_letters import HEIGHTS, block_letters
from .panel import Row

Line = Sequence[str]
GAP = 4
MARK = "▶ "


def large_ladder(
    headings: Line, lines: Sequence[Line], styles: Line, marked: int | None, width: int, height: int
) -> list[Row]:
    """No figure is ever cut: lines that find no room are the caller's to leave out."""
    blocks, widths = _in_blocks(headings, lines)
    if not fits_in_blocks(headings, lines, width, height):
        spacing = 1 + (2 * len(lines) < height)
        blocks = [[[text, ""][:spacing] for text in line] for line in lines]
        widths = [each + 2 * (width >= 100) for each in _widths(headings, lines)]
    gap = max(1, min(GAP, (width - sum(widths) - len(MARK)) // len(widths)))
    margin = " " * max(len(MARK), (width - sum(widths) - gap * len(widths)) // 2)

    def row(texts: Line, inks: Line) -> Row:
        return [
            (margin, ""),
            *((text.rjust(w) + " " * gap, ink) for text, w, ink in zip(texts, widths, inks, strict=True)),
        ]

    rows = [row(headings, ["muted"] * len(headings))]
    for place, line in enumerate(blocks):
        inks = [f"{style} bold{' on-band' * (place == marked)}" for style in styles]
        drawn = [row(texts, inks) for texts in zip(*line, strict=True)]
        if place == marked:  # Colour never carries a meaning alone.
            drawn[len(drawn) // 3][0] = MARK.rjust(len(margin)), "accent"
        rows += drawn
    return rows


def fits_in_blocks(headings: Line, lines: Sequence[Line], width: int, height: int) -> bool:
    widths = _in_blocks(headings, lines)[1]
    return sum(widths) + GAP * (len(widths) - 1) + len(MARK) <= width and HEIGHTS[1] * len(lines) < height


def _in_blocks(headings: Line, lines: Sequence[Line]) -> tuple[list[list[list[str]]], list[int]]:
    blocks = [[block_letters(_short(text)) if text else [""] * HEIGHTS[1] for text in line] for line in lines]
    return blocks, _widths(headings, [[cell[0] for cell in line] for line in blocks])


def _short(text: str) -> str:
    """Each block letter takes four cells, so a word is cut to its start."""
    return f"{text[:4].upper()}." if text.isalpha() and len(text) > 5 else text.upper()


def _widths(headings: Line, lines: Sequence[Line]) -> list[int]:
    return [max(map(len, column)) for column in zip(headings, *lines, strict=True)]
