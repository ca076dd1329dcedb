"""The command language: what one types at the prompt, and what follows the time in a script."""

from ..market.commands import Command
from ..market.moment import Moment
from .faults import Fault
from .line import Line, Vocabulary, split_words
from .text_file import one_line
from .verbs import VERBS

_WITHOUT_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
VERB_BY_WORD = {
    word: verb
    for verb in VERBS
    for word in (verb.english, verb.german, verb.german.translate(_WITHOUT_UMLAUTS))
}


def joined_verb(words: list[str]) -> list[str]:
    """A verb with a hyphen may be written as it is spoken, in two words: von dir."""
    if words[0].casefold() in VERB_BY_WORD:
        return words
    verb = "-".join(words[:2])
    return [verb, *words[2:]] if verb.casefold() in VERB_BY_WORD else words


class Language(Vocabulary):
    """Reads commands for a day's instruments."""

    def parse(self, text: str, at: Moment, current: str | None = None) -> Command:
        """`current` is the instrument that is meant where the text names none."""
        return self.parse_words(split_words(one_line(text)), at, current)

    def parse_words(self, words: list[str], at: Moment, current: str | None = None) -> Command:
        if not words:
            raise Fault("missing-verb")
        words = joined_verb(words)
        verb = VERB_BY_WORD.get(words[0].casefold())
        if verb is None:
            raise Fault("unknown-verb", word=words[0]).suggesting(words[0], VERB_BY_WORD)
        line = Line(words[1:], at, self, current)
        command = verb.read(line)
        if line.words:
            raise line.stray(line.words[0])
        return command
