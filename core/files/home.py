"""Where a user's own files are kept."""

import os
from pathlib import Path

from platformdirs import user_data_path


def home() -> Path:
    chosen = os.environ.get("SKONTRO_HOME")
    return Path(chosen).expanduser() if chosen else user_data_path("skontro", appauthor=False)
