"""Gathers how a table was understood."""

from ...day import TableReading
from ...market.price import Price
from .layout import Layout
from .structure import RawTable


def reading_of(
    sheet: RawTable,
    file: str,
    times: list[int],
    marks: set[str],
    totals: str,
    last: Price | None,
    tick: Price | None,
) -> TableReading:
    blocks, layout = sheet.blocks, sheet.blocks[0].layout
    skipped = [one for block in blocks for one in block.skipped]
    headings = [(note.line, note.side) for block in blocks for note in block.above if note.side]
    is_by_heading = len(layout.strips) == 1 and "side" not in layout.strips[0].columns
    used = {line for line, _ in headings if is_by_heading}
    notes = [note for note in sheet.notes if note.line > layout.line and not note.fact("last")]
    passed = {one.line for one in skipped if one.why == "passed-over"} | {note.line for note in notes}
    unused = (column.text for block in blocks for column in block.layout.unused if column.text)
    return TableReading(
        file=file,
        encoding=sheet.encoding,
        separator=sheet.separator,
        sheet=sheet.name,
        header_line=layout.line,
        is_ladder=layout.is_ladder,
        columns=_columns(layout),
        unused=tuple(dict.fromkeys(unused)),
        marks="".join(sorted(marks)),
        orders=len(times),
        passed_over=tuple(sorted(passed - used)),
        was_sorted=times != sorted(times),
        last=last,
        tick=tick,
        is_side_by_side=len(layout.strips) > 1 and not layout.is_ladder,
        blocks=tuple((b.records[0].line, side) for b in blocks if is_by_heading for side in b.sides),
        has_side_once=any(block.has_side_once for block in blocks),
        totals=totals,
        cancelled=tuple(one.line for one in skipped if one.why == "cancelled"),
        other_tables=tuple(sheet.left_out),
        doubts=tuple(sheet.hints.doubts or ()),
    )


def _columns(layout: Layout) -> dict[str, str]:
    """In the order in which they stand. One without a header goes by its number."""
    found: dict[str, list[int]] = {}
    for strip in layout.strips:
        for role, index in strip.columns.items():
            is_own = sum(other.columns.get(role) == index for other in layout.strips) == 1
            sided = {"qty": f"{strip.side}s", "limit": f"{strip.side}-limit"}
            name = sided.get(role, role) if strip.side and is_own and len(layout.strips) > 1 else role
            if index not in found.setdefault(name, []):
                found[name].append(index)
    return {
        name: " / ".join(layout.columns[index].text or f"[{index + 1}]" for index in indexes)
        for name, indexes in sorted(found.items(), key=lambda item: item[1])
    }
