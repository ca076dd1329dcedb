"""The days that ship with the program."""

from importlib.resources import files
from pathlib import Path

from msgspec.structs import replace

from ..day import Day
from .day_file import DAY_FILE, read_day
from .faults import Fault, InputError, Place


def sample_folders() -> dict[str, Path]:
    root = Path(str(files("skontro.sample_days")))
    return {file.parent.name: file.parent for file in sorted(root.glob(f"*/{DAY_FILE}"))}


def _sample(name: str, rulebook: str | None = None) -> Day:
    return replace(read_day(sample_folders()[name], rulebook), sample=name)


def sample_days() -> dict[str, Day]:
    """By name, in the order of their lessons."""
    days = {name: _sample(name) for name in sample_folders()}
    return dict(sorted(days.items(), key=lambda entry: entry[1].lesson or len(days) + 1))


def load_day(name: str | Path, rulebook: str | None = None) -> Day:
    """A day file, its folder, or the name of a sample day. Raises InputError."""
    path, samples = Path(name), sample_folders()
    try:
        if path.is_file() or (path / DAY_FILE).is_file() or (path.exists() and str(name) not in samples):
            return read_day(path, rulebook)
    except (OSError, ValueError):
        pass  # Not even a possible path.
    if str(name) in samples:
        return _sample(str(name), rulebook)
    raise InputError([Fault("no-day").suggesting(str(name), samples).at(Place(str(name)))])
