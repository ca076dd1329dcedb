"""Windows hides a file's ending, so an editor's day.toml.txt looks like day.toml."""

from pathlib import Path

from .faults import Fault


def doubled_ending(missing: Path) -> Fault | None:
    """The fault for a file that is there, but with a further ending."""
    try:
        names = sorted(path.name for path in missing.parent.iterdir() if path.is_file())
    except (OSError, ValueError):
        return None
    for name in names if missing.suffix else ():
        if name.rpartition(".")[0].casefold() == missing.name.casefold():
            return Fault("doubled-ending", found=name, name=missing.name)
    return None
