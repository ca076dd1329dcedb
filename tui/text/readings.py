"""Says how an order table was read."""

from skontro.core.day import TableReading

from .words import Words, plain

SEPARATORS = {";": "semicolon", ",": "comma", "\t": "tab"}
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
    layout = "reading.ladder" if reading.is_ladder else "reading.list"
    details = [words(layout, line=reading.header_line) + " " + ", ".join(meanings)]
    if reading.unused:
        details.append(words("reading.unused", columns=", ".join(reading.unused)))
    if reading.passed_over:
        lines = ", ".join(map(str, reading.passed_over[:LINES_NAMED])) + " …" * (
            len(reading.passed_over) > LINES_NAMED
        )
        details.append(words("reading.passed-over", lines=lines))
    if reading.was_sorted:
        details.append(words("reading.sorted"))
    marks = reading.marks and words(f"reading.marks.{MARKS[reading.marks]}")
    head = words(
        "reading.head", file=reading.file, form=", ".join(filter(None, (form, marks))), orders=reading.orders
    )
    return [head, *(f"  {detail}" for detail in details)]
