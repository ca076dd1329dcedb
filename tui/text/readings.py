"""Says how an order table was read."""

from collections.abc import Iterator

from skontro.core.day import TableReading

from .words import Words, plain

SEPARATORS = {";": "semicolon", ",": "comma", "\t": "tab", " ": "spaces", "<": "page"}
MARKS = {",": "comma", ".": "point", ",.": "both"}
LINES_NAMED = 12


def reading_lines(reading: TableReading, words: Words) -> list[str]:
    if reading.sheet:
        form = words("reading.workbook", sheet=reading.sheet)
    else:
        separator = words(
            f"reading.separator.{SEPARATORS.get(reading.separator, 'other')}", mark=reading.separator
        )
        form = f"{reading.encoding}, {separator}"
    meanings = (
        f"{plain(cell)} = {words(f'reading.column.{name}')}" for name, cell in reading.columns.items()
    )
    layout = "ladder" if reading.is_ladder else "side-by-side" if reading.is_side_by_side else "list"
    details = [words(f"reading.{layout}", line=reading.header_line) + " " + ", ".join(meanings)]
    details += _details(reading, words)
    marks = reading.marks and words(f"reading.marks.{MARKS[reading.marks]}")
    head = words(
        "reading.head", file=reading.file, form=", ".join(filter(None, (form, marks))), orders=reading.orders
    )
    return [head, *(f"  {detail}" for detail in details)]


def _details(reading: TableReading, words: Words) -> Iterator[str]:
    for line, side in reading.blocks[:LINES_NAMED]:
        yield words(f"reading.block.{side}", line=line)
    if reading.has_side_once:
        yield words("reading.side-once")
    if reading.totals:
        yield words(f"reading.{reading.totals}")
    if reading.unused:
        yield words("reading.unused", columns=", ".join(reading.unused))
    left_out = {
        "passed-over": reading.passed_over,
        "cancelled": reading.cancelled,
        "other-tables": reading.other_tables,
    }
    for why, lines in left_out.items():
        if lines:
            named = ", ".join(map(str, lines[:LINES_NAMED])) + " …" * (len(lines) > LINES_NAMED)
            yield words(
                f"reading.{why}",
                lines=words("reading.line" if len(lines) == 1 else "reading.lines", numbers=named),
            )
    if reading.was_sorted:
        yield words("reading.sorted")
    if reading.last:
        yield words("reading.last", last=reading.last)
    yield from doubt_lines(reading, words)


def doubt_lines(reading: TableReading, words: Words) -> list[str]:
    return [words(f"reading.doubt.{code}", file=reading.file) for code in reading.doubts]
