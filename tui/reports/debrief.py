"""The debrief's parts in their order, for the seat and for how far the day has come."""

from collections import Counter
from collections.abc import Iterable, Iterator

from msgspec import Struct
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.day import CATEGORIES, Day
from skontro.core.training.course.syllabus import LESSONS, WHOLE_DAYS, following
from skontro.core.training.judgement import Verdict
from skontro.core.training.marks import LATE, SLOW_SECONDS
from skontro.core.training.result import Result
from skontro.core.views import Holding

from ..text.words import Words
from .decisions import decisions_table
from .goals import goals_list
from .outcome import clients_table, result_table, turning_points, who_knew_what
from .own_book import position_text
from .tables import cells, heading, styled, table

BAR = 10
DECISIONS_SHOWN = 40
"""A day with a crowd has hundreds."""
MISTAKES_SHOWN = 8
"""So that the result stays in sight below them."""
DRILL_FOR = {
    "price": "price",
    "suffix": "suffix",
    "procedure": "spanne",
    "announcement": "announcement",
    "spanne": "spanne",
    "time": "price",
    "own": "terms",
    "quote": "spanne",
    "service": "spanne",
}
LESSON_FOR = {
    "price": "book",
    "suffix": "suffix",
    "announcement": "plus-minus",
    **dict.fromkeys(("procedure", "spanne", "time"), "call"),
    **dict.fromkeys(("own", "quote"), "aufgabe"),
    "service": "variable",
}


class Review(Struct, frozen=True):
    """A result, and what is needed to tell it."""

    day: Day
    result: Result
    is_over: bool
    is_trader: bool
    has_crowd: bool
    holdings: tuple[Holding, ...] = ()
    """The Händler's own."""

    @property
    def is_long(self) -> bool:
        return len(self.result.decisions) > DECISIONS_SHOWN

    @property
    def lesson(self) -> str | None:
        """Its name, once a whole day of the course is over."""
        return self.day.sample if self.is_over and self.day.sample in WHOLE_DAYS else None

    @property
    def drill(self) -> str | None:
        """No drill teaches the Händler's categories."""
        if self.is_trader or self.result.weakest is None:
            return None
        return DRILL_FOR[self.result.weakest] if self.day.rules.customs.form == "floor" else "quote"


def verdict(review: Review, words: Words) -> Text:
    """Whether a whole day of the course is passed, and if not, why."""
    result = review.result
    if result.is_passed:
        is_last = following(review.day.sample or "") is None
        return Text(words("debrief.lesson.last" if is_last else "debrief.lesson.passed"), "up bold")
    causes = {"helped": result.aids or result.is_staged, "rewound": result.rewinds, "score": True}
    cause = next(name for name, applies in causes.items() if applies)
    return Text(words(f"debrief.lesson.{cause}", score=result.score or 0), "warning bold")


def lead(review: Review, automatic: Result | None, is_awaited: bool, words: Words) -> RenderableType:
    result = review.result
    title = [(words("debrief.result" if review.is_over else "debrief.result-so-far"), "heading")]
    if result.money is not None:
        about = words("debrief.about-money.trader" if review.is_trader else "debrief.about-money.keeper")
        title.append((f"  {about}", "muted"))
    return Group(styled(title), result_table(review.day, result, automatic, is_awaited, words))


def story(review: Review, words: Words) -> Group:
    return _spaced(_story(review, words))


def marks(review: Review, words: Words) -> Group:
    result = review.result
    goals = [goals_list(review.day, result.goals_met, words, review.is_over)] if review.day.goals else []
    if result.score is None:
        return _spaced([*goals, *([] if review.is_trader else [Text(words("debrief.nothing-yet"), "muted")])])
    notes = [words("debrief.formula")]
    if result.steps[1] or not review.is_over:
        done, left = result.steps
        notes.append(words("debrief.left" if left else "debrief.rest", done=done, all=done + left))
    about = "debrief.about-service" if review.is_trader else "debrief.slow"
    notes.append(words(about, seconds=SLOW_SECONDS, late=LATE // 1000))
    scored = Group(
        heading(words("debrief.marks")), _categories(result, words), Text(" ".join(notes), "muted")
    )
    return _spaced([*goals, scored, Text(_advice(review, words), "bold")])


def decisions(review: Review, shows_all: bool, words: Words) -> RenderableType:
    given = review.result.decisions
    if not given:
        return Group()
    title = heading(words("debrief.decisions"))
    if shows_all or not review.is_long:
        return Group(title, decisions_table(given, review.day, words))
    return Group(title, Text(words("debrief.many", count=len(given)), "muted"))


def mistakes(review: Review, words: Words) -> RenderableType:
    wrong = [decision for decision in review.result.decisions if decision.failed]
    title = heading(words("debrief.mistakes"))
    if not wrong:
        key = "debrief.no-mistakes" if review.result.decisions else "debrief.no-decisions"
        return Text(words(key), "muted")
    more = [Text(words("debrief.more-mistakes", count=len(wrong) - MISTAKES_SHOWN), "muted")]
    return Group(
        title,
        decisions_table(wrong[:MISTAKES_SHOWN], review.day, words),
        *more * (len(wrong) > MISTAKES_SHOWN),
    )


def _story(review: Review, words: Words) -> Iterator[RenderableType]:
    result = review.result
    if review.is_trader:
        yield clients_table(result.clients, words)
    for each in review.holdings:
        amount = f"{words.money(each.result)} {review.day.currency}"
        position = position_text(each.position, words)
        yield Text(
            words("debrief.own-position", symbol=each.symbol, position=position, amount=amount), "warning"
        )
    if result.turning_points:
        yield turning_points(result.turning_points, review.day, review.has_crowd, words)
    if result.secrets:
        yield who_knew_what(result.secrets, words)
    elif review.has_crowd and not review.is_over:
        yield Text(words("debrief.at-the-end"), "muted")


def _advice(review: Review, words: Words) -> str:
    weakest = review.result.weakest
    if review.result.aids:
        return words("debrief.try-unaided")
    if weakest is None:
        return words("debrief.faultless" if review.is_over else "debrief.faultless-so-far")
    if review.drill is None:
        given = Counter(verdict for decision in review.result.decisions for verdict in decision.verdicts)
        is_dear = given[Verdict.DEAR] > given[Verdict.GAVE_UP]
        return words("debrief.advice.price" if is_dear else "debrief.advice.service")
    lesson = LESSON_FOR[weakest] if review.day.rules.customs.form == "floor" else "specialist"
    taught = words(
        "course.taught-in", number=LESSONS.index(lesson) + 1, title=words(f"course.title.{lesson}")
    )
    return words(
        "debrief.weakest", category=f"category.{weakest}", taught=taught, topic=f"topic.{review.drill}"
    )


def _categories(result: Result, words: Words) -> Table:
    """Those that were tested, as only they count."""
    grid = table(words, "category< weight passed unearned < share-right")
    for name, weight in CATEGORIES.items():
        if (share := result.shares[name]) is None:
            continue
        (passed, unearned, failed), filled = result.counts[name], BAR * share // 100
        counts = f"{passed} / {passed + unearned + failed}", str(unearned or "")
        results = *counts, "━" * filled + "·" * (BAR - filled), f"{share} %"
        styles = "", "muted", "", "muted", "up" if share == 100 else "warning", "bold"
        grid.add_row(*cells((words.term(f"category.{name}"), str(weight), *results), styles))
    return grid


def _spaced(parts: Iterable[RenderableType]) -> Group:
    return Group(*[line for part in parts for line in ("", part)][1:])
