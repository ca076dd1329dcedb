"""One exercise: what is given, what is asked, and the answer with its explanation."""

from collections.abc import Sequence
from datetime import date
from enum import StrEnum
from random import Random
from typing import Any, NamedTuple

from msgspec import Struct

from ...electronic.auction_price import Auction
from ...electronic.meetings import Match
from ...floor.price.calculation import Calculation
from ...market.order import Interest
from ...market.reasons import Reason
from .grades import Grade


class AnswerForm(StrEnum):
    """How an answer is written."""

    PRICE = "price"
    QTY = "qty"
    MONEY = "money"
    DATE = "date"
    CHOICE = "choice"


class Line(NamedTuple):
    """A sentence of the catalogue. Its figures join the exercise's; a tuple of them is a sum."""

    key: str
    values: dict[str, object]


def line(key: str, /, **values: object) -> Line:
    return Line(key, values)


def one_of(choices: Sequence[str], right: str, chance: Random) -> dict[str, Any]:
    """The fields of a choice exercise, shuffled so that a place tells nothing."""
    offered = list(dict.fromkeys((*choices, right)))
    chance.shuffle(offered)
    return {"form": AnswerForm.CHOICE, "choices": tuple(offered), "answer": offered.index(right)}


class Exercise(Struct, frozen=True, kw_only=True):
    topic: str
    case: str
    grade: Grade = Grade.MIDDLE
    question: str
    """Its key in the catalogue."""
    values: dict[str, object] = {}
    given: tuple[Line, ...] = ()
    """The rates, bounds and dates that the working needs."""
    rulebook: str = "floor-1994"
    calculation: Calculation | None = None
    """Where there is a book, its orders are part of the question."""
    book: tuple[Interest, ...] = ()
    explanation: Auction | Match | None = None
    """These two stand in its place on the electronic market."""
    form: AnswerForm
    answer: int | date
    """For a choice, its place among `choices`."""
    also_right: tuple[int, ...] = ()
    """What a paragraph allows beside our reading."""
    choices: tuple[str, ...] = ()
    steps: tuple[Line, ...] = ()
    """The working."""
    rule: str | Reason
    """The paragraph, or the reason under which the rulebook has it."""

    def is_right(self, answer: int | date | None) -> bool:
        """Where the text allows several prices, ours is only one of the right answers."""
        book = self.calculation
        if self.topic != "price" or book is None or book.finding is None or not isinstance(answer, int):
            return answer == self.answer or answer in self.also_right
        is_lawful = (
            answer > 0 and answer in book.finding.allowed and not answer % book.setting.instrument.tick
        )
        return (
            is_lawful and not book.finding.is_against_preference(answer) and book.at(answer).sign is book.sign
        )

    @property
    def orders(self) -> Sequence[Interest]:
        return self.calculation.interests if self.calculation else self.book
