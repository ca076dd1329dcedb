"""A recording: the day's files, and every command with its events, in one SQLite file. It holds data only."""

import os
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache
from pathlib import Path, PurePath
from urllib.parse import quote

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from ..day import Day
from ..journal import Entry, Origin, TakeSeat, Tell, telling
from ..market.commands import Command, NextDay, Wait
from ..market.moment import Moment, date_of, midnight, time_text
from ..market.terms import Seat
from . import limits
from .day_file import day_from_files
from .faults import Fault, InputError, Place
from .json_lines import event_from_fields, event_json
from .language import Language
from .line import split_words
from .old_lines import requoted
from .spelling import spell
from .text_file import check_size
from .values import looks_like_date, parse_date, parse_time

FORMAT = 1
APPLICATION_ID = 0x534B5452  # "SKTR"
ENDING = ".skontro"
SQLITE_MARK = b"SQLite format 3\0"
PRICE_DIGITS = 50
"""More than can be typed: an automatic seat calls out a Taxe around even the largest limit."""

SCHEMA = f"""
BEGIN;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT};
CREATE TABLE label (json TEXT NOT NULL);
CREATE TABLE file (name TEXT PRIMARY KEY, content BLOB NOT NULL);
CREATE TABLE entry (
    number INTEGER PRIMARY KEY, date TEXT NOT NULL, time TEXT NOT NULL, origin TEXT NOT NULL,
    command TEXT NOT NULL, seconds REAL NOT NULL, events TEXT NOT NULL
);
"""


class Label(Struct, frozen=True, kw_only=True):
    """What the lobby needs to know without reading it all."""

    title: dict[str, str]
    rulebook: str
    trainee: str = ""
    level: str = "guided"
    sample: str | None = None
    is_finished: bool = False


class Recording(Struct, frozen=True):
    path: Path
    label: Label
    day: Day
    entries: list[Entry]


def is_recording(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return path.suffix == ENDING or file.read(len(SQLITE_MARK)) == SQLITE_MARK
    except (OSError, ValueError):
        return False


def read_label(path: Path) -> Label:
    with _reading(path) as store:
        return _label(store)


def read_recording(path: Path, tell: Tell | None = None) -> Recording:
    """Raises InputError, and leaves the file as it is."""
    with _reading(path) as store:
        label = _label(store)
        files = dict(store.execute("SELECT CAST(name AS TEXT), CAST(content AS BLOB) FROM file"))
        day = replace(
            day_from_files(files, f"{path}/", label.rulebook), title=label.title, sample=label.sample
        )
        language = Language((instrument.symbol for instrument in day.instruments), price_digits=PRICE_DIGITS)
        symbols = {"", *language.symbols.values()}
        entries: list[Entry] = []
        (count,) = store.execute("SELECT count(*) FROM entry").fetchone()
        for number, *row in telling(store.execute("SELECT * FROM entry ORDER BY number"), count, tell):
            entry = _entry(language, *row)
            is_in_order = number == len(entries) and (
                not entries or entries[-1].command.at <= entry.command.at
            )
            if not is_in_order or any(event.symbol not in symbols for event in entry.events):
                raise ValueError(f"entry {number}")
            entries.append(entry)
        return Recording(path, label, day, entries)


class Writer:
    """Each write is one transaction, so whatever it has returned from outlives the process."""

    def __init__(self, path: Path, written: int) -> None:
        self.path = path
        self.written = written
        self._store = sqlite3.connect(address_of(path.resolve(), "rw"), uri=True, timeout=1)
        self._store.execute("PRAGMA synchronous = NORMAL")

    @classmethod
    def create(cls, path: Path, day: Day, label: Label) -> "Writer":
        """Raises FileExistsError rather than touch a file that is there."""
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(exist_ok=False)
        writer = cls(path, 0)
        with writer._store as store:
            store.executescript(SCHEMA)
            store.execute("INSERT INTO label VALUES (?)", (msgspec.json.encode(label).decode(),))
            store.executemany("INSERT INTO file VALUES (?, ?)", day.files.items())
        return writer

    def write(self, entries: Sequence[Entry], label: Label | None = None) -> None:
        """Those not written yet. A second writer meets an IntegrityError, and changes nothing."""
        rows = (_row(number, entries[number]) for number in range(self.written, len(entries)))
        with self._store as store:
            store.executemany("INSERT INTO entry VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
            if label:
                store.execute("UPDATE label SET json = ?", (msgspec.json.encode(label).decode(),))
        self.written = len(entries)

    def close(self) -> None:
        self._store.close()


@contextmanager
def _reading(path: Path) -> Iterator[sqlite3.Connection]:
    try:
        _check_header(path)
        # After a kill in mid-write, SQLite must be let roll the half transaction back.
        mode = "rw" if Path(f"{path}-journal").exists() else "ro"
        with closing(sqlite3.connect(address_of(path.resolve(), mode), uri=True, timeout=5)) as store:
            store.execute("PRAGMA trusted_schema = OFF")
            if _definitions(store) - _own_definitions():
                raise Fault("not-a-recording")
            yield store
    except OSError as error:
        raise InputError([Fault("unreadable", detail=error.strerror or "").at(Place(str(path)))]) from error
    except Fault as fault:
        is_ours = fault.code in ("not-a-recording", "other-format", "file-too-large")
        raise InputError(
            [(fault if is_ours else Fault("damaged-recording", detail=fault.code)).at(Place(str(path)))]
        ) from fault
    except (
        sqlite3.Error,
        msgspec.MsgspecError,
        ValueError,
        ArithmeticError,
        TypeError,
        KeyError,
        AttributeError,
    ) as error:
        raise InputError([Fault("damaged-recording", detail=str(error)).at(Place(str(path)))]) from error


def _definitions(store: sqlite3.Connection) -> set[str]:
    """Views, triggers and computed columns would be code, so a recording has our tables and nothing else."""
    return {"".join(sql.split()) for (sql,) in store.execute("SELECT sql FROM sqlite_master") if sql}


@cache
def _own_definitions() -> set[str]:
    with closing(sqlite3.connect(":memory:")) as store:
        store.executescript(SCHEMA)
        return _definitions(store)


def _check_header(path: Path) -> None:
    """From the bytes, so that a file that is not ours is never opened as a database."""
    check_size(path.stat().st_size, limits.RECORDING_BYTES, Place(str(path)))
    with path.open("rb") as file:
        header = file.read(100)
    version, application = int.from_bytes(header[60:64]), int.from_bytes(header[68:72])
    if not header.startswith(SQLITE_MARK) or application != APPLICATION_ID:
        raise Fault("not-a-recording")
    if version != FORMAT:
        raise Fault("other-format", found=version, known=FORMAT)


def _label(store: sqlite3.Connection) -> Label:
    return msgspec.json.decode(store.execute("SELECT json FROM label").fetchone()[0], type=Label)


def _row(number: int, entry: Entry) -> tuple[object, ...]:
    command = entry.command
    if isinstance(command, TakeSeat):
        line = " ".join((command.seat, *command.symbols))
    else:
        line = "" if isinstance(command, Wait) else spell(command)
    events = b"[" + b",".join(map(event_json, entry.events)) + b"]"
    return (
        number,
        date_of(command.at).isoformat(),
        time_text(command.at),
        entry.origin.value,
        line,
        entry.seconds,
        events.decode(),
    )


def _entry(
    language: Language, day: str, time: str, origin: str, line: str, seconds: float, events: str
) -> Entry:
    command = _command(language, midnight(parse_date(day)) + parse_time(time), Origin(origin), line)
    return Entry(
        Origin(origin), command, tuple(map(event_from_fields, msgspec.json.decode(events))), float(seconds)
    )


def _command(language: Language, at: Moment, origin: Origin, line: str) -> Command:
    if origin is Origin.SEAT:
        seat, *symbols = line.split()
        return TakeSeat(at, "", Seat(seat), tuple(map(language.symbol, symbols)))
    if not line:
        return Wait(at, "")
    return NextDay(at, "") if looks_like_date(line) else _spoken(language, at, line)


def _spoken(language: Language, at: Moment, line: str) -> Command:
    """Letter for letter, where a typed line would be tidied."""
    with suppress(Fault):
        words = split_words(line)
        command = language.parse_words(words, at)
        if " ".join(words) == line or spell(command) == line:
            return command
    return language.parse_words(split_words(requoted(line, language.symbols.values())), at)


def address_of(path: PurePath, mode: str) -> str:
    """SQLite takes no host in an address, so that of a Windows share goes into the path."""
    name = f"{'/' if path.drive.endswith(':') else ''}{path.as_posix()}"
    return f"file://{quote(os.fsencode(name), safe='/:')}?mode={mode}"
