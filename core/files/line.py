"""One line of the command language, taken apart word by word."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeVar

from msgspec import Struct

from ..market.moment import Moment
from ..market.price import Price
from .faults import Fault
from .limits import WHOLE_DIGITS
from .number_style import NumberStyle
from .values import CURRENCIES, parse_price, split_currency

T = TypeVar("T")

_WORD = re.compile(r'#.*|(?:[^\s"]|"[^"]*")+|"')
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')


def split_words(text: str) -> list[str]:
    """Double quotes keep a name together, and within them two stand for one.

    A word that begins with # starts a comment.
    """
    if '"' not in text and "#" not in text:
        return text.split()
    words = [word for word in _WORD.findall(text) if not word.startswith("#")]
    if '"' in words:
        raise Fault("open-quote")
    return [_QUOTED.sub(lambda found: found[1].replace('""', '"'), word) for word in words]


def _begins_price(word: str) -> bool:
    number, currency = split_currency(word)
    return number[:1].isdigit() or bool(currency and not number)


class Syntax(Struct, frozen=True):
    """The words that may end a line, each with the field of the command that it sets."""

    flags: dict[str, tuple[str, object]] = {}
    """With the value that the field gets."""
    settings: dict[str, tuple[str, Callable[[str], object]]] = {}
    """Written `word=value`; with how the value is read."""
    priced: frozenset[str] = frozenset()
    """The fields whose value ends in a price."""

    def __or__(self, other: Syntax) -> Syntax:
        return Syntax(self.flags | other.flags, self.settings | other.settings, self.priced | other.priced)

    @property
    def words(self) -> tuple[str, ...]:
        return (*self.flags, *(f"{name}=" for name in self.settings))


class Vocabulary:
    """What a line may take for granted: the day's symbols, and how its numbers are written."""

    def __init__(
        self,
        symbols: Iterable[str],
        last_prices: Mapping[str, Price | None] | None = None,
        style: NumberStyle | None = None,
        price_digits: int = WHOLE_DIGITS,
    ) -> None:
        """A last price tells what 1.200 means for its instrument."""
        self.symbols = {symbol.casefold(): symbol for symbol in symbols}
        self.only = next(iter(self.symbols.values())) if len(self.symbols) == 1 else None
        self.last_prices = last_prices or {}
        self.style = style or NumberStyle()
        self.price_digits = price_digits

    def symbol(self, word: str) -> str:
        if word.casefold() not in self.symbols:
            raise self.unknown_symbol(word)
        return self.symbols[word.casefold()]

    def unknown_symbol(self, word: str) -> Fault:
        return Fault("unknown-symbol", word=word).suggesting(word, self.symbols.values())


class Line:
    def __init__(self, words: list[str], at: Moment, vocabulary: Vocabulary, current: str | None) -> None:
        """`current` is meant where the line names no symbol."""
        self.words = words
        self.at = at
        self._vocabulary = vocabulary
        self._current = current or vocabulary.only

    def take(self, what: str, parse: Callable[[str], T]) -> T:
        if not self.words:
            raise Fault(f"missing-{what}")
        return parse(self.words.pop(0))

    def take_if(self, known: Mapping[str, T]) -> T | None:
        found = known.get(self.words[0].casefold()) if self.words else None
        if found is not None:
            self.words.pop(0)
        return found

    def take_number(self, parse: Callable[[str], T]) -> T | None:
        return parse(self.words.pop(0)) if self.words and self.words[0][:1].isdigit() else None

    def take_price(self, what: str = "price") -> Price:
        self.take_if(CURRENCIES)
        price = self.take(what, self.price)
        self.take_if(CURRENCIES)
        return price

    def take_any_price(self) -> Price | None:
        return self.take_price() if self.words and _begins_price(self.words[0]) else None

    def price(self, word: str) -> Price:
        return parse_price(self._plain(split_currency(word)[0] or word), self._vocabulary.price_digits)

    def options(self, known: Syntax, also_near: tuple[str, ...] = ()) -> dict[str, Any]:
        """All that is left of the line, as fields of a command."""
        fields: dict[str, Any] = {}
        while self.words:
            word = self.words.pop(0)
            name, equals, value = word.partition("=")
            name = name.casefold()
            if name in known.flags and not equals:
                field, parsed = known.flags[name]
            elif name in known.settings and value:
                field, parse = known.settings[name]
                if field in known.priced:
                    before = value.rstrip("0123456789.,")
                    value = before + self._plain(value[len(before) :])
                parsed = parse(value)
            elif name in known.settings:
                raise Fault("missing-value", word=name)
            else:
                raise self.stray(word, (*known.words, *also_near))
            if field in fields:
                raise Fault("doubled-option", word=name)
            fields[field] = parsed
        return fields

    @property
    def has_symbol_second(self) -> bool:
        return len(self.words) > 1 and self.words[1].casefold() in self._vocabulary.symbols

    def skip(self, fillers: Collection[str], later: Collection[str] = ()) -> None:
        """Words that only make the line a sentence. One that is a symbol stays, unless a symbol follows."""
        symbols = self._vocabulary.symbols
        while self.words and (word := self.words[0].casefold()) in fillers:
            following = (each.casefold() for each in self.words[1:])
            named = next((each for each in following if each in symbols or each not in fillers), "")
            # A limit or a `later` word may follow a symbol, though another symbol is spelt the same.
            if word in symbols and (named not in symbols or named[:1].isdigit() or named in later):
                return
            self.words.pop(0)

    def named_symbol(self) -> str | None:
        symbol = self.take_if(self._vocabulary.symbols)
        self._current = symbol or self._current
        return symbol

    def symbol(self, or_else: str | None = None) -> str:
        """The symbol that the line names here, or the one that is plainly meant."""
        symbol = self.named_symbol()
        if symbol is None:
            symbol = self._current if or_else is None else or_else
        if symbol is not None:
            return symbol
        if self.words and self.words[0][:1].isalpha():
            raise self._vocabulary.unknown_symbol(self.words[0])
        raise Fault("missing-symbol")

    def quote(self) -> tuple[Price | None, Price | None]:
        """Bid and ask, also as the floor says them: 412 : 414. A dash leaves a side out."""
        self.words = [part for word in self.words for part in word.split(":") if part]
        bid, ask = (None if self.take_if({"-": True}) else self.take_price(side) for side in ("bid", "ask"))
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
        symbols = self._vocabulary.symbols.values()
        fault = Fault("stray-word", word=word).suggesting(word.partition("=")[0], (*known, *symbols))
        return self._vocabulary.unknown_symbol(word) if fault.suggestion in symbols else fault

    def _plain(self, number: str) -> str:
        return self._vocabulary.style.plain(number, self._vocabulary.last_prices.get(self._current or ""))
