"""The lines around the orders: titles, headings and remarks, and the few facts that they give."""

import re

from msgspec import Struct

from ...market.terms import Side
from .cells import is_figure, is_side, says_unlimited
from .facts import likely_last, sure_fact
from .labels import sides_named
from .sheet import Exact

SHORT = 6
"""Words. What has more is a sentence, which may speak of anything."""

_EXERCISE = re.compile(
    r"\W*(?:aufgabe|übung|frage|beispiel|fall|exercise|question|example|problem|task|case)"
    r" (?:nr\. ?)?(\d[\d.]{0,4}[a-z]?|[a-z]|[ivx]{2,4})\b",
    re.IGNORECASE,
)
_SOLUTION = re.compile(r"\W*((muster)?lösung(en)?|solutions?)\b", re.IGNORECASE)
_SMALL_WORDS = ("stück", "stk", "st", "aktien", "zu", "at", "@", "limit", "€", "eur", "dm", "shares")


class Note(Struct, frozen=True):
    line: int
    cells: list[str]
    text: str

    @property
    def side(self) -> Side | None:
        """Of the block that it heads."""
        sides = set(sides_named(self.text[:200]))
        return sides.pop() if len(sides) == 1 and (self.is_short or self.text.endswith(":")) else None

    @property
    def is_short(self) -> bool:
        return len(self.text.split()) <= SHORT

    @property
    def exercise(self) -> str:
        found = _EXERCISE.match(self.text)
        return found[1] if found else ""

    @property
    def begins_solution(self) -> bool:
        return bool(_SOLUTION.match(self.text))

    def fact(self, name: str) -> str:
        """The number that it gives for the last price or the tick."""
        number = sure_fact(self.text, name) or (likely_last(self.text) if name == "last" else "")
        return next((cell for cell in self.cells if isinstance(cell, Exact) and cell == number), number)

    @property
    def looks_like_order(self) -> bool:
        """A side or an unlimited order, figures, and little else."""
        words = [word.strip(",") for word in re.split(r"[\s;|]+|,(?!\d)|(?<!\d),", self.text) if word]
        figures = [word for word in words if is_figure(word) and not word.endswith(".")]
        telling = [word for word in words if is_side(word) or says_unlimited(word)]
        others = sum(word.casefold().rstrip(".") not in _SMALL_WORDS for word in words)
        others -= len(figures) + len(telling)
        is_whole = len(figures) + len(telling) > 2 and others <= 2
        return bool(figures and telling) and (is_whole or not others) and not self.fact("last")


def note_of(line: int, cells: list[str], separator: str) -> Note:
    """In a file with commas, a title's decimal comma has split it."""
    return Note(line, cells, ("," if separator == "," else " ").join(cell for cell in cells if cell))
