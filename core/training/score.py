"""From tests passed and failed to a score. docs/scores.md has the formula."""

from collections import Counter
from fractions import Fraction
from math import floor

from ..day import CATEGORIES


class Tally:
    def __init__(self) -> None:
        self.passed: Counter[str] = Counter()
        self.failed: Counter[str] = Counter()
        self.unearned: Counter[str] = Counter()
        self.done = self.left = 0
        """The day's steps that the person took, and those that they did not."""
        self.rounds_down = False
        """As the marks in a recording of format 1 were given."""

    def tests(self, category: str) -> int:
        return self.passed[category] + self.failed[category] + self.unearned[category]

    def share(self, category: str) -> int | None:
        """In per cent. None where nothing was tested."""
        return self._whole(self._share(category, False)) if self.tests(category) else None

    @property
    def score(self) -> int | None:
        return self._score(with_help=False)

    @property
    def score_with_help(self) -> int | None:
        """As if every right answer had earned its marks."""
        return self._score(with_help=True)

    @property
    def weakest(self) -> str | None:
        failed = (name for name in CATEGORIES if self.failed[name])
        return min(failed, key=lambda name: self._share(name, True), default=None)

    def _share(self, category: str, with_help: bool) -> Fraction:
        right = self.passed[category] + with_help * self.unearned[category]
        share = Fraction(100 * right, self.tests(category))
        return Fraction(floor(share)) if self.rounds_down else share

    def _score(self, with_help: bool) -> int | None:
        weights = {name: weight for name, weight in CATEGORIES.items() if self.tests(name)}
        if not weights:
            return 0 if self.left else None
        points = sum((weight * self._share(name, with_help) for name, weight in weights.items()), Fraction())
        taken = Fraction(self.done, self.done + self.left) if self.left else 1
        return self._whole(points / sum(weights.values()) * taken)

    def _whole(self, value: Fraction) -> int:
        return floor(value if self.rounds_down else value + Fraction(1, 2))


def per_cent(part: int, whole: int) -> int:
    return (200 * part + whole) // (2 * whole) if whole else 0
