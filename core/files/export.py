"""A recording as a day that one can edit."""

from decimal import Decimal

import tomli
import tomli_w
from msgspec.structs import replace

from ..day import Recorded
from ..journal import Entry, Origin
from ..market.commands import Accept, Command, Compensate, Consent, Enter, NextDay, Permit, Step
from ..market.events import Accepted, Guaranteed, Held, Queried, Rejected
from ..market.moment import time_text
from .day_file import DAY_FILE, SCRIPT_FILE
from .faults import Place
from .recording import Recording
from .spelling import spell
from .text_file import decode, one_line
from .toml_file import with_plain_spaces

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
        "recorded": Recorded.ORDERS if orders_only else Recorded.ALL,
    }
    entries = [
        entry
        for entry in recording.entries
        if entry.origin in SPOKEN and not (orders_only and is_a_seats(entry))
    ]
    script = "".join(_line(entry, orders_only) for entry in entries)
    return {DAY_FILE: tomli_w.dumps(keys, multiline_strings=True), SCRIPT_FILE: script}


def is_a_seats(entry: Entry) -> bool:
    return entry.origin is Origin.AUTOMATIC or isinstance(entry.command, Step | Consent | Permit)


def _line(entry: Entry, orders_only: bool) -> str:
    if isinstance(entry.command, NextDay):
        return f"\n{spell(entry.command)}\n"
    line = f"{time_text(entry.command.at)} {one_line(spell(_numbered(entry)))}"
    match entry.events[:1]:
        case [Rejected(reason=reason)]:
            return f"{'# ' * orders_only}{line}   # {reason}\n"
    return f"{line}\n"


def _numbered(entry: Entry) -> Command:
    """With the number that the order was given. Among other lines it could get another."""
    command = entry.command
    if not isinstance(command, Enter | Accept | Compensate) or command.id:
        return command
    ids = (event.id for event in entry.events if isinstance(event, Accepted | Held | Queried | Guaranteed))
    return replace(command, id=next((given for given in ids if given and given.isdecimal()), None))
