"""Which known word a mistyped one was meant to be."""

from collections.abc import Iterable
from difflib import SequenceMatcher

LONGEST = 60
LETTERS_A_SLIP = 4
LEAST_BEGINNING = 3


def nearest_word(word: str, known: Iterable[str]) -> str | None:
    """One that a slip or two would give, or that begins so. Never the word itself."""
    typed = word[:LONGEST].casefold()
    near: list[tuple[int, float, int, str]] = []
    for name in known:
        other = name.casefold()
        if name != word and (slips := _slips_if_near(typed, other.removesuffix("="))) is not None:
            near.append((slips, -SequenceMatcher(None, typed, other).ratio(), len(near), name))
    return min(near)[-1] if near else None


def _slips_if_near(typed: str, other: str) -> int | None:
    shorter, longer = sorted((len(typed), len(other)))
    allowed = max(longer // LETTERS_A_SLIP, longer > 2)
    if longer - shorter <= allowed and (slips := _slips(typed, other)) <= allowed:
        return slips
    begins_so = len(typed) >= LEAST_BEGINNING and other.startswith(typed)
    goes_on = len(other) > LEAST_BEGINNING and typed.startswith(other) and longer - shorter <= LEAST_BEGINNING
    return longer - shorter if begins_so or goes_on else None


def _slips(typed: str, other: str) -> int:
    """Letters left out, added, wrong, or swapped with the next."""
    rows = [list(range(len(other) + 1))]
    for i, letter in enumerate(typed, 1):
        row, above = [i], rows[-1]
        for j, right in enumerate(other, 1):
            least = min(above[j] + 1, row[-1] + 1, above[j - 1] + (letter != right))
            is_swap = i > 1 and j > 1 and letter == other[j - 2] and typed[i - 2] == right
            row.append(min(least, rows[-2][j - 2] + 1) if is_swap else least)
        rows.append(row)
    return rows[-1][-1]
