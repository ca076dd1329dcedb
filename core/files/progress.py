"""What each trainee has done, in one SQLite file."""

import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from datetime import date
from itertools import count, takewhile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

import msgspec
from msgspec import Struct

from ..market.terms import Level
from .background import PATIENCE_SECONDS, Background
from .faults import Fault, Place

T = TypeVar("T")

FORMAT = 2
APPLICATION_ID = 0x534B5052  # "SKPR"
WAIT_SECONDS = 5
READING_SECONDS = 0.3

FORMAT_1 = f"""
CREATE TABLE answer (trainee TEXT, day TEXT, topic TEXT, kind TEXT, is_right INTEGER);
CREATE TABLE lesson (trainee TEXT, day TEXT, name TEXT, level TEXT, score INT, is_passed INT);
CREATE TABLE exam (trainee TEXT, day TEXT, correct INTEGER, asked INTEGER);
PRAGMA application_id = {APPLICATION_ID};
"""
UPGRADES = (FORMAT_1, "ALTER TABLE lesson ADD COLUMN attempt TEXT;")
"""Each leads from the format of its place to the next. The column is empty where help could earn marks."""


class Attempt(Struct, frozen=True, kw_only=True):
    """One go at a lesson, a day or the exam. What an older store did not keep is None."""

    level: str | None = None
    score: int | None = None
    is_passed: bool = False
    shares: dict[str, int] = {}
    is_finished: bool = True
    prices: int | None = None
    goals: tuple[int, int] | None = None
    """Those that were met, and all."""
    aids: int | None = None
    rewinds: int | None = None


class Standing(Struct):
    """In one lesson or day."""

    score: int = 0
    """The best."""
    is_passed: bool = False
    """Unaided."""
    earlier_tick: str | None = None
    """The hardest level at which it was passed while help still counted."""


class Achievements(Struct, frozen=True):
    lessons: dict[str, Standing] = {}
    answers: dict[str, list[bool]] = {}
    """By topic, the newest first."""
    exams: list[tuple[int, int]] = []
    trainees: list[str] = []

    @property
    def streaks(self) -> dict[str, int]:
        return {topic: len(list(takewhile(bool, answers))) for topic, answers in self.answers.items()}


class Progress:
    """Trouble never stops the training: it is put in `faults`, for the screen to tell."""

    def __init__(self, path: Path, trainee: str = "") -> None:
        self.path = path
        self.trainee = trainee
        self.faults: list[Fault] = []
        self._background = Background()
        self._known: dict[str, Achievements] = {}

    def note_answer(self, topic: str, case: str, is_right: bool) -> None:
        self._insert("answer", topic, str(case), is_right)

    def note_lesson(self, name: str, attempt: Attempt) -> None:
        whole = msgspec.json.encode(attempt).decode()
        self._insert("lesson", name, str(attempt.level), attempt.score, attempt.is_passed, whole)

    def note_exam(self, right: int, asked: int) -> None:
        self._insert("exam", right, asked)

    def achievements(self) -> Achievements:
        """As they were last read, while another program keeps the file busy."""
        trainee = self.trainee

        def read() -> None:
            found = self._use(lambda store: self._read(store, trainee)) if self.path.exists() else None
            self._known[trainee] = found or Achievements()

        self._background.run(read, READING_SECONDS)
        return self._known.get(trainee) or Achievements()

    def finish(self) -> None:
        """Returns when all is written."""
        self._background.run(lambda: None, patience=None)

    def _read(self, store: sqlite3.Connection, trainee: str) -> Achievements:
        found, mine = Achievements(), (trainee,)
        lessons = "SELECT name, level, score, is_passed, attempt IS NULL FROM lesson WHERE trainee = ?"
        for name, level, score, is_passed, is_earlier in store.execute(lessons, mine):
            standing = found.lessons.setdefault(name, Standing())
            standing.score = max(standing.score, score or 0)
            standing.is_passed |= bool(is_passed and not is_earlier)
            if is_passed and is_earlier:
                ticks = level, standing.earlier_tick
                standing.earlier_tick = next((each for each in reversed(Level) if each in ticks), None)
        answers = "SELECT topic, is_right FROM answer WHERE trainee = ? ORDER BY rowid DESC"
        for topic, ok in store.execute(answers, mine):
            found.answers.setdefault(topic, []).append(bool(ok))
        found.exams.extend(store.execute("SELECT correct, asked FROM exam WHERE trainee = ?", mine))
        names = " UNION ".join(f"SELECT trainee FROM {table}" for table in ("answer", "lesson", "exam"))
        found.trainees.extend(name for (name,) in store.execute(names) if name)
        return found

    def _insert(self, table: str, *values: object) -> None:
        row = self.trainee, date.today().isoformat(), *values
        statement = f"INSERT INTO {table} VALUES ({', '.join('?' * len(row))})"
        patience = 0 if self._background.is_busy else PATIENCE_SECONDS
        self._background.run(
            lambda: self._use(lambda store: store.execute(statement, row).rowcount), patience
        )

    def _use(self, work: Callable[[sqlite3.Connection], T]) -> T | None:
        try:
            with self._alone():
                try:
                    return self._attempt(work)
                except sqlite3.Error as error:
                    if isinstance(error, sqlite3.OperationalError) and "no such" not in str(error):
                        raise  # Busy, full or read-only: the store itself is sound.
                self._report(self._set_aside())
                return self._attempt(work)
        except Fault as fault:
            self._report(fault)
        except (sqlite3.Error, OSError) as error:
            self._report(Fault("unwritable", detail=str(error)))
        return None

    def _attempt(self, work: Callable[[sqlite3.Connection], T]) -> T:
        with closing(sqlite3.connect(self.path, timeout=WAIT_SECONDS)) as store, store:
            _prepare(store)
            return work(store)

    @contextmanager
    def _alone(self) -> Iterator[None]:
        """One program at a time. A store that is missing or damaged has no lock, so a file beside it does."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(self.path.with_suffix(".lock"), timeout=WAIT_SECONDS)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield

    def _set_aside(self) -> Fault:
        names = (self.path.with_suffix(f".damaged-{number}.sqlite") for number in count(1))
        aside = next(name for name in names if not name.exists())
        self.path.rename(aside)
        return Fault("set-aside", name=aside.name)

    def _report(self, fault: Fault) -> None:
        self.faults.append(fault.at(Place(str(self.path))))


def _format_of(store: sqlite3.Connection) -> int:
    """0 for an empty file."""
    application, version = (
        int(store.execute(f"PRAGMA {mark}").fetchone()[0]) for mark in ("application_id", "user_version")
    )
    if application == APPLICATION_ID and version > FORMAT:
        raise Fault("other-format", found=version, known=FORMAT)
    if application == APPLICATION_ID and version > 0:
        return version
    if store.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
        raise sqlite3.DatabaseError("not a progress store")
    return 0


def _prepare(store: sqlite3.Connection) -> None:
    if steps := "".join(UPGRADES[_format_of(store) :]):
        store.executescript(f"BEGIN IMMEDIATE; {steps} PRAGMA user_version = {FORMAT}; COMMIT;")


class Taken(Struct, frozen=True):
    trainee: str
    lesson: str | None
    """None for the exam."""
    attempt: Attempt


def holds_progress(path: Path) -> bool:
    """By the mark in the file's head, as a recording may be named anything."""
    try:
        with path.open("rb") as file:
            return file.read(72)[68:] == APPLICATION_ID.to_bytes(4)
    except OSError:
        return False


@contextmanager
def _copy_of(path: Path) -> Iterator[sqlite3.Connection]:
    """SQLite may have to undo half a transaction or upgrade the store, and the original may be read-only."""
    with TemporaryDirectory() as folder:
        copy = shutil.copyfile(path, Path(folder, "store"))
        with suppress(FileNotFoundError):
            shutil.copyfile(f"{path}-journal", f"{copy}-journal")
        with closing(sqlite3.connect(copy)) as store:
            _prepare(store)
            yield store


def attempts_in(path: Path) -> list[Taken]:
    """Of everybody in a store that was handed in. The file stays as it is. Raises a Fault."""
    try:
        with _copy_of(path) as copy:
            taken = [
                Taken(
                    str(trainee),
                    str(name),
                    msgspec.json.decode(whole, type=Attempt)
                    if whole
                    else msgspec.convert({"level": level, "score": score, "is_passed": bool(ok)}, Attempt),
                )
                for trainee, _, name, level, score, ok, whole in copy.execute("SELECT * FROM lesson")
            ]
            for trainee, right, asked in copy.execute("SELECT trainee, correct, asked FROM exam"):
                score = (200 * right + asked) // (2 * asked)
                taken.append(Taken(str(trainee), None, Attempt(score=score, goals=(right, asked))))
            return taken
    except Fault as fault:
        raise fault.at(Place(str(path))) from None
    except OSError as error:
        raise Fault("unreadable", detail=error.strerror or "").at(Place(str(path))) from error
    except (sqlite3.Error, msgspec.DecodeError, TypeError, ValueError, ArithmeticError) as error:
        raise Fault("no-progress").at(Place(str(path))) from error
