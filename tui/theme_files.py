"""Where the themes are."""

import re
from importlib import import_module
from pathlib import Path

from skontro.core.files.home import home

FOLDER = Path(import_module("skontro.themes").__path__[0])

_NAME = re.compile(r"[\w .-]+")


def theme_files() -> dict[str, Path]:
    """Ours, and then the user's. Theirs replaces one of the same name."""
    found = (path for folder in (FOLDER, home() / "themes") for path in sorted(folder.glob("*.toml")))
    return {path.stem: path for path in found if _NAME.fullmatch(path.stem)}
