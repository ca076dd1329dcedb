"""One exercise: what is given, what is asked, and the answer with its explanation."""

from collections.abc import Sequence
from datetime import date
from enum import StrEnum

from msgspec import Struct

from ...electronic.auction_price import Auction
from ...electronic.matching import Match
from ...floor.price.calculation import Calculation
from ...market.order import Interest
from ...market.reasons import Reason


class AnswerForm(StrEnum):
    """How an answer is written."""

    PRICE = "price"
    QTY = "qty"
    MONEY = "money"
    DATE = "date"
    CHOICE = "choice"


class Exercise(Struct, frozen=True, kw_only=True):
    topic: str
    case: str
    question: str
    """Its key in the catalogue."""
    values: dict[str, object] = {}
    rulebook: str = "floor-1994"
    calculation: Calculation | None = None
    """Where there is a book, its orders are part of the question."""
    book: tuple[Interest, ...] = ()
    explanation: Auction | Match | None = None
    """These two stand in its place on the electronic market."""
    form: AnswerForm
    answer: int | date
    """For a choice, its place among `choices`."""
    choices: tuple[str, ...] = ()
    rule: str | Reason
    """The paragraph, or the reason under which the rulebook has it."""

    def is_right(self, answer: int | date | None) -> bool:
        """Where the text allows several prices, ours is only one of the right answers."""
        book = self.calculation
        if self.topic != "price" or book is None or book.finding is None or not isinstance(answer, int):
            return answer == self.answer
        is_lawful = (
            answer > 0 and answer in book.finding.allowed and not answer % book.setting.instrument.tick
        )
        return (
            is_lawful and not book.finding.is_against_preference(answer) and book.at(answer).sign is book.sign
        )

    @property
    def orders(self) -> Sequence[Interest]:
        return self.calculation.interests if self.calculation else self.book
