"""A recording: the day's files, and every command with its events, in one SQLite file. It holds data only."""

import os
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache
from pathlib import Path, PurePath
from typing import Any
from urllib.parse import quote

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from ..day import Day
from ..journal import OF_A_PERSON, Entry, Origin, ShowProgress, TakeSeat, with_progress
from ..market.moment import NEVER
from . import limits
from .day_file import day_from_files
from .entry_rows import entry_from_format_1, entry_from_row, row_of
from .faults import Fault, InputError, Place
from .language import Language
from .text_file import SQLITE_MARK, check_size

FORMAT = 2
APPLICATION_ID = 0x534B5452  # "SKTR"
ROWS_A_PAGE = 2000
PRICE_DIGITS = 50
"""More than can be typed: an automatic seat calls out a Taxe around even the largest limit."""

MORE_COLUMNS = {1: "", 2: ", who TEXT, marks TEXT NOT NULL"}
"""What an entry has in each format, beyond the first one's columns."""
NOTES = "CREATE TABLE note (key TEXT PRIMARY KEY, value TEXT NOT NULL)"
"""Only a class has this table."""


def _schema(version: int) -> str:
    return f"""
    BEGIN;
    PRAGMA application_id = {APPLICATION_ID};
    PRAGMA user_version = {version};
    CREATE TABLE label (json TEXT NOT NULL);
    CREATE TABLE file (name TEXT PRIMARY KEY, content BLOB NOT NULL);
    CREATE TABLE entry (
        number INTEGER PRIMARY KEY, date TEXT NOT NULL, time TEXT NOT NULL, origin TEXT NOT NULL,
        command TEXT NOT NULL, seconds REAL NOT NULL, events TEXT NOT NULL{MORE_COLUMNS[version]}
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
    is_class: bool = False


class Recording(Struct, frozen=True):
    path: Path
    label: Label
    day: Day
    entries: list[Entry]
    format: int = FORMAT
    length: int = 0
    """Of the journal in the file. If that is only opened, `entries` is empty, and `journal_of` reads them."""
    notes: dict[str, str] = {}
    """What a class needs to go on: its students, and the answers that they were given."""


def read_label(path: Path) -> Label:
    with _reading(path) as store:
        return _label(store)


def read_recording(path: Path, progress: ShowProgress | None = None) -> Recording:
    """Raises InputError, and leaves the file as it is."""
    opened = open_recording(path)
    return replace(opened, entries=list(with_progress(journal_of(opened), opened.length, progress)))


def open_recording(path: Path) -> Recording:
    """All but the journal."""
    with _reading(path) as store:
        label = _label(store)
        files = dict(store.execute("SELECT CAST(name AS TEXT), CAST(content AS BLOB) FROM file"))
        day = replace(
            day_from_files(files, f"{path}/", label.rulebook), title=label.title, sample=label.sample
        )
        (length,) = store.execute("SELECT count(*) FROM entry").fetchone()
        has_notes = store.execute("SELECT 1 FROM sqlite_master WHERE name = 'note'").fetchone()
        notes = (
            store.execute("SELECT CAST(key AS TEXT), CAST(value AS TEXT) FROM note ORDER BY rowid")
            if has_notes
            else ()
        )
        return Recording(path, label, day, [], _version(store), length, dict(notes))


def first_from(recording: Recording, origin: Origin) -> int | None:
    """The place of the first such entry, found without reading the journal."""
    with _reading(recording.path) as store:
        query = "SELECT number FROM entry WHERE origin = ? ORDER BY number LIMIT 1"
        return next((int(number) for (number,) in store.execute(query, (origin.value,))), None)


def journal_of(recording: Recording) -> Iterator[Entry]:
    """Raises InputError on reaching a damaged entry."""
    language = Language((each.symbol for each in recording.day.instruments), price_digits=PRICE_DIGITS)
    symbols = {"", *language.symbols.values()}
    present, latest = set[str | None](), -NEVER
    with _as_input_error(recording.path):
        for place, (number, *row) in enumerate(_rows(recording)):
            entry = (
                entry_from_row(language, *row)
                if recording.format > 1
                else entry_from_format_1(language, recording.label.level, *row)
            )
            if isinstance(entry.command, TakeSeat) and entry.who is not None:
                present.add(entry.who)
            if (
                number != place
                or entry.command.at < latest
                or (entry.origin in OF_A_PERSON and entry.who not in present)
                or (entry.marks and any(mark.who not in present for mark in entry.marks))
                or not symbols.issuperset(event.symbol for event in entry.events)
            ):
                raise ValueError(f"entry {number}")
            latest = entry.command.at
            yield entry


def _rows(recording: Recording) -> Iterator[tuple[Any, ...]]:
    """The file is closed between two pages, as a reader would keep a day that goes on from being recorded."""
    for start in range(0, recording.length, ROWS_A_PAGE):
        wanted = min(ROWS_A_PAGE, recording.length - start)
        with _reading(recording.path) as store:
            query = "SELECT * FROM entry WHERE number >= ? ORDER BY number LIMIT ?"
            page = store.execute(query, (start, wanted)).fetchall()
        yield from page
        if len(page) < wanted:
            raise ValueError(f"entry {start + len(page)}")


class Writer:
    """Each write is one transaction, so whatever it has returned from outlives the process."""

    def __init__(self, path: Path, written: int) -> None:
        self.path = path
        self.written = written
        self._is_cut = False
        self._store = sqlite3.connect(address_of(path.resolve(), "rw"), uri=True, timeout=5)
        self._store.execute("PRAGMA synchronous = NORMAL")

    @classmethod
    def create(cls, path: Path, day: Day, label: Label) -> "Writer":
        """Raises FileExistsError rather than touch a file that is there."""
        with suppress(FileExistsError):  # A file in a folder's place. The next line fails for the true cause.
            path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(exist_ok=False)
        writer = cls(path, 0)
        with writer._store as store:
            store.executescript(_schema(FORMAT))
            store.execute("INSERT INTO label VALUES (?)", (msgspec.json.encode(label).decode(),))
            store.executemany("INSERT INTO file VALUES (?, ?)", day.files.items())
        return writer

    def cut_to(self, position: int) -> None:
        """The later entries go with the next write, so that the file is never without a whole day."""
        self.written, self._is_cut = min(self.written, position), True

    def write(
        self, entries: Sequence[Entry], label: Label | None = None, notes: Mapping[str, str] = {}
    ) -> None:
        """Those not written yet. A second writer meets an IntegrityError, and changes nothing."""
        rows = ((number, *row_of(entries[number])) for number in range(self.written, len(entries)))
        with self._store as store:
            if self._is_cut:
                store.execute("DELETE FROM entry WHERE number >= ?", (self.written,))
            store.executemany("INSERT INTO entry VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)
            if notes:
                store.execute(NOTES.replace("TABLE", "TABLE IF NOT EXISTS"))
                upsert = (
                    "INSERT INTO note VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET value = excluded.value"
                )
                store.executemany(upsert, notes.items())
            if label:
                store.execute("UPDATE label SET json = ?", (msgspec.json.encode(label).decode(),))
        self.written, self._is_cut = len(entries), False

    def close(self) -> None:
        self._store.close()


@contextmanager
def _reading(path: Path) -> Iterator[sqlite3.Connection]:
    with _as_input_error(path):
        _check_header(path)
        # After a kill in mid-write, SQLite must be let roll the half transaction back.
        mode = "rw" if Path(f"{path}-journal").exists() else "ro"
        with closing(sqlite3.connect(address_of(path.resolve(), mode), uri=True, timeout=5)) as store:
            store.execute("PRAGMA trusted_schema = OFF")
            if _definitions(store) - _own_definitions(_version(store)):
                raise Fault("not-a-recording")
            yield store


@contextmanager
def _as_input_error(path: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError as error:
        raise InputError([Fault("no-file").at(Place(str(path)))]) from error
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
def _own_definitions(version: int) -> set[str]:
    with closing(sqlite3.connect(":memory:")) as store:
        store.executescript(_schema(version) + NOTES)
        return _definitions(store)


def _check_header(path: Path) -> None:
    """From the bytes, so that a file that is not ours is never opened as a database."""
    check_size(path.stat().st_size, limits.RECORDING_BYTES, Place(str(path)))
    with path.open("rb") as file:
        header = file.read(100)
    version, application = int.from_bytes(header[60:64]), int.from_bytes(header[68:72])
    if not header.startswith(SQLITE_MARK) or application != APPLICATION_ID:
        raise Fault("not-a-recording")
    if version not in MORE_COLUMNS:
        raise Fault("other-format", found=version, known=FORMAT)


def _label(store: sqlite3.Connection) -> Label:
    return msgspec.json.decode(store.execute("SELECT json FROM label").fetchone()[0], type=Label)


def _version(store: sqlite3.Connection) -> int:
    return int(store.execute("PRAGMA user_version").fetchone()[0])


def address_of(path: PurePath, mode: str) -> str:
    """SQLite takes no host in an address, so that of a Windows share goes into the path."""
    name = f"{'/' if path.drive.endswith(':') else ''}{path.as_posix()}"
    return f"file://{quote(os.fsencode(name), safe='/:')}?mode={mode}"
