"""Bytes to text, for every kind of file that is read."""

import codecs
from pathlib import Path

from .faults import Fault, Place


def read_text(path: Path) -> str:
    return decode(read_bytes(path), Place(str(path)))


def read_bytes(path: Path) -> bytes:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise Fault("not-a-file" if path.exists() else "no-file").at(place)
        return path.read_bytes()
    except OSError as error:
        raise Fault("unreadable", detail=error.strerror or "").at(place) from error


def decode(data: bytes, place: Place) -> str:
    """With every line end made a line feed."""
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Text that is not valid UTF-8 is, for this program's users, Windows-1252.
    for encoding in ("utf-16",) if is_utf16 else ("utf-8-sig", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise Fault("not-text").at(place)
