"""The command language: what one types at the prompt, and what follows the time in a script."""

from collections.abc import Iterable

from ..market.commands import Command
from ..market.moment import Moment
from .faults import Fault
from .line import Line, split_words
from .verbs import VERBS

_WITHOUT_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
VERB_BY_WORD = {
    word: verb
    for verb in VERBS
    for word in (verb.english, verb.german, verb.german.translate(_WITHOUT_UMLAUTS))
}


class Language:
    """Reads commands for a day's instruments."""

    def __init__(self, symbols: Iterable[str]) -> None:
        self.symbols = {symbol.casefold(): symbol for symbol in symbols}
        self._only = next(iter(self.symbols.values())) if len(self.symbols) == 1 else None

    def symbol(self, word: str) -> str:
        if word.casefold() not in self.symbols:
            raise Fault("unknown-symbol", word=word).suggesting(word, self.symbols.values())
        return self.symbols[word.casefold()]

    def line(self, words: list[str], at: Moment, current: str | None = None) -> Line:
        return Line(words, at, self.symbols, current or self._only)

    def parse(self, text: str, at: Moment, current: str | None = None) -> Command:
        """`current` is the instrument that is meant where the text names none."""
        return self.parse_words(split_words(text), at, current)

    def parse_words(self, words: list[str], at: Moment, current: str | None = None) -> Command:
        if not words:
            raise Fault("missing-verb")
        verb = VERB_BY_WORD.get(words[0].casefold())
        if verb is None:
            raise Fault("unknown-verb", word=words[0]).suggesting(words[0], VERB_BY_WORD)
        line = self.line(words[1:], at, current)
        command = verb.read(line)
        if line.words:
            raise line.stray(line.words[0])
        return command
