"""An endless drill and the exam: which topic and which case come next."""

from collections.abc import Callable, Mapping, Sequence
from random import Random

from . import electronic, pricing, rules
from .books import Rulebooks
from .exercise import AnswerForm, Exercise
from .syllabus import EXAM_QUESTIONS, EXAM_TERMS, TERMS, TOPICS

Maker = Callable[[str, Random, Rulebooks], Exercise]

MAKERS: dict[str, tuple[Maker, Sequence[str]]] = {
    "price": (pricing.price, pricing.PRICE_CASES),
    "suffix": (pricing.suffix, pricing.SUFFIX_CASES),
    "allocation": (pricing.allocation, pricing.ALLOCATION_CASES),
    "announcement": (rules.announcement, rules.SIGN_CASES),
    "spanne": (pricing.spanne, pricing.SPANNE_CASES),
    "corporate": (rules.corporate, rules.CORPORATE_CASES),
    "fees": (rules.fees, rules.FEE_CASES),
    "auction": (electronic.auction, electronic.AUCTION_CASES),
    "matching": (electronic.matching, electronic.MATCHING_CASES),
    "order-types": (electronic.order_types, electronic.ORDER_TYPE_CASES),
    "interruptions": (electronic.interruptions, electronic.INTERRUPTION_CASES),
}
CHOICES = 4
MASTERED = 4
"""So many right answers in a row, and a topic comes up least often."""


class Drill:
    """Every case of a topic comes up once before any comes again, so the rare ones are not rare here."""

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
        self._cases: dict[str, list[str]] = {topic: [] for topic in TOPICS}
        self._again: list[tuple[str, str] | None] = []

    def next(self) -> Exercise:
        if self._again and (again := self._again.pop(0)):
            return self._make(*again)
        weights = [2 ** (MASTERED - min(self._streaks.get(topic, 0), MASTERED)) for topic in TOPICS]
        return self.of_topic(self._topic or self._chance.choices(TOPICS, weights)[0])

    def answered(self, exercise: Exercise, is_right: bool) -> None:
        """A case that went wrong comes back after two others."""
        self._streaks[exercise.topic] = self._streaks.get(exercise.topic, 0) + 1 if is_right else 0
        if not is_right:
            self._again += [*[None] * (2 - len(self._again)), (exercise.topic, exercise.case)]

    def of_topic(self, topic: str) -> Exercise:
        if not self._cases[topic]:
            cases = list(self._terms) if topic == TERMS else MAKERS[topic][1]
            self._cases[topic] = self._chance.sample(cases, len(cases))
        return self._make(topic, self._cases[topic].pop())

    def exam(self) -> list[Exercise]:
        worked = [list(MAKERS)[place % len(MAKERS)] for place in range(EXAM_QUESTIONS - EXAM_TERMS)]
        topics = self._chance.sample([*worked, *[TERMS] * EXAM_TERMS], EXAM_QUESTIONS)
        return [self.of_topic(topic) for topic in topics]

    def _make(self, topic: str, case: str) -> Exercise:
        if topic != TERMS:
            return MAKERS[topic][0](str(case), self._chance, self._rulebooks)
        # In the catalogue the right answer stands first.
        order = self._chance.sample(range(CHOICES), CHOICES)
        choices = tuple(map(str, order))
        return Exercise(
            topic=TERMS,
            case=case,
            question=case,
            form=AnswerForm.CHOICE,
            choices=choices,
            answer=order.index(0),
            rule=self._terms[case],
        )

    def like(self, exercise: Exercise) -> Exercise:
        """The same topic and case, drawn anew."""
        return self._make(exercise.topic, exercise.case)
