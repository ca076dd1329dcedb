"""Records a day as it goes. Trouble gives a warning, and the day goes on."""

import re
import shutil
import sqlite3
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from msgspec.structs import replace

from ..day import Day
from ..journal import Entry, Origin
from .background import PATIENCE_SECONDS, Background
from .faults import Fault, InputError, Place
from .home import home
from .recording import Label, Writer, read_label
from .text_file import RECORDING_ENDING


def recordings_folder() -> Path:
    return home() / "recordings"


def recent_recordings(most: int) -> list[tuple[Path, Label]]:
    """The newest first. One that cannot be read is passed over here, and explained when it is opened."""
    found = []
    try:
        paths = sorted(
            recordings_folder().glob(f"*{RECORDING_ENDING}"),
            key=lambda path: path.stat().st_mtime,
            reverse=True,
        )
    except OSError:
        return []
    for path in paths[:most]:
        try:
            found.append((path, read_label(path)))
        except InputError:
            continue
    return found


class Recorder:
    def __init__(
        self, day: Day, label: Label, path: Path | None = None, written: int = 0, branch: int = 0
    ) -> None:
        """`path` is where to record, or with `written` entries in it, the recording that goes on."""
        self.label = label
        self.path = path
        self._day = day
        self._written = written
        self._writer: Writer | None = None
        self._branch = branch
        self._has_failed = False
        self._faults: list[Fault] = []
        self._background = Background()
        self._entries: list[Entry] = []
        """The thread's own copy, as a rewind cuts the journal short."""
        self._handed = branch, 0
        self._notes: dict[str, str] = {}
        self._new_notes: dict[str, str] = {}
        self._notes_to_hand: dict[str, str] = {}
        self._latest = self._background.all_done()
        self._cut: int | None = None
        """Where a class was rewound to, until the writer knows."""

    def keep(self, entries: Sequence[Entry], branch: int, is_finished: bool) -> Fault | None:
        """Each branch gets a file of its own. A fault is returned once; later writes try again quietly."""
        start = self._handed[1] if branch == self._handed[0] else 0
        new, self._handed = entries[start:], (branch, len(entries))
        if new or (self._has_failed and not self._background.is_busy):
            is_awaited = any(entry.origin in (Origin.PERSON, Origin.SEAT) for entry in new) or is_finished
            patience = PATIENCE_SECONDS if is_awaited and not self._background.is_busy else 0
            self._background.run(lambda: self._keep(new, branch, is_finished), patience)
        return self.fault()

    def keep_for_a_class(
        self, entries: Sequence[Entry], branch: int, is_finished: bool, notes: dict[str, str]
    ) -> Future[None]:
        """Done once they are written. While writing fails, at once: nobody shall wait in vain."""
        self._notes_to_hand |= notes
        is_new = (branch, len(entries)) != self._handed or bool(self._notes_to_hand)
        if (not self.is_busy) if self._has_failed else is_new:
            self._hand_over(entries, branch, is_finished)
        if self._has_failed:
            self._latest = Future()
            self._latest.set_result(None)
        return self._latest

    def close_for_a_class(self, entries: Sequence[Entry], branch: int, is_finished: bool) -> None:
        """With one last try, whatever came of those before."""
        if self._has_failed:
            self._hand_over(entries, branch, is_finished)
        self.close()

    @property
    def is_busy(self) -> bool:
        return self._background.is_busy

    def resume_notes(self, notes: dict[str, str]) -> None:
        self._notes = dict(notes)
        self._new_notes = {} if self._written else dict(notes)

    def fault(self) -> Fault | None:
        return self._faults.pop() if self._faults else None

    def close(self) -> None:
        """Returns when all is written."""
        self._background.run(self._close, patience=None)

    def _hand_over(self, entries: Sequence[Entry], branch: int, is_finished: bool) -> None:
        start = self._handed[1] if branch == self._handed[0] else 0
        new, self._handed = entries[start:], (branch, len(entries))
        notes, self._notes_to_hand = self._notes_to_hand, {}

        def keep() -> None:
            self._notes |= notes
            self._new_notes |= notes
            if branch != self._branch:
                self._rewind_in_place(new, branch)
            self._keep(new, branch, is_finished)

        self._background.run(keep, patience=0)
        self._latest = self._background.all_done()

    def _rewind_in_place(self, entries: Sequence[Entry], branch: int) -> None:
        """A class's file keeps its name, so that it can be hosted. The dropped future stays in a copy."""
        if self.path:
            with suppress(OSError):
                shutil.copyfile(
                    self.path, self._free_name(self.path.parent, f"{self.path.stem}-before-rewind")
                )
        shared = sum(old is new for old, new in zip(self._entries, entries, strict=False))
        self._cut = shared if self._cut is None else min(self._cut, shared)
        self._branch, self._entries = branch, []

    def _keep(self, new: Sequence[Entry], branch: int, is_finished: bool) -> None:
        if branch != self._branch:
            self._begin_anew()
            self._branch, self._entries = branch, []
        self._entries += new
        try:
            try:
                self._write(self._entries, is_finished)
            except (sqlite3.IntegrityError, FileExistsError):  # Another program has the file.
                self._begin_anew()
                self._write(self._entries, is_finished)
        except (sqlite3.Error, OSError) as error:
            if not self._has_failed:
                detail = (error.strerror if isinstance(error, OSError) else None) or str(error)
                place = Place(str(self.path or recordings_folder()))
                self._faults.append(Fault("not-recorded", detail=detail).at(place))
            self._has_failed = True
        else:
            self._has_failed = False

    def _close(self) -> None:
        if self._writer:
            self._written = self._writer.written
            self._writer.close()
            self._writer = None

    def _begin_anew(self) -> None:
        self._close()
        self.path, self._written, self._new_notes = None, 0, dict(self._notes)

    def _write(self, entries: Sequence[Entry], is_finished: bool) -> None:
        changed = replace(self.label, is_finished=is_finished)
        if self._writer is None:
            self.path = self.path or self._free_name(recordings_folder(), self._stem())
            if self._written:
                self._writer = Writer(self.path, self._written)
            else:
                if self._has_failed and self.path.is_file() and not self.path.stat().st_size:
                    self.path.unlink()  # Our own empty file, from a try that found the disk full.
                self._writer = Writer.create(self.path, self._day, changed)
        if self._cut is not None:
            self._writer.cut_to(self._cut)
            self._cut = None
        self._writer.write(entries, changed if changed != self.label else None, self._new_notes)
        self.label, self._new_notes = changed, {}

    def _stem(self) -> str:
        name = re.sub(r"\W+", "-", self.label.sample or next(iter(self.label.title.values()), "day")).strip(
            "-"
        )[:40]
        return f"{datetime.now():%Y-%m-%d-%H%M%S}-{name}"

    def _free_name(self, folder: Path, stem: str) -> Path:
        paths = (
            folder / f"{stem}{f'-{number}' if number > 1 else ''}{RECORDING_ENDING}" for number in count(1)
        )
        return next(path for path in paths if not path.exists())
