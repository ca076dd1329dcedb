"""What the user chose and wants to find again."""

import os
import re
from pathlib import Path

import msgspec
import tomli
import tomli_w

from skontro.core.files.faults import Fault, Place
from skontro.core.files.home import home
from skontro.core.files.text_file import read_text
from skontro.core.files.toml_faults import toml_fault

FORMAT = 1

# Version 0.1.0 wrote an emoji as JSON does, in two halves that TOML refuses.
_ESCAPED_PAIR = re.compile(r"(?<!\\)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}")


class Settings:
    """A file that cannot be read is never overwritten: `fault` says what is wrong with it."""

    def __init__(self) -> None:
        self.path: Path = home() / "settings.toml"
        self.fault: Fault | None = None
        self._values = self._read()

    def get(self, key: str) -> str | None:
        value = self._values.get(key)
        return value if isinstance(value, str) else None

    def remember(self, key: str, value: str) -> None:
        """Raises a Fault where the choice cannot be kept."""
        self._values = self._read() | {
            "format": FORMAT,
            key: value,
        }  # Another program may have written since.
        if self.fault:
            raise self.fault
        draft = self.path.with_suffix(f".{os.getpid()}.tmp")
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_text(tomli_w.dumps(self._values), "utf-8")
            draft.replace(self.path)
        except OSError as error:
            raise Fault("unwritable", detail=error.strerror or "").at(Place(str(self.path))) from error

    def _read(self) -> dict[str, object]:
        self.fault, place = None, Place(str(self.path))
        try:
            values = tomli.loads(
                _ESCAPED_PAIR.sub(lambda pair: msgspec.json.decode(f'"{pair[0]}"'), read_text(self.path))
            )
        except tomli.TOMLDecodeError as error:
            self.fault = toml_fault(error, place.file)
        except Fault as fault:
            self.fault = None if fault.code == "no-file" else fault
        else:
            if values.get("format", FORMAT) != FORMAT:
                self.fault = Fault("other-format", found=str(values["format"]), known=FORMAT).at(place)
            elif not all(isinstance(value, str | int) for value in values.values()):
                self.fault = Fault("bad-settings").at(place)
            else:
                return values
        return {}
