"""An exercise in words: its question, its choices, reading an answer, and the worked solution."""

from datetime import date
from typing import Any

from msgspec.structs import replace
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.electronic.auction_price import Auction
from skontro.core.files.rulebooks import load_rulebook, rulebook_names
from skontro.core.files.values import parse_decimal
from skontro.core.files.verbs import SIGNS
from skontro.core.floor.price.calculation import Calculation
from skontro.core.market.reasons import Reason
from skontro.core.training.course.syllabus import LESSONS
from skontro.core.training.drills.drill import Drill
from skontro.core.training.drills.exercise import AnswerForm, Exercise, Line
from skontro.core.training.drills.given_books import GIVEN_BOOK
from skontro.core.training.drills.syllabus import TERMS

from ..text.answers import read_typed
from ..text.narration import limit_text
from ..text.reasoning import reasoning
from ..text.words import Words
from .auction import auction_reasons
from .price import price_report
from .reference import look_up, reference_text
from .tables import cells, table


def new_drill(seed: int, topic: str | None = None, streaks: dict[str, int] | None = None) -> Drill:
    written = sorted(Words("en").entry("questions.question"), key=lambda each: LESSONS.index(each["lesson"]))
    terms = {question["id"]: question["cite"] for question in written}
    return Drill(seed, {name: load_rulebook(name) for name in rulebook_names()}, terms, topic, streaks)


def grade_text(exercise: Exercise, words: Words) -> str:
    if exercise.topic == GIVEN_BOOK:
        return exercise.case
    return words(f"exercise.grade.{exercise.grade.word}")


def question_text(exercise: Exercise, words: Words) -> str:
    return " ".join(filter(None, (asked_text(exercise, words), given_text(exercise, words))))


def asked_text(exercise: Exercise, words: Words) -> str:
    if exercise.topic == TERMS:
        return str(_written(exercise, words)["asks"])
    return _sentence(Line(f"{exercise.question}.asks", {}), exercise, words)


def given_text(exercise: Exercise, words: Words) -> str:
    if exercise.topic == TERMS:
        return ""
    lines = (Line(f"rules.{exercise.rulebook}", {}), *exercise.given)
    return " ".join(_sentence(line, exercise, words) for line in lines)


def choice_texts(exercise: Exercise, words: Words) -> list[str]:
    if exercise.topic == TERMS:
        return [_written(exercise, words)["answers"][int(place)] for place in exercise.choices]

    def text(choice: str) -> str:
        if words.has(f"exercise.choice.{choice}"):
            return words(f"exercise.choice.{choice}")
        if " : " in choice:
            return words.quote(*map(parse_decimal, choice.split(" : ")))
        return words.sign(choice) if choice in SIGNS else choice

    return [text(choice) for choice in exercise.choices]


def answer_text(exercise: Exercise, answer: int | date | None, words: Words) -> str:
    if answer is None:
        return "–"
    if exercise.topic == GIVEN_BOOK and (book := laddered(exercise)):
        notation = words.notation(book.price, book.suffix if isinstance(book, Calculation) else "")
        return words("why.result", notation=notation, volume=book.volume)
    if isinstance(answer, date):
        return words.weekday_and_date(answer)
    if exercise.form is AnswerForm.CHOICE:
        return choice_texts(exercise, words)[answer]
    return words.qty(answer) if exercise.form is AnswerForm.QTY else words.price(answer)


def read_answer(exercise: Exercise, text: str, words: Words) -> int | date:
    """A sign may be typed as at the prompt."""
    choices, sign = choice_texts(exercise, words), SIGNS.get(text)
    return read_typed(exercise.form, choices, words.sign(sign) if sign and text not in choices else text)


def rule_of(exercise: Exercise) -> str:
    rule = exercise.rule
    return load_rulebook(exercise.rulebook).paragraphs[rule] if isinstance(rule, Reason) else rule


def order_rows(exercise: Exercise, words: Words) -> list[tuple[str, ...]]:
    return [
        (i.order.id, words.term(i.order.side), words.qty(i.qty), limit_text(i.order.side, i.limit, words))
        for i in exercise.orders
    ]


def question_report(exercise: Exercise, words: Words) -> RenderableType:
    parts: list[RenderableType] = [Text(asked_text(exercise, words), "bold")]
    parts += [Text(given), ""] if (given := given_text(exercise, words)) else [""]
    sides = Table.grid(padding=(0, 5))
    blocks: list[RenderableType] = []
    if exercise.orders:
        orders = table(words, "order< side< qty limit")
        for interest, row in zip(exercise.orders, order_rows(exercise, words), strict=True):
            orders.add_row(
                *cells(row, ("muted", interest.order.side, interest.order.side, interest.order.side))
            )
        blocks.append(orders)
    if exercise.choices:
        choices = Table.grid(padding=(0, 2))
        for number, text in enumerate(choice_texts(exercise, words), 1):
            choices.add_row(*cells((str(number), text), ("heading",)))
        blocks.append(choices)
    sides.add_row(*blocks or [""])
    return Group(*parts, sides)


def working_steps(exercise: Exercise, words: Words) -> list[str]:
    if exercise.topic == TERMS:
        return [_written(exercise, words)["because"]]
    return [_sentence(line, exercise, words) for line in exercise.steps]


def laddered(exercise: Exercise) -> Calculation | Auction | None:
    """The book whose ladder the solution shows. Who gets what is left out, unless that is the question."""
    book = exercise.calculation or exercise.explanation
    if not isinstance(book, Calculation | Auction):
        return None
    if isinstance(book, Auction):
        return replace(book, fills={})
    return book if exercise.topic == "allocation" else replace(book, fills={})


def ladder_reasons(exercise: Exercise, words: Words) -> list[str]:
    book = laddered(exercise)
    if isinstance(book, Auction):
        return list(auction_reasons(book, words))
    return [f"{sentence} ({rule})" for sentence, rule in reasoning(book, words)] if book else []


def printed_working(exercise: Exercise, words: Words) -> str:
    """The whole working without its tables."""
    return " ".join((*working_steps(exercise, words), *ladder_reasons(exercise, words)))


def solution_report(exercise: Exercise, words: Words) -> RenderableType:
    steps = working_steps(exercise, words)
    parts: list[RenderableType] = [*map(Text, steps), ""] if steps else []
    if book := laddered(exercise):
        marked = (str(exercise.values["id"]),) if "id" in exercise.values else ()
        return Group(*parts, price_report(book, words, marked))
    rule = rule_of(exercise)
    entries = [entry for entry in look_up("", words) if entry.cite == rule] if exercise.topic == TERMS else []
    return Group(*parts, reference_text(entries, words) if entries else Text(rule, "muted"))


def _sentence(line: Line, exercise: Exercise, words: Words) -> str:
    values = exercise.values | line.values | {"answer": answer_text(exercise, exercise.answer, words)}
    sums = {name: _sum_text(parts, words) for name, parts in values.items() if isinstance(parts, tuple)}
    text = words(f"exercise.{line.key}", **values | sums)
    return text[:1].upper() + text[1:]  # A kind of security may open the sentence.


def _sum_text(parts: tuple[int, ...], words: Words) -> str:
    total = words.qty(sum(parts))
    return f"{' + '.join(map(words.qty, parts))} = {total}" if len(parts) > 1 else total


def _written(exercise: Exercise, words: Words) -> dict[str, Any]:
    questions: list[dict[str, Any]] = words.entry("questions.question")
    return next(question for question in questions if question["id"] == exercise.question)
