"""A TOML file whose keys know their lines, so that a fault can name its place."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from datetime import date, time
from typing import Any, TypeVar

import tomli

from .faults import Fault, Faults, Place
from .toml_faults import toml_fault
from .values import choice

T = TypeVar("T")
Path = tuple[str | int, ...]

LARGEST_WHOLE = 2**63 - 1

_HEADER = re.compile(r"\s*(\[\[?)\s*([\w.-]+)\s*\]")
_KEY = re.compile(r"""\s*["']?([\w-]+)["']?\s*[=.]""")
_LONG_QUOTE = re.compile(r"\"\"\"|'''")


class Float(str):
    """Stays the text that was typed, so that a price is exact."""

    __slots__ = ()


def parse_toml(text: str, file: str, faults: Faults) -> Section:
    text = with_plain_spaces(text)
    try:
        data = tomli.loads(text, parse_float=lambda typed: Float(typed.replace("_", "").removeprefix("+")))
    except tomli.TOMLDecodeError as error:
        raise toml_fault(error, file) from error
    except (RecursionError, ValueError) as error:
        raise Fault("bad-toml").at(Place(file)) from error
    return Section(data, (), _Source(file, text, faults))


def check_format(top: Section, known: int) -> None:
    if (version := top.get("format", as_whole)) not in (None, known):
        raise Fault("other-format", found=version or 0, known=known).at(top.place("format"))


def with_plain_spaces(text: str) -> str:
    """Text that was copied from a page brings spaces that TOML does not know."""
    return text.replace("\xa0", " ").replace("\u2009", " ").replace("\u202f", " ")


def as_text(value: object) -> str:
    """A single value as it would be typed, whether or not it stands in quotes."""
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, int) and not isinstance(value, bool):
        return str(as_whole(value))
    raise Fault("expected-text")


def as_flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise Fault("expected-flag")
    return value


def as_whole(value: object) -> int:
    if isinstance(value, str) and re.fullmatch(r"[0-9]{1,18}", value):
        return int(value)
    if not isinstance(value, int) or isinstance(value, bool):
        raise Fault("expected-whole")
    if abs(value) > LARGEST_WHOLE:
        raise Fault("out-of-range", least=-LARGEST_WHOLE, most=LARGEST_WHOLE)
    return value


def whole_in(least: int, most: int) -> Callable[[object], int]:
    def read(value: object) -> int:
        if not least <= as_whole(value) <= most:
            raise Fault("out-of-range", least=least, most=most)
        return as_whole(value)

    return read


def one_of(known: Mapping[str, T]) -> Callable[[object], T]:
    return typed(choice(known))


def typed(parse: Callable[[str], T]) -> Callable[[object], T]:
    return lambda value: parse(as_text(value))


class _Source:
    def __init__(self, file: str, text: str, faults: Faults) -> None:
        self.file = file
        self.faults = faults
        self.rows = text.split("\n")
        self.lines: dict[Path, int] = {}
        table: Path = ()
        counts: dict[str, int] = {}
        in_long_text = False
        for number, row in enumerate(self.rows, 1):
            if not in_long_text and (header := _HEADER.match(row)):
                counts[header[2]] = counts.get(header[2], -1) + 1
                table = (*header[2].split("."), *([counts[header[2]]] if header[1] == "[[" else []))
                self.lines.setdefault(table[:1], number)
                self.lines.setdefault(table, number)
            elif not in_long_text and (key := _KEY.match(row)):
                self.lines.setdefault((*table, key[1]), number)
            if in_long_text or not row.lstrip().startswith("#"):
                in_long_text ^= len(_LONG_QUOTE.findall(row)) % 2 == 1


class Section:
    """One table of the file. What cannot be read is noted as a fault and comes back as None."""

    def __init__(self, data: dict[str, Any], path: Path, source: _Source) -> None:
        self.data = data
        self._path = path
        self._source = source

    def place(self, key: str | None = None) -> Place:
        path = self._path if key is None else (*self._path, key)
        while path and path not in self._source.lines:
            path = path[:-1]
        return Place(self._source.file, self._source.lines.get(path, 1))

    def text_start(self, key: str) -> Place:
        """Where the text under `key` begins: TOML drops a line break right after three quotes."""
        place = self.place(key)
        opens_alone = self._source.rows[place.line - 1].endswith(('"""', "'''"))
        one_pair = len(_LONG_QUOTE.findall(self._source.rows[place.line - 1])) == 1
        return Place(place.file, place.line + (opens_alone and one_pair))

    def fault(self, fault: Fault, key: str | None = None) -> None:
        fault.values.setdefault("key", key or "")
        self._source.faults.add(fault, self.place(key))

    def get(self, key: str, read: Callable[[Any], T]) -> T | None:
        try:
            return read(self.data[key]) if key in self.data else None
        except Fault as fault:
            self.fault(fault, key)
            return None

    def need(self, key: str, read: Callable[[Any], T]) -> T | None:
        if key not in self.data:
            self.fault(Fault("missing-key", key=key))
        return self.get(key, read)

    def lift_slipped(self, own: Collection[str], shared: Mapping[str, Collection[str]]) -> None:
        """Tells of the keys of its `own` that stand below a table's header, and takes them back.

        `shared` has, for each table, those of them that it has too.
        """
        for name, also_its in shared.items():
            value = self.data.get(name)
            tables: Iterable[tuple[int | None, Any]] = (
                enumerate(value) if isinstance(value, list) else [(None, value)]
            )
            for index, data in tables:
                path, header = ((name,), f"[{name}]") if index is None else ((name, index), f"[[{name}]]")
                for key in [*data] if isinstance(data, dict) else ():
                    if key in own and key not in also_its:
                        Section(data, path, self._source).fault(Fault("slipped-key", table=header), key)
                        self._source.lines.setdefault((key,), self._source.lines.get((*path, key), 1))
                        self.data.setdefault(key, data.pop(key))

    def allow_only(self, known: Iterable[str]) -> None:
        known = list(known)
        for key in self.data:
            if key not in known:
                self.fault(Fault("unknown-key", key=key).suggesting(key, known), key)

    def table(self, key: str) -> Section:
        data = self.data.get(key, {})
        if not isinstance(data, dict):
            self.fault(Fault("expected-table"), key)
            data = {}
        return Section(data, (*self._path, key), self._source)

    def tables(self, key: str) -> list[Section]:
        data = self.data.get(key, [])
        if not isinstance(data, list) or not all(isinstance(entry, dict) for entry in data):
            self.fault(Fault("expected-tables"), key)
            return []
        return [Section(entry, (*self._path, key, index), self._source) for index, entry in enumerate(data)]
