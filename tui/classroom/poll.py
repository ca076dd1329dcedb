"""A question to the room: everybody answers, then the spread is shown, then the solution."""

import re
from collections import Counter
from collections.abc import Hashable
from contextlib import suppress
from enum import IntEnum

from msgspec import Struct
from msgspec.structs import replace
from rich.console import RenderableType
from rich.text import Text

from skontro.core.day import Note
from skontro.core.explanation import Laddered
from skontro.core.files.faults import Fault
from skontro.core.files.language import Language
from skontro.core.files.verbs import SIGNS, SUFFIXES
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.commands import Fix
from skontro.core.market.instrument import Instrument
from skontro.core.market.price import Price
from skontro.core.market.views import ladder_rows
from skontro.core.training.drills.exercise import AnswerForm, Exercise

from ..reports import exercise as drills
from ..reports.guess import guess_text
from ..reports.ladder import row_cells
from ..reports.price import price_report
from ..text.words import Words, plain

LONGEST_ANSWER = 40
ANSWERS_SHOWN = 8
ROWS_SHOWN = 14
YES_OR_NO = {"yes": "yes", "ja": "yes", "no": "no", "nein": "no"}
TERMS = {each.casefold(): each for each in SUFFIXES} | {typed: str(sign) for typed, sign in SIGNS.items()}
FIGURE = re.compile(r"[0-9]{1,7}([.,][0-9]{1,3})?")


class Reveal(IntEnum):
    NOTHING = 0
    SPREAD = 1
    SOLUTION = 2


class OwnWords(Struct, frozen=True):
    """An answer that could not be read. It is counted, and shown only to whoever gave it."""

    text: str


class Share(Struct, frozen=True):
    """Of one answer in the spread."""

    answer: str
    count: int
    is_right: bool | None


class Poll:
    """What the three kinds of question share. Answers are kept as values, and worded for each reader."""

    form = "text"
    """Names the line that says how to answer."""
    styles: tuple[str, ...] = ()
    """Of its table's columns."""

    def __init__(self) -> None:
        self.reveal = Reveal.NOTHING
        self.votes: dict[str, Hashable] = {}
        """By bank. One may change one's mind until the spread is shown."""

    def asks(self, words: Words) -> str:
        raise NotImplementedError

    def solution(self, words: Words) -> str:
        raise NotImplementedError

    def table(self, words: Words) -> list[list[str]]:
        """The orders that the question is about, under a row of headings."""
        return []

    def choices(self, words: Words) -> list[str]:
        return []

    def why(self, words: Words) -> RenderableType:
        return Text(self.solution(words))

    def read(self, text: str, words: Words) -> Hashable:
        """Raises a Fault."""
        raise NotImplementedError

    def worded(self, answer: Hashable, words: Words) -> str:
        return str(answer)

    def is_right(self, answer: Hashable) -> bool | None:
        return None

    def tried(self, answer: Hashable, words: Words) -> str | None:
        """What this answer would come to, without a word on whether it is right."""
        return None

    def vote(self, bank: str, text: str, words: Words) -> None:
        if self.reveal is not Reveal.NOTHING:
            raise Fault("no-question")
        if not text.strip():
            raise Fault("missing-text")
        self.votes[bank] = self.read(text.strip(), words)

    def spread(self, words: Words) -> list[Share]:
        """Which is right is not in it before the solution is shown."""
        given = list(self.votes.values()) if self.reveal >= Reveal.SPREAD else []
        counted = Counter(each for each in given if not isinstance(each, OwnWords)).most_common(ANSWERS_SHOWN)
        is_solved = self.reveal is Reveal.SOLUTION
        shares = [
            Share(self.worded(a, words), n, self.is_right(a) if is_solved else None) for a, n in counted
        ]
        rest = len(given) - sum(share.count for share in shares)
        return shares + [Share(words("class.poll.others"), rest, None)] * bool(rest)


class NotePoll(Poll):
    def __init__(self, note: Note, call: "CallPoll | None" = None) -> None:
        """`call` is the one in hand, whose orders the question needs."""
        super().__init__()
        self._note, self._call = note, call
        self.styles = call.styles if call else ()

    def table(self, words: Words) -> list[list[str]]:
        return self._call.table(words) if self._call else []

    def read(self, text: str, words: Words) -> Hashable:
        """A price, a figure, a suffix, a sign, or a sentence that begins with yes or no."""
        said = " ".join(plain(text).split())
        if word := YES_OR_NO.get(re.split(r"\W", said.casefold())[0]):
            return word
        if said.casefold() in TERMS:
            return said if said in SUFFIXES else TERMS[said.casefold()]
        with suppress(Fault):
            if self._call:
                return self._call.read(text, words)
        return said if FIGURE.fullmatch(said) else OwnWords(said[:LONGEST_ANSWER])

    def worded(self, answer: Hashable, words: Words) -> str:
        if isinstance(answer, OwnWords):
            return answer.text
        if answer in YES_OR_NO:
            return words(f"paper.{answer}")
        return self._call.worded(answer, words) if self._call and isinstance(answer, tuple) else str(answer)

    def tried(self, answer: Hashable, words: Words) -> str | None:
        return self._call.tried(answer, words) if self._call else None

    def asks(self, words: Words) -> str:
        return plain(words.prose(self._note.text))

    def solution(self, words: Words) -> str:
        return plain(words.prose(self._note.answer))


class CallPoll(Poll):
    """Asking it opens this one book to the room, without its banks."""

    styles = "buy", "bold", "sell"

    def __init__(self, instrument: Instrument, last: Price | None, found: Laddered) -> None:
        super().__init__()
        self._instrument, self._last, self._found = instrument, last, found
        self._floor = found if isinstance(found, Calculation) else None
        self.form = "price-suffix" if self._floor else "price"

    def asks(self, words: Words) -> str:
        return words(f"class.poll.asks.{self.form}", name=self._instrument.name, last=self._last)

    def table(self, words: Words) -> list[list[str]]:
        rows, price = ladder_rows(self._found.ladder), self._found.price or self._last or 0
        nearest = sorted(rows, key=lambda row: abs((row.price or price) - price))[:ROWS_SHOWN]
        # What lies further out and would trade is gathered, or the sums could not be worked out.
        beyond = [row for row in rows if row not in nearest and row.price]
        buys = sum(row.buy for row in beyond if (row.price or 0) > price)
        sells = sum(row.sell for row in beyond if (row.price or 0) < price)
        cells = (row_cells(row, words) for row in rows if row in nearest)
        return [
            [words(f"column.{name}") for name in ("buy", "limit", "sell")],
            *[[words.qty(buys), words("class.poll.higher"), ""]] * bool(buys),
            *([row[0], row[2], row[4]] for row in cells),
            *[["", words("class.poll.lower"), words.qty(sells)]] * bool(sells),
        ]

    def tried(self, answer: Hashable, words: Words) -> str | None:
        price = answer[0] if isinstance(answer, tuple) else None
        return guess_text(ladder_rows(self._found.ladder), price, words) if price else None

    def solution(self, words: Words) -> str:
        return words.notation(self._found.price, self._floor.suffix if self._floor else "")

    def why(self, words: Words) -> RenderableType:
        return price_report(replace(self._found, fills={}), words)  # The fills would name the banks.

    def read(self, text: str, words: Words) -> Hashable:
        lasts = {self._instrument.symbol: self._last}
        fix = Language(lasts, lasts).parse(f"fix {text}", 0, self._instrument.symbol)
        assert isinstance(fix, Fix)
        return fix.price, "b" if fix.suffix == "bz" else fix.suffix or ""

    def worded(self, answer: Hashable, words: Words) -> str:
        assert isinstance(answer, tuple)
        return words.notation(*answer)

    def is_right(self, answer: Hashable) -> bool:
        assert isinstance(answer, tuple)
        (price, suffix), found = answer, self._floor
        if found is None:
            return bool(price == self._found.price)
        is_lawful = (
            found.finding and price and price in found.finding.allowed and not price % self._instrument.tick
        )
        there = found.at(price) if is_lawful else found
        return bool((price, suffix) == (there.price, "b" if there.suffix == "bz" else there.suffix))


class DrillPoll(Poll):
    def __init__(self, exercise: Exercise) -> None:
        super().__init__()
        self._exercise = exercise
        self.form = str(exercise.form)

    def asks(self, words: Words) -> str:
        return drills.question_text(self._exercise, words)

    def table(self, words: Words) -> list[list[str]]:
        rows = [list(row) for row in drills.order_rows(self._exercise, words)]
        return (
            [[words(f"column.{name}") for name in ("order", "side", "qty", "limit")], *rows] if rows else []
        )

    def choices(self, words: Words) -> list[str]:
        return drills.choice_texts(self._exercise, words) if self._exercise.form is AnswerForm.CHOICE else []

    def solution(self, words: Words) -> str:
        return drills.answer_text(self._exercise, self._exercise.answer, words)

    def why(self, words: Words) -> RenderableType:
        return drills.solution_report(self._exercise, words)

    def read(self, text: str, words: Words) -> Hashable:
        return drills.read_answer(self._exercise, text, words)

    def worded(self, answer: Hashable, words: Words) -> str:
        return drills.answer_text(self._exercise, answer, words)  # type: ignore[arg-type]

    def is_right(self, answer: Hashable) -> bool:
        return self._exercise.is_right(answer)  # type: ignore[arg-type]
