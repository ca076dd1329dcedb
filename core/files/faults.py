"""Input that cannot be read: a code and values, with the place. The words are in `text/`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NoReturn, Self, TypeVar

from ..day import Place as Place
from ..day import TableReading
from ..market.reasons import Refusal
from . import limits
from .likeness import nearest_word
from .wording import FaultWords, locale_language, plain

T = TypeVar("T")

QUOTED_AT_MOST = 60
STILL_READING = "still-reading"
"""The one fault that goes away by itself, so that a screen tries again."""


class Fault(Exception):  # noqa: N818 - one of possibly many in an InputError
    def __init__(self, code: str, **values: str | int) -> None:
        super().__init__(code)
        self.code = code
        self.values = {name: _shortened(value) for name, value in values.items()}
        self.place: Place | None = None
        self.suggestion: str | None = None

    def __str__(self) -> str:
        return self.text(locale_language())

    def text(self, language: str, cause: str = "", **worded: str) -> str:
        """The place and the cause, in sentences. `cause` replaces the code's own, `worded` its values."""
        words = FaultWords(language)
        text = cause or words(self.code, **self.values | worded)
        if self.suggestion:
            text += " " + words("did-you-mean", word=self.suggestion)
        return f"{plain(str(self.place))}: {text}" if self.place else text

    def at(self, place: Place) -> Self:
        self.place = self.place or place
        return self

    def suggesting(self, word: str, known: Iterable[str]) -> Fault:
        self.suggestion = nearest_word(word, known)
        return self


class Refused(Fault):
    """An order that no market would take, where there is no market to say so."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__("refused", reason=refusal.reason)
        self.refusal = refusal


class InputError(Exception):
    """A file cannot be read. `faults` lists everything that is wrong with it."""

    def __init__(self, faults: list[Fault]) -> None:
        super().__init__("\n".join(map(str, faults)))
        self.faults = faults
        self.tables: tuple[TableReading, ...] = ()


class Faults:
    """Gathers faults, so that one reading finds them all."""

    def __init__(self) -> None:
        self.found: list[Fault] = []

    def add(self, fault: Fault, place: Place) -> None:
        self.found.append(fault.at(place))
        if len(self.found) >= limits.FAULTS:
            self.stop(Fault("too-many-faults", most=limits.FAULTS), place)

    def stop(self, fault: Fault, place: Place) -> NoReturn:
        """For a fault after which nothing more is read."""
        raise InputError([*self._in_order(), fault.at(place)])

    def attempt(self, place: Place, read: Callable[..., T], *values: object) -> T | None:
        try:
            return read(*values)
        except Fault as fault:
            self.add(fault, place)
            return None

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            self.add(fault, place)

    def raise_any(self) -> None:
        if self.found:
            raise InputError(self._in_order())

    def _in_order(self) -> list[Fault]:
        return sorted(self.found, key=lambda fault: fault.place or Place(""))


def _shortened(value: str | int) -> str | int:
    return (
        f"{value[:QUOTED_AT_MOST]}…" if isinstance(value, str) and len(value) > 2 * QUOTED_AT_MOST else value
    )
