"""The words for what cannot be read. They are in the core, as a program that uses it is told them too."""

import errno
import locale
import os
import re
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

import tomli

from ..day import LANGUAGES

FOLDER = Path(__file__).parent / "text"

# Control characters, and those that turn the direction of writing.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_CAUSES = {
    os.strerror(number): f"cause-{name}"
    for number, name in (
        (errno.ENOENT, "missing"),
        (errno.EACCES, "forbidden"),
        (errno.EPERM, "forbidden"),
        (errno.EISDIR, "folder"),
        (errno.ENOTDIR, "no-folder"),
        (errno.EROFS, "read-only"),
        (errno.ENOSPC, "full"),
        (errno.ENAMETOOLONG, "long-name"),
    )
}
"""The system gives its reasons in English, whatever the user's language."""


def plain(text: str) -> str:
    """Text from a file or the keyboard, made safe for a terminal."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "", text)


def locale_language() -> str:
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    # Without a value, setlocale only asks. getlocale would raise for a name like Windows's "de-DE".
    chosen = next((name for name in names if name), None) or locale.setlocale(locale.LC_CTYPE)
    code = locale.normalize(chosen.partition("_")[0]).lower()  # Windows says "German_Germany".
    return next((language for language in LANGUAGES if code.startswith(language)), LANGUAGES[0])


@cache
def fault_texts(language: str, part: str = "fault") -> dict[str, str]:
    return tomli.loads((FOLDER / language / f"{part}.toml").read_text("utf-8"))


class FaultWords(Formatter):
    """`words("bad-qty", text=…)`. A count is written `{most:qty}`."""

    def __init__(self, language: str, part: str = "fault") -> None:
        self._texts = fault_texts(language, part)
        self._thousands_mark = fault_texts(language)["thousands-mark"]

    def __call__(self, code: str, /, **values: object) -> str:
        if cause := self._texts.get(_CAUSES.get(str(values.get("detail")), "")):
            values["detail"] = cause
        return self.vformat(self._texts[code], (), values)

    def format_field(self, value: Any, format_spec: str) -> str:
        return f"{value:,}".replace(",", self._thousands_mark) if format_spec else plain(str(value))
