"""A recording as a day that one can edit."""

from decimal import Decimal

import tomli
import tomli_w

from ..journal import Entry, Origin
from ..market.commands import Consent, NextDay, Permit, Step
from ..market.events import Rejected
from ..market.moment import time_text
from .day_file import DAY_FILE
from .faults import Place
from .recording import Recording
from .spelling import spell
from .text_file import decode
from .toml_file import with_plain_spaces

SCRIPT_FILE = "script.txt"
SPOKEN = (Origin.SCRIPT, Origin.CROWD, Origin.CLIENT, Origin.PERSON, Origin.AUTOMATIC)


def editable_day(recording: Recording, orders_only: bool) -> dict[str, str]:
    """The files by name. With `orders_only` the automatic seats play; else it goes as recorded."""
    keys = tomli.loads(
        with_plain_spaces(decode(recording.day.files[DAY_FILE], Place(DAY_FILE))), parse_float=Decimal
    )
    keys = {key: value for key, value in keys.items() if key not in ("script", "sheet", "crowd", "lesson")}
    keys |= {
        "format": 1,
        "title": recording.label.title,
        "rulebook": recording.label.rulebook,
        "orders": SCRIPT_FILE,
    }
    entries = [
        entry
        for entry in recording.entries
        if entry.origin in SPOKEN and not (orders_only and is_a_seats(entry))
    ]
    return {DAY_FILE: tomli_w.dumps(keys, multiline_strings=True), SCRIPT_FILE: "".join(map(_line, entries))}


def is_a_seats(entry: Entry) -> bool:
    return entry.origin is Origin.AUTOMATIC or isinstance(entry.command, Step | Consent | Permit)


def _line(entry: Entry) -> str:
    if isinstance(entry.command, NextDay):
        return f"\n{spell(entry.command)}\n"
    line = f"{time_text(entry.command.at)} {spell(entry.command)}"
    match entry.events[:1]:
        case [Rejected(reason=reason)]:
            return f"# {line}   # {reason}\n"
    return f"{line}\n"
