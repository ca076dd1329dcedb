"""One line of the command language, taken apart word by word."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from msgspec import Struct

from ..market.moment import Moment
from ..market.price import Price
from .faults import Fault
from .values import parse_price

T = TypeVar("T")

_WORD = re.compile(r'#.*|(?:[^\s"]|"[^"]*")+|"')


def split_words(text: str) -> list[str]:
    """Double quotes keep a name together, and a word that begins with # starts a comment."""
    if '"' not in text and "#" not in text:
        return text.split()
    words = [word for word in _WORD.findall(text) if not word.startswith("#")]
    if '"' in words:
        raise Fault("open-quote")
    return [word.replace('"', "") for word in words]


class Options(Struct, frozen=True):
    """The words that may end a line, each with the field of the command that it sets."""

    flags: dict[str, tuple[str, object]] = {}
    """With the value that the field gets."""
    settings: dict[str, tuple[str, Callable[[str], object]]] = {}
    """Written `word=value`; with how the value is read."""

    def __or__(self, other: Options) -> Options:
        return Options(self.flags | other.flags, self.settings | other.settings)

    @property
    def words(self) -> tuple[str, ...]:
        return (*self.flags, *(f"{name}=" for name in self.settings))


class Line:
    def __init__(self, words: list[str], at: Moment, symbols: Mapping[str, str], current: str | None) -> None:
        """`symbols` is keyed in lower case; `current` is meant where the line names none."""
        self.words = deque(words)
        self.at = at
        self._symbols = symbols
        self._current = current

    def take(self, what: str, parse: Callable[[str], T]) -> T:
        if not self.words:
            raise Fault(f"missing-{what}")
        return parse(self.words.popleft())

    def take_if(self, known: Mapping[str, T]) -> T | None:
        found = known.get(self.words[0].casefold()) if self.words else None
        if found is not None:
            self.words.popleft()
        return found

    def take_number(self, parse: Callable[[str], T]) -> T | None:
        return parse(self.words.popleft()) if self.words and self.words[0][:1].isdigit() else None

    def options(self, known: Options, also_near: tuple[str, ...] = ()) -> dict[str, Any]:
        """All that is left of the line, as fields of a command."""
        fields: dict[str, Any] = {}
        while self.words:
            word = self.words.popleft()
            name, equals, value = word.partition("=")
            name = name.casefold()
            if name in known.flags and not equals:
                field, parsed = known.flags[name]
            elif name in known.settings and value:
                field, parsed = known.settings[name][0], known.settings[name][1](value)
            elif name in known.settings:
                raise Fault("missing-value", word=name)
            else:
                raise self.stray(word, (*known.words, *also_near))
            if field in fields:
                raise Fault("doubled-option", word=name)
            fields[field] = parsed
        return fields

    def named_symbol(self) -> str | None:
        return self.take_if(self._symbols)

    def symbol(self, or_else: str | None = None) -> str:
        """The symbol that the line names here, or the one that is plainly meant."""
        symbol = self.named_symbol()
        if symbol is None:
            symbol = self._current if or_else is None else or_else
        if symbol is not None:
            return symbol
        if self.words and self.words[0][:1].isalpha():
            raise self._unknown_symbol(self.words[0])
        raise Fault("missing-symbol")

    def quote(self) -> tuple[Price | None, Price | None]:
        """Bid and ask, also as the floor says them: 412 : 414. A dash leaves a side out."""
        self.words = deque(part for word in self.words for part in word.split(":") if part)
        bid, ask = (
            self.take(side, lambda word: None if word == "-" else parse_price(word))
            for side in ("bid", "ask")
        )
        if bid is None and ask is None:
            raise Fault("missing-bid")
        return bid, ask

    def two_sided_quote(self) -> tuple[Price, Price]:
        bid, ask = self.quote()
        if bid is None or ask is None:
            raise Fault("missing-bid" if bid is None else "missing-ask")
        return bid, ask

    def stray(self, word: str, known: tuple[str, ...] = ()) -> Fault:
        """The fault for a word that has no place here. It may be a misspelt symbol or option."""
        fault = Fault("stray-word", word=word).suggesting(
            word.partition("=")[0], (*known, *self._symbols.values())
        )
        return self._unknown_symbol(word) if fault.suggestion in self._symbols.values() else fault

    def _unknown_symbol(self, word: str) -> Fault:
        return Fault("unknown-symbol", word=word).suggesting(word, self._symbols.values())
