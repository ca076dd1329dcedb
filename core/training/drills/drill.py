"""An endless drill, a sheet and the exam: which topic, grade and case come next."""

from collections.abc import Iterator, Mapping
from random import Random
from typing import Protocol

from . import electronic, fees, pricing, quoted, rules
from .books import Rulebooks
from .exercise import Exercise, one_of
from .grades import Cases, Climb, Grade, grade_at
from .syllabus import EXAM_QUESTIONS, EXAM_TERMS, TERMS, TOPICS


class Maker(Protocol):
    def __call__(self, case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = ...) -> Exercise: ...


MAKERS: dict[str, tuple[Maker, Cases]] = {
    "price": (pricing.price, pricing.PRICE_CASES),
    "suffix": (pricing.suffix, pricing.SUFFIX_CASES),
    "allocation": (pricing.allocation, pricing.ALLOCATION_CASES),
    "announcement": (rules.announcement, rules.SIGN_CASES),
    "spanne": (pricing.spanne, pricing.SPANNE_CASES),
    "corporate": (rules.corporate, rules.CORPORATE_CASES),
    "fees": (fees.fees, fees.FEE_CASES),
    "auction": (electronic.auction, electronic.AUCTION_CASES),
    "matching": (electronic.matching, electronic.MATCHING_CASES),
    "order-types": (electronic.order_types, electronic.ORDER_TYPE_CASES),
    "interruptions": (electronic.interruptions, electronic.INTERRUPTION_CASES),
    "quote": (quoted.quote, quoted.QUOTE_CASES),
}
CHOICES = 4
MASTERED = 4
"""So many right answers in a row, and a topic comes up least often."""


class Drill:
    """Every case of a grade comes up once before any comes again, so the rare ones are not rare here."""

    def __init__(
        self,
        seed: int,
        rulebooks: Rulebooks,
        terms: Mapping[str, str],
        topic: str | None = None,
        streaks: Mapping[str, int] | None = None,
    ) -> None:
        """`terms` has each written question's paragraph, and `streaks` the right answers in a row."""
        self._chance = Random(f"drill/{seed}")
        self._rulebooks = rulebooks
        self._terms = terms
        self._topic = topic
        self._streaks = dict(streaks or {})
        self._climb = Climb({topic: self._streaks.get(topic, 0) for topic in TOPICS})
        self._cases = {topic: cases for topic, (_, cases) in MAKERS.items()} | {TERMS: _graded(terms)}
        self._decks: dict[tuple[str, Grade], list[str]] = {}
        self._again: list[Exercise | None] = []

    def next(self) -> Exercise:
        if self._again and (again := self._again.pop(0)):
            return self._make(again.topic, again.case, again.grade)
        return self.of_topic(self._next_topic())

    def answered(self, exercise: Exercise, is_right: bool) -> None:
        """A case that went wrong comes back after two others."""
        self._streaks[exercise.topic] = self._streaks.get(exercise.topic, 0) + 1 if is_right else 0
        self._climb.answered(is_right)
        if not is_right:
            self._again += [*[None] * (2 - len(self._again)), exercise]

    def of_topic(self, topic: str, grade: Grade | None = None) -> Exercise:
        """Without a grade, at the one that the trainee has reached."""
        grade = self._climb.grade(topic, self._chance) if grade is None else grade
        deck, cases = self._decks.setdefault((topic, grade), []), self._cases[topic][grade]
        if not deck:
            deck += self._chance.sample(cases, len(cases))
        return self._make(topic, str(deck.pop()), grade)

    def sheet(self, count: int) -> Iterator[Exercise]:
        """Nobody answers on paper, so the grade goes by the place."""
        return (self.of_topic(self._next_topic(), grade_at(place, count)) for place in range(count))

    def exam(self) -> list[Exercise]:
        worked = [list(MAKERS)[place % len(MAKERS)] for place in range(EXAM_QUESTIONS - EXAM_TERMS)]
        # Dealt out in turn, so that each grade has its share of written questions and no topic is all hard.
        topics = [*sorted(worked), *[TERMS] * EXAM_TERMS]
        first = self._chance.randrange(len(Grade))
        dealt = [(topic, Grade((first + place) % len(Grade))) for place, topic in enumerate(topics)]
        self._chance.shuffle(dealt)
        return [self.of_topic(topic, grade) for topic, grade in sorted(dealt, key=lambda each: each[1])]

    def like(self, exercise: Exercise) -> Exercise:
        """The same topic, case and grade, drawn anew."""
        return self._make(exercise.topic, exercise.case, exercise.grade)

    def _next_topic(self) -> str:
        weights = [2 ** (MASTERED - min(self._streaks.get(topic, 0), MASTERED)) for topic in TOPICS]
        return self._topic or self._chance.choices(TOPICS, weights)[0]

    def _make(self, topic: str, case: str, grade: Grade) -> Exercise:
        if topic != TERMS:
            return MAKERS[topic][0](case, self._chance, self._rulebooks, grade)
        # In the catalogue the right answer stands first.
        choice = one_of([str(place) for place in range(CHOICES)], "0", self._chance)
        return Exercise(topic=TERMS, case=case, grade=grade, question=case, rule=self._terms[case], **choice)


def _graded(terms: Mapping[str, str]) -> Cases:
    """In thirds, as they come in the order in which they are taught."""
    ids = list(terms)
    return [[name for place, name in enumerate(ids) if grade_at(place, len(ids)) is g] or ids for g in Grade]
