"""What the lobby says about each of its entries."""

from pathlib import Path

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.day import Day
from skontro.core.files.progress import Achievements, Standing
from skontro.core.files.recording import Label
from skontro.core.files.rulebooks import load_rulebook, rulebook_names
from skontro.core.market.terms import Seat
from skontro.core.training.course.syllabus import LESSONS, TAUGHT_IN, WHOLE_DAYS
from skontro.core.training.drills.syllabus import (
    EXAM_MINUTES,
    EXAM_QUESTIONS,
    PASS_PERCENT,
    TOPICS,
    has_passed,
)

from ..text.words import Words, plain
from .goals import goals_list
from .tables import cells, heading, prose, table

RECENT = 10


def entry_title(number: str, title: str, standing: Standing | None, words: Words) -> str:
    if standing is None:
        return f"{number:>2}  {title}"
    level = None if standing.is_passed else standing.earlier_tick
    earlier = f"  (✓ {words.term(f'level.{level}')})" if level else ""
    return f"{number:>2}{'✓' if standing.is_passed else ' '} {title}  {standing.score}{earlier}"


def about_lesson(name: str, standing: Standing | None, words: Words) -> RenderableType:
    how = words("course.how-day" if name in WHOLE_DAYS else "course.how")
    teaches = prose(words(f"course.teaches.{name}"))
    title = heading(words(f"course.title.{name}"))
    return Group(title, "", teaches, "", *_standing(standing, words), Text(how, "muted"))


def _standing(standing: Standing | None, words: Words) -> list[RenderableType]:
    if standing is None:
        return []
    if standing.earlier_tick and not standing.is_passed:
        return [Text(words("course.earlier-tick", level=f"level.{standing.earlier_tick}")), ""]
    key, style = ("course.is-passed", "up") if standing.is_passed else ("course.is-open", "text")
    return [Text(words(key, score=standing.score), style), ""]


def about_day(day: Day, standing: Standing | None, words: Words) -> RenderableType:
    instruments = table(words, "symbol< name< previous")
    for instrument in day.instruments:
        last = words.price(instrument.last) if instrument.last else ""
        instruments.add_row(*cells((instrument.symbol, instrument.name, last), ("bold", "", "muted")))
    rulebook = words.rulebook(day.rules.name)
    where = Text(f"{day.rules.place} · {words.weekday_and_date(day.date)} · {rulebook}", "muted")
    goals = [goals_list(day, None, words), ""] if day.goals else []
    parts = (
        heading(words.prose(day.title)),
        where,
        "",
        prose(words.prose(day.teaches)),
        "",
        *goals,
        *_standing(standing, words),
        instruments,
        "",
    )
    return Group(*parts, Text(words("screen.invented"), "muted"))


def about_drill(topic: str | None, standing: Achievements, words: Words) -> RenderableType:
    results = table(words, "topic< passed recent<")
    for name in TOPICS:
        answers = standing.answers.get(name, [])
        recent = " ".join("✓" if ok else "✗" for ok in reversed(answers[:RECENT]))
        texts = words.term(f"topic.{name}"), f"{sum(answers)} / {len(answers)}" if answers else "–", recent
        results.add_row(*cells(texts, ("heading" if name == topic else "", "", "muted")))
    about = words("screen.lobby.about-drill")
    if lesson := TAUGHT_IN.get(topic or ""):
        title = words(f"course.title.{lesson}")
        about += f" {words('course.taught-in', number=LESSONS.index(lesson) + 1, title=title)}"
    return Group(heading(words("screen.drill")), "", prose(about), "", results)


def about_exam(standing: Achievements, words: Words) -> RenderableType:
    about = words("screen.exam.about", questions=EXAM_QUESTIONS, minutes=EXAM_MINUTES, mark=PASS_PERCENT)
    if left := sum(not standing.lessons.get(name, Standing()).is_passed for name in LESSONS):
        about += f"\n\n{words('course.before-exam', count=left)}"
    sat = [
        Text(f"{'✓' if has_passed(right, asked) else '✗'} {right} / {asked}")
        for right, asked in standing.exams[-RECENT:]
    ]
    return Group(heading(words("screen.exam.title")), "", prose(about), "", *sat)


def about_random_day(rulebook: str, seat: Seat, mood: str, words: Words) -> RenderableType:
    markets = Table.grid(padding=(0, 1))
    for name in rulebook_names():
        mark, style = ("▶", "heading") if name == rulebook else ("", "muted")
        markets.add_row(*cells((mark, words.rulebook(name)), (style, style)))
    market = load_rulebook(rulebook).customs.form
    keys = f"lobby.about.{rulebook}", f"lobby.{market}.{seat}"
    return Group(
        heading(words("screen.lobby.random")),
        "",
        prose(" ".join(words(key) for key in keys if words.has(key))),
        "",
        markets,
        "",
        prose(words("lobby.choices", mood=f"mood.{mood}")),
    )


def about_recording(path: Path, label: Label, words: Words) -> RenderableType:
    who = " · ".join(filter(None, (plain(label.trainee), words.rulebook(label.rulebook))))
    how = words("screen.lobby.about-finished" if label.is_finished else "screen.lobby.about-unfinished")
    how = words("class.about-recording") if label.is_class else how
    return Group(
        heading(words.prose(label.title)),
        Text(who, "muted"),
        "",
        prose(how),
        "",
        Text(plain(str(path)), "muted"),
    )
