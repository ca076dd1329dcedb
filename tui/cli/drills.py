"""`skontro drill` and `skontro exam`."""

from __future__ import annotations

import sys
from pathlib import Path
from random import randrange
from typing import TYPE_CHECKING

import click
import msgspec

from skontro.core.market.price import decimal_text
from skontro.core.training.drills.syllabus import TOPICS

from ..choices import TOPIC_WORDS, chosen
from .frame import Command, console
from .language import words
from .options import Typed, json_option, seed_option, theme_option, trainee_option
from .out_file import OUT_FILE, check_ending, write_out
from .price import answer
from .screens import open_screen
from .working import working

if TYPE_CHECKING:
    from skontro.core.training.drills.exercise import Exercise

    from ..text.words import Words

PRINTED = 10


def read_topic(word: str) -> str:
    return chosen(word, TOPICS, TOPICS[-1], TOPIC_WORDS)


@click.command(cls=Command)
@click.argument("topic", required=False, type=Typed("topic", read_topic, TOPICS))
@seed_option
@click.option("--count", type=click.IntRange(1), metavar="N")
@json_option
@trainee_option
@theme_option
def drill(topic: str | None, seed: int | None, count: int | None, as_json: bool) -> None:
    if sys.stdin.isatty() and sys.stdout.isatty() and not as_json:
        from ..screens.drill import DrillScreen

        open_screen(lambda: DrillScreen(topic, seed, count))
    from ..reports.exercise import answer_text, grade_text, new_drill, question_report, solution_report

    exercises, say = new_drill(randrange(10**6) if seed is None else seed, topic), words()
    with working("writing", prints=True) as work:
        for number, exercise in enumerate(exercises.sheet(count or PRINTED)):
            work.show(number / (count or PRINTED))
            if as_json:
                click.echo(msgspec.json.encode(_as_json(exercise, say)))
            else:
                click.echo(f"{say('screen.exercise', number=number + 1)} · {grade_text(exercise, say)}")
                console().print(question_report(exercise, say))
                click.echo(f"→ {answer_text(exercise, exercise.answer, say)}\n")
                console().print(solution_report(exercise, say), "")


@click.command(cls=Command)
@click.option("--out", metavar="FILE", type=OUT_FILE)
@seed_option
@trainee_option
@theme_option
def exam(out: Path | None, seed: int | None) -> None:
    if out is None:
        from ..screens.exam import ExamScreen

        open_screen(lambda: ExamScreen(seed))
        return
    from skontro.core.training.drills.variants import exam_variants

    from ..paper.exam import exam_page
    from ..reports.exercise import new_drill

    check_ending(out, (".html",))
    number = randrange(10**4) if seed is None else seed
    with working("writing"):
        page = exam_page(exam_variants(new_drill(number), number), number, words())
    write_out(out, page)


def _as_json(exercise: Exercise, say: Words) -> dict[str, object]:
    from ..reports.exercise import answer_text, choice_texts, printed_working, question_text, rule_of

    fields: dict[str, object] = {
        "topic": exercise.topic,
        "rules": exercise.rulebook,
        "question": question_text(exercise, say),
    }
    fields |= {
        "choices": choice_texts(exercise, say),
        "solution": answer_text(exercise, exercise.answer, say),
        "rule": rule_of(exercise),
        "grade": exercise.grade.word,
        "working": printed_working(exercise, say),
    }
    if exercise.orders:
        fields["orders"] = [
            {"id": i.order.id, "side": i.order.side, "qty": i.qty, "limit": i.limit and decimal_text(i.limit)}
            for i in exercise.orders
        ]
    if book := exercise.calculation:
        last, tick = book.setting.last, book.setting.instrument.tick
        fields |= {
            "last": last and decimal_text(last),
            "tick": decimal_text(tick),
            "answer": answer(book),
        }
    return fields
