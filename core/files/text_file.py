"""Bytes to text, for every kind of file that is read."""

import codecs
import re
import unicodedata
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from . import limits
from .faults import Fault, Place

ZIP_MARK = b"PK\x03\x04"
OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"
WORKBOOK_MARKS = (ZIP_MARK, OLD_OFFICE_MARK)
SQLITE_MARK = b"SQLite format 3\0"
RECORDING_ENDING = ".skontro"

_MARKED = {  # UTF-32 first, as its mark begins with that of UTF-16.
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_UTF8_UMLAUT_OR_EURO = re.compile(rb"\xc3[\x84\x96\x9c\x9f\xa4\xb6\xbc]|\xe2\x82\xac")
_DOS_END = "\x1a"
_NOT_IN_A_FILE = re.compile(r"[\0\ud800-\udfff]")


def is_recording(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return path.suffix == RECORDING_ENDING or file.read(len(SQLITE_MARK)) == SQLITE_MARK
    except (OSError, ValueError):
        return False


def read_text(path: Path) -> str:
    return decode(read_bytes(path), Place(str(path)))


def read_bytes(path: Path) -> bytes:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise Fault("not-a-file" if path.exists() else "no-file").at(place)
        check_size(path.stat().st_size, limits.FILE_BYTES, place)
        with path.open("rb") as file:
            return read_stream(file, place)
    except OSError as error:
        raise Fault("unreadable", detail=error.strerror or "").at(place) from error


def read_stream(stream: BinaryIO, place: Place) -> bytes:
    """Piece by piece, so that what is past a limit is never held in memory."""
    content, open_line, lines = BytesIO(), 0, 0
    piece = stream.read(limits.LINE_BYTES)
    has_lines = not piece.startswith(WORKBOOK_MARKS)
    while piece:
        content.write(piece)
        check_size(content.tell(), limits.FILE_BYTES, place)
        if has_lines:
            ends = piece.replace(b"\r", b"\n")
            if open_line + len(ends.partition(b"\n")[0]) > limits.LINE_BYTES:
                raise Fault("line-too-long", most=limits.LINE_BYTES).at(Place(place.file, lines + 1))
            open_line = len(ends.rpartition(b"\n")[2]) + (0 if b"\n" in ends else open_line)
            lines += piece.count(b"\n") or piece.count(b"\r")
            if lines > limits.LINES:
                raise Fault("too-many-lines", most=limits.LINES).at(Place(place.file, limits.LINES + 1))
        piece = stream.read(limits.LINE_BYTES)
    return content.getvalue()


def check_size(size: int, most: int, place: Place) -> None:
    if size > most:
        raise Fault("file-too-large", most=most // limits.MEGABYTE).at(place)


def encoding_of(data: bytes) -> str:
    if marked := next((name for mark, name in _MARKED.items() if data.startswith(mark)), None):
        return marked
    # Without a mark, UTF-16 shows by the zero in every other byte of Latin letters.
    even, odd = data[0:200:2], data[1:200:2]
    if odd.count(0) > len(odd) // 2:
        return "UTF-16LE"
    if even.count(0) > len(even) // 2:
        return "UTF-16BE"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # A file with UTF-8 umlauts in it is damaged UTF-8, and Windows-1252 would garble it silently.
        return "UTF-8" if _UTF8_UMLAUT_OR_EURO.search(data) else "Windows-1252"
    return "UTF-8"


def decode(data: bytes, place: Place) -> str:
    """With every line end made a line feed, and every umlaut one character."""
    if data.startswith(OLD_OFFICE_MARK):
        raise Fault("not-text").at(place)
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _with_line_feeds(data[: error.start].decode(encoding)).count("\n") + 1
        code = "not-text" if b"\0\0" in data else "bad-encoding"
        raise Fault(code, encoding=encoding).at(Place(place.file, line)) from error
    if "\0" in text:
        raise Fault("not-text").at(place)
    return _composed(_with_line_feeds(text)).removesuffix(_DOS_END)


def one_line(typed: str) -> str:
    """Typed or pasted text as a file would give it back."""
    return _composed(_NOT_IN_A_FILE.sub("", _with_line_feeds(typed)).replace("\n", " "))


def _composed(text: str) -> str:
    # Files that were joined end to end have a byte-order mark in the middle.
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", ""))


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")
