"""A path inside a command that the user is told to type."""

import os
import re
import shlex
from pathlib import Path


def shell_word(path: Path) -> str:
    """Double quotes are the ones that the shells of Windows know too."""
    name = f".{os.sep}{path}" if str(path).startswith("-") else str(path)
    if os.name != "nt" and set(name) & set('"$`\\!'):
        return shlex.quote(name)
    return name if re.fullmatch(r"[\w./:\\-]+", name) else f'"{name}"'
