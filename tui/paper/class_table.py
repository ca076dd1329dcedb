"""The class table: one row for each go that somebody had at a day, a lesson or the exam."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal

from msgspec import Struct
from msgspec.structs import replace

from skontro.core.day import CATEGORIES
from skontro.core.files.progress import Attempt, Taken
from skontro.core.files.samples import sample_covers
from skontro.core.room.outcome import final_results, result_for
from skontro.core.room.timeline import Timeline
from skontro.core.training.course.syllabus import COURSE
from skontro.core.training.drills.syllabus import has_passed

from ..text.words import Words
from .tables import ReportTable, Value, report_table

RELEASED = ("price", "suffix", "procedure", "announcement", "spanne", "time", "own")
"""These stand in the columns in which spreadsheets look for them."""
SHARES = (*RELEASED, *(name for name in CATEGORIES if name not in RELEASED))
FACTS = ("finished", "level", "prices-fixed", "goals", "aids", "rewinds", "unaided-pass")


class ClassRow(Struct, frozen=True):
    trainee: str
    what: str
    attempt: Attempt


def rows_of_day(timeline: Timeline, trainee: str, words: Words) -> list[ClassRow]:
    """`trainee` stands in for whoever played alone. A class has none, and no row but its students'."""
    room, title = timeline.room, words.prose(timeline.day.title)
    students = [who for who in room.participants.values() if who.label]
    if students or not trainee:
        # As in the ranking: by seat, and as far as the instructor has let the day go.
        return [
            ClassRow(who.label, f"{title} · {words.term(seat)}", result_for(room, who, who, (), seat).attempt)
            for who in students
            for seat in who.marks_by_seat
        ]
    attempts = {name: result.attempt for name, result in final_results(timeline).items()}
    nobody = {"": Attempt(is_finished=timeline.is_finished)}
    return [ClassRow(name or trainee, title, attempt) for name, attempt in (attempts or nobody).items()]


def rows_of_progress(taken: Sequence[Taken], nameless: str, words: Words) -> Iterator[ClassRow]:
    titles = {cover.name: words.prose(cover.title) for cover in sample_covers()}
    titles |= {name: words(f"course.title.{name}") for name in COURSE}
    for each in taken:
        name, attempt = each.trainee or nameless, each.attempt
        if each.lesson is None:
            is_passed = attempt.goals is not None and has_passed(*attempt.goals)
            yield ClassRow(name, words("screen.exam.title"), replace(attempt, is_passed=is_passed, aids=0))
        else:
            yield ClassRow(name, titles.get(each.lesson, each.lesson), attempt)


def class_table(rows: Sequence[ClassRow], words: Words) -> ReportTable:
    marks = [[row.attempt.score, *map(row.attempt.shares.get, SHARES)] for row in rows]
    means = [_mean([mark for mark in column if mark is not None]) for column in zip(*marks, strict=True)]
    lines: list[tuple[Value, ...]] = [
        (row.trainee, row.what, *own, *_facts(row.attempt, words))
        for row, own in zip(rows, marks, strict=True)
    ]
    last = words("paper.mean"), "", *means, *[None] * len(FACTS)
    table = report_table(words, "class", "trainee day score", [*lines, last])
    table.headings.extend(words.term(f"category.{name}") for name in SHARES)
    table.headings.extend(words(f"column.{name}") for name in FACTS)
    return table


def _mean(marks: Sequence[int]) -> Decimal | None:
    return (Decimal(sum(marks)) / len(marks)).quantize(Decimal("0.1"), ROUND_HALF_UP) if marks else None


def _facts(attempt: Attempt, words: Words) -> tuple[Value, ...]:
    """The goals are in words, as a spreadsheet would take 2/3 for a date."""
    level, goals = f"level.{attempt.level}", attempt.goals
    return (
        words("paper.yes" if attempt.is_finished else "paper.no"),
        words.term(level) if words.has(f"term.{level}") else None,
        attempt.prices,
        words("course.tally", clean=goals[0], goal=goals[1]) if goals and goals[1] else None,
        attempt.aids,
        attempt.rewinds,
        None if attempt.aids is None else words("paper.yes" if attempt.is_passed else "paper.no"),
    )
