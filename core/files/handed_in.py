"""What a class has handed in: recordings and progress files, named one by one, by folder or by pattern."""

from collections.abc import Iterable
from glob import glob
from pathlib import Path

from .day_file import DAY_FILE
from .faults import Fault, Place
from .samples import sample_folders
from .text_file import RECORDING_ENDING

PROGRESS_ENDING = ".sqlite"


def is_collection(name: str) -> bool:
    """A shell on Windows leaves a pattern to the program."""
    path = Path(name)
    if path.is_dir():
        return not (path / DAY_FILE).is_file() and name not in sample_folders()
    return not path.exists() and any(mark in name for mark in "*?[")


def collected(names: Iterable[str]) -> list[str]:
    """Raises a Fault for a folder or a pattern that gives nothing."""
    found = []
    for name in names:
        files = _files_in(name) if is_collection(name) else [name]
        if not files:
            raise Fault("nothing-handed-in").at(Place(name))
        found += files
    return found


def _files_in(name: str) -> list[str]:
    places = [Path(name)] if Path(name).is_dir() else map(Path, glob(name, recursive=True))  # noqa: PTH207
    paths = {path for place in places for path in (place.rglob("*") if place.is_dir() else [place])}
    wanted = (
        path
        for path in paths
        if path.suffix.lower() in (RECORDING_ENDING, PROGRESS_ENDING) and path.is_file()
    )
    return sorted(str(path) for path in wanted if ".damaged-" not in path.name)
