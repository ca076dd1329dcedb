"""The files of one day, on a disk or in a recording, and the orders in them."""

import re
from collections.abc import Sequence
from datetime import date
from io import BytesIO
from pathlib import Path

from ..day import TableReading
from ..market.instrument import Instrument
from . import limits
from .doubled_endings import doubled_ending
from .faults import Fault, Faults, Place
from .script import Script, read_script
from .tables.sheet import Hints
from .text_file import WORKBOOK_MARKS, decode, read_bytes, read_stream

TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".md", ".html", ".htm")

_HEADER_LIKE = re.compile(r"(?!\s*(\d|#[^;,\t]))[^;,\t]*[;,\t].*[^\W\d]")


class DayFolder:
    def __init__(self, prefix: str, files: dict[str, bytes], on_disk: Path | None = None) -> None:
        """`prefix` goes before a file's name in a message."""
        self.prefix = prefix
        self.files = files
        self.on_disk = on_disk
        self.tables: list[TableReading] = []

    def read(self, name: str) -> bytes:
        if self.on_disk is None and name in self.files:
            return read_stream(BytesIO(self.files[name]), Place(self.prefix + name))
        if name not in self.files:
            self.files[name] = read_bytes(self._within(name))
        return self.files[name]

    def read_orders(
        self,
        name: str,
        sheet_name: str | None,
        hints: Hints,
        day: date,
        instruments: Sequence[Instrument],
        faults: Faults,
    ) -> Script:
        file, data = self.prefix + name, self.read(name)
        if not name.lower().endswith(TABLE_ENDINGS) and not data.startswith(WORKBOOK_MARKS):
            text = decode(data, Place(file))
            if _is_script(text):
                return read_script(text, Place(file), day, instruments, faults)
        from .tables.orders import OrderTable, read_sheet  # Slow to load, and few days have a table.

        table = OrderTable(read_sheet(data, file, sheet_name, hints), file, day, instruments, faults)
        self.tables.append(table.reading)
        return Script.of(table.script)

    def _within(self, name: str) -> Path:
        """Days are passed around, so one must not reach out of its folder, not even through a link."""
        missing = Fault("no-orders-file", name=name)
        if not name.isprintable():  # TOML has read the \t of data\table.csv as a tab.
            missing = Fault("toml-backslash")
        if self.on_disk is None:
            raise missing
        try:
            folder = self.on_disk.resolve()
            relative = Path(name.replace("\\", "/"))
            # A path with a drive or a server in it is not even looked at.
            if relative.anchor or not (folder / relative).resolve().is_relative_to(folder):
                raise Fault("outside-folder", name=name)
            if not (folder / relative).exists():
                others = (path.name for path in folder.iterdir())
                raise doubled_ending(folder / relative) or missing.suggesting(name, others)
            if not (folder / relative).is_file():
                raise Fault("orders-not-a-file", name=name)
        except (OSError, ValueError, RuntimeError) as error:
            raise missing from error
        return self.on_disk / relative


def _is_script(text: str) -> bool:
    """Unless a row among its first has separators between words or names columns, as a header does."""
    rows = text.split("\n", limits.ROWS_ABOVE_HEADER)[: limits.ROWS_ABOVE_HEADER]
    return not any(_HEADER_LIKE.match(row) or _names_columns(row) for row in rows)


def _names_columns(row: str) -> bool:
    words = row.replace("|", " ").split()
    if not words or re.match(r"[#\d]", words[0]):
        return False
    from .tables.header import is_header

    return is_header(words)
