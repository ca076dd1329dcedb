"""The command language: what one types at the prompt, and what follows the time in a script."""

from collections.abc import Callable, Iterable
from functools import partial

from msgspec import Struct

from ..floor.notation import WITH_TURNOVER, WITHOUT_TURNOVER
from ..market import commands
from ..market.commands import Command
from ..market.moment import Moment
from ..market.terms import Side, Sign
from .faults import Fault
from .line import Line, split_words
from .order_syntax import read_amendment, read_order
from .values import parse_price

SUFFIXES = (*WITH_TURNOVER, *WITHOUT_TURNOVER)
SIGNS = {sign.value: sign for sign in Sign} | {
    spelling: Sign("-" * count)
    for count in (1, 2, 3)
    for spelling in ("./." * count, "./" * count + ".", "−" * count)
}


class Verb(Struct, frozen=True):
    english: str
    german: str
    read: Callable[[Line], Command]


def _suffix(word: str) -> str:
    # "b" is bezahlt and "B" is Brief: the one place where case matters.
    if word in SUFFIXES:
        return word
    if suffix := next((suffix for suffix in SUFFIXES if suffix.casefold() == word.casefold()), None):
        return suffix
    raise Fault("unknown-suffix", word=word, known=" ".join(SUFFIXES))


def _sign(word: str) -> Sign:
    if word not in SIGNS:
        raise Fault("unknown-sign", word=word)
    return SIGNS[word]


def _fix(line: Line) -> Command:
    symbol, price = line.symbol(), line.take_number(parse_price)
    return commands.Fix(line.at, symbol, price, line.take("suffix", _suffix) if line.words else None)


def _announce(line: Line) -> Command:
    return commands.Announce(line.at, line.symbol(), line.take("sign", _sign), *line.two_sided_quote())


VERBS = (
    Verb("buy", "kauf", partial(read_order, side=Side.BUY)),
    Verb("sell", "verkauf", partial(read_order, side=Side.SELL)),
    Verb("cancel", "storno", lambda line: commands.Cancel(line.at, "", line.take("id", str))),
    Verb("amend", "ändern", read_amendment),
    Verb("call", "aufruf", lambda line: commands.Call(line.at, line.symbol())),
    Verb("taxe", "taxe", lambda line: commands.Taxe(line.at, line.symbol(), *line.two_sided_quote())),
    Verb("info", "info", lambda line: commands.Inform(line.at, line.symbol())),
    Verb("spanne", "spanne", lambda line: commands.Spanne(line.at, line.symbol(), *line.quote())),
    Verb("fix", "kurs", _fix),
    Verb("announce", "ankündigung", _announce),
    Verb(
        "ration",
        "rationierung",
        lambda line: commands.Ration(line.at, line.symbol(), *line.two_sided_quote()),
    ),
    Verb("unlock", "entsperren", lambda line: commands.Unlock(line.at, line.symbol())),
    Verb("consent", "zustimmung", lambda line: commands.Consent(line.at, line.symbol(""), given=True)),
    Verb("withhold", "verweigern", lambda line: commands.Consent(line.at, line.symbol(""), given=False)),
    Verb("permit", "zulassen", lambda line: commands.Permit(line.at, line.symbol(""), given=True)),
    Verb("forbid", "untersagen", lambda line: commands.Permit(line.at, line.symbol(""), given=False)),
)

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
