"""The days that ship with the program."""

from __future__ import annotations

import re
from functools import cache
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import tomli
from msgspec.structs import replace

from ..day import Day, Prose
from ..journal import ShowProgress
from .day_file import DAY_FILE, day_from_files, read_day
from .day_folder import TABLE_ENDINGS
from .doubled_endings import doubled_ending
from .faults import Fault, InputError, Place
from .rulebooks import rulebook_names
from .tables.sheet import NO_TERMS, TableTerms
from .text_file import is_recording, read_bytes, read_text

if TYPE_CHECKING:
    from .recording import Recording

FOLDER = Path(import_module("skontro.sample_days").__path__[0])

_OF_A_DAY_FILE = re.compile(r"""^\s*(\[\[|["']?(format|date|rulebook|title|script)["']?\s*=)""", re.MULTILINE)


@cache
def sample_folders() -> dict[str, Path]:
    return {file.parent.name: file.parent for file in sorted(FOLDER.glob(f"*/{DAY_FILE}"))}


def sample_day(name: str, rulebook: str | None = None) -> Day:
    return replace(read_day(sample_folders()[name], rulebook), sample=name)


class Cover(NamedTuple):
    """As much of a sample day as a list of them needs."""

    name: str
    lesson: int | None
    title: Prose


def sample_covers() -> list[Cover]:
    """In the order of their lessons."""
    tops = {name: tomli.loads(read_text(folder / DAY_FILE)) for name, folder in sample_folders().items()}
    covers = (Cover(name, top.get("lesson"), top["title"]) for name, top in tops.items())
    return sorted(covers, key=lambda cover: cover.lesson or len(tops) + 1)


def sample_days() -> dict[str, Day]:
    return {cover.name: sample_day(cover.name) for cover in sample_covers()}


def load_day(name: str | PathLike[str], rulebook: str | None = None) -> Day:
    """A day file, its folder, an order table, a recording, or the name of a sample day. Raises InputError."""
    return open_day(name, rulebook)[0]


def is_table(name: str | PathLike[str]) -> bool:
    """By its ending. Under any other, it is a text that has none of a day file's keys."""
    path = Path(name)
    try:
        if not path.is_file() or path.suffix.lower() == ".toml" or is_recording(path):
            return False
        return path.suffix.lower() in TABLE_ENDINGS or not _OF_A_DAY_FILE.search(read_text(path))
    except (OSError, ValueError, Fault):
        return False


def open_day(
    name: str | PathLike[str],
    rulebook: str | None = None,
    progress: ShowProgress | None = None,
    terms: TableTerms = NO_TERMS,
    with_journal: bool = True,
) -> tuple[Day, Recording | None]:
    """Under another rulebook a recording gives its orders, and no longer says what happened."""
    path, samples = Path(name), sample_folders()
    if rulebook is not None and rulebook not in (known := rulebook_names()):
        raise InputError(
            [Fault("unknown-choice", word=rulebook, known=", ".join(known)).suggesting(rulebook, known)]
        )
    if is_table(path):
        from .table_day import day_from_table  # The readers of tables are slow to load.

        try:
            return day_from_table(read_bytes(path), str(path), rulebook, terms), None
        except Fault as fault:
            raise InputError([fault]) from fault
    try:
        if path.is_file() and is_recording(path):
            from .recording import open_recording, read_recording

            if rulebook is None and not with_journal:
                return (recording := open_recording(path)).day, recording
            recording = read_recording(path, progress)
            if rulebook is None:
                return recording.day, recording
            from .export import editable_day

            files = {file: text.encode() for file, text in editable_day(recording, orders_only=True).items()}
            return day_from_files(files, f"{path}/", rulebook), None
        if path.is_file() or (path / DAY_FILE).is_file() or (path.exists() and str(name) not in samples):
            return read_day(path, rulebook), None
    except (OSError, ValueError):
        pass  # Not even a possible path.
    if str(name) in samples:
        return sample_day(str(name), rulebook), None
    missing = doubled_ending(path) or Fault("no-day").suggesting(str(name), samples)
    raise InputError([missing.at(Place(str(name)))])
