"""A journal's entry as a row of a recording, and back."""

from contextlib import suppress
from sys import intern
from typing import TypeVar

import msgspec
from msgspec import Struct
from msgspec.structs import astuple, force_setattr, replace

from ..journal import (
    ALONE,
    OF_A_PERSON,
    AskHelp,
    Entry,
    Mark,
    Origin,
    Rename,
    Rewound,
    SeatChange,
    SetLevel,
    TakeSeat,
)
from ..market.commands import Command, NextDay, Wait
from ..market.events import Event
from ..market.moment import Moment, date_of, midnight, time_text
from ..market.terms import Level, Seat
from .faults import Fault
from .json_lines import event_from_fields, event_json
from .language import Language
from .line import split_words
from .old_lines import requoted
from .spelling import spell
from .values import looks_like_date, parse_date, parse_time

S = TypeVar("S", bound=Struct)

_SEAT_CHANGES = msgspec.json.Decoder(TakeSeat | SetLevel | AskHelp | Rewound | Rename)


class _StoredMark(Struct, omit_defaults=True):
    who: str
    earlier: int
    """By how many milliseconds it lies before its entry."""
    symbol: str
    right: str | None
    passed: tuple[str, ...]
    failed: tuple[str, ...]
    was_done: bool
    verdicts: tuple[str, ...] = ()
    unearned: tuple[str, ...] = ()
    is_aided: bool = False
    is_second: bool = False
    left: int = 0
    figures: dict[str, int] = {}


_MARKS = msgspec.json.Decoder(list[_StoredMark])


def row_of(entry: Entry) -> tuple[object, ...]:
    command, at = entry.command, entry.command.at
    if isinstance(command, SeatChange):
        line = msgspec.json.encode(replace(command, at=0)).decode()
    else:
        line = "" if isinstance(command, Wait) else spell(command)
    events = b"[" + b",".join(map(event_json, entry.events)) + b"]"
    marks = [
        _StoredMark(m.who, at - m.at, m.symbol, spell(m.right) if m.right else None, *astuple(m)[4:])
        for m in entry.marks or ()
    ]
    when = date_of(at).isoformat(), time_text(at)
    return (
        *when,
        entry.origin.value,
        line,
        entry.seconds,
        events.decode(),
        entry.who,
        msgspec.json.encode(marks).decode(),
    )


def entry_from_row(
    language: Language,
    day: str,
    time: str,
    origin: str,
    line: str,
    seconds: float,
    events: str,
    who: str | None,
    marks: str,
) -> Entry:
    at = _moment(day, time)
    command = _seat_change(language, at, line) if origin == Origin.SEAT else _command(language, at, line)
    given = tuple([_mark(language, at - mark.earlier, mark) for mark in _MARKS.decode(marks)])
    command = _with_shared_names(command)
    return Entry(Origin(origin), command, _events(events), float(seconds), who and intern(who), given)


def entry_from_format_1(
    language: Language, level: str, day: str, time: str, origin: str, line: str, seconds: float, events: str
) -> Entry:
    """It knew one person, whose level stood in the label. Marks follow from the events, and were not kept."""
    at = _moment(day, time)
    command: Command
    if origin == Origin.SEAT:
        seat, *words = line.split()
        known = next((each for each in Level if each == level), Level.GUIDED)
        command = TakeSeat(
            at, "", Seat(seat), tuple(map(language.symbol, words)), is_instructor=True, level=known
        )
    else:
        command = _command(language, at, line)
    who = ALONE if origin in OF_A_PERSON else None
    return Entry(Origin(origin), command, _events(events), float(seconds), who, None)


def _moment(day: str, time: str) -> Moment:
    return midnight(parse_date(day)) + parse_time(time)


def _events(text: str) -> tuple[Event, ...]:
    return tuple(_with_shared_names(event_from_fields(fields)) for fields in msgspec.json.decode(text))


def _with_shared_names(struct: S) -> S:
    """A day that is played has each id and bank once. One that is read would have it in every entry."""
    for name, value in zip(struct.__struct_fields__, astuple(struct), strict=True):
        if type(value) is str:
            force_setattr(struct, name, intern(value))  # It has only just been made, and nobody has it yet.
    return struct


def _seat_change(language: Language, at: Moment, line: str) -> Command:
    change: SeatChange = _SEAT_CHANGES.decode(line)
    if isinstance(change, TakeSeat):
        change = replace(change, symbols=tuple(map(language.symbol, change.symbols)))
    return replace(change, at=at)


def _mark(language: Language, at: Moment, stored: _StoredMark) -> Mark:
    right = _command(language, at, stored.right) if stored.right else None
    return Mark(stored.who, at, stored.symbol, right, *astuple(stored)[4:])


def _command(language: Language, at: Moment, line: str) -> Command:
    """Letter for letter, where a typed line would be tidied."""
    if not line:
        return Wait(at, "")
    if looks_like_date(line):
        return NextDay(at, "")
    with suppress(Fault):
        words = split_words(line)
        command = language.parse_words(words, at)
        if " ".join(words) == line or spell(command) == line:
            return command
    return language.parse_words(split_words(requoted(line, language.symbols.values())), at)
