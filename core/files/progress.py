"""What each trainee has done, in one SQLite file."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import date
from itertools import count, takewhile
from pathlib import Path
from typing import TypeVar

from msgspec import Struct

from .background import PATIENCE_SECONDS, Background
from .faults import Fault, Place

T = TypeVar("T")

FORMAT = 1
APPLICATION_ID = 0x534B5052  # "SKPR"
WAIT_SECONDS = 5
READING_SECONDS = 0.3

SCHEMA = f"""
CREATE TABLE IF NOT EXISTS answer (trainee TEXT, day TEXT, topic TEXT, kind TEXT, is_right INTEGER);
CREATE TABLE IF NOT EXISTS lesson (trainee TEXT, day TEXT, name TEXT, level TEXT, score INT, is_passed INT);
CREATE TABLE IF NOT EXISTS exam (trainee TEXT, day TEXT, correct INTEGER, asked INTEGER);
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT};
"""


class Achievements(Struct, frozen=True):
    lessons: dict[str, tuple[int, bool]] = {}
    """The best score, and whether all goals were ever met."""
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

    def note_lesson(self, name: str, level: str, score: int, is_passed: bool) -> None:
        self._insert("lesson", name, str(level), score, is_passed)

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
        best = "SELECT name, max(score), max(is_passed) FROM lesson WHERE trainee = ? GROUP BY name"
        found.lessons.update({name: (score, bool(ok)) for name, score, ok in store.execute(best, mine)})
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


def _prepare(store: sqlite3.Connection) -> None:
    application, version = (
        store.execute(f"PRAGMA {mark}").fetchone()[0] for mark in ("application_id", "user_version")
    )
    if application == APPLICATION_ID and version > FORMAT:
        raise Fault("other-format", found=version, known=FORMAT)
    if (application, version) != (APPLICATION_ID, FORMAT):
        if store.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
            raise sqlite3.DatabaseError("not a progress store")
        store.executescript(f"BEGIN IMMEDIATE; {SCHEMA} COMMIT;")
