"""The debrief: the score with its formula, the goals, and every decision beside the right one."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.day import CATEGORIES, Day
from skontro.core.files.spelling import spell
from skontro.core.market import commands as cmd
from skontro.core.market.reasons import Reason
from skontro.core.training.lessons import Result
from skontro.core.training.marks import LATE, SLOW_SECONDS, Decision

from ..text.words import Words
from .goals import goals_list
from .tables import cells, heading, table

BAR = 20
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
RULE_FOR: dict[type[cmd.Command], Reason] = {
    cmd.Call: Reason.NOT_CALLED,
    cmd.Taxe: Reason.NO_TAXE,
    cmd.Spanne: Reason.NO_SPANNE,
    cmd.Fix: Reason.NOT_MOST_TURNOVER,
    cmd.Announce: Reason.ANNOUNCEMENT_NEEDED,
    cmd.Unlock: Reason.NOT_CALLED,
    cmd.Ration: Reason.RATIONING_UNANNOUNCED,
    cmd.Insist: Reason.NOBODY_BOUND,
    cmd.Inform: Reason.NO_TAXE,
    cmd.Indicate: Reason.QUOTE_SPENT,
    cmd.Freeze: Reason.NOT_FROZEN,
    cmd.Quote: Reason.QUOTE_SPENT,
    cmd.Enter: Reason.OWN_NOT_ALLOWED,
    cmd.NameBank: Reason.UNKNOWN_AUFGABE,
}


def summary(day: Day, result: Result, words: Words) -> RenderableType:
    if result.score is None:
        return Text(words("debrief.nothing-yet"), "muted")
    parts: list[RenderableType] = [
        heading(words("debrief.score", score=result.score)),
        _categories(result, words),
    ]
    parts += [
        Text(words("debrief.formula", seconds=SLOW_SECONDS, late=LATE // 1000, hints=result.aids), "muted"),
        "",
    ]
    if day.goals:
        parts += [goals_list(day, result.goals_met, words), ""]
    if weakest := result.weakest:
        advice = words("debrief.weakest", category=f"category.{weakest}", topic=f"topic.{DRILL_FOR[weakest]}")
    else:
        advice = words("debrief.faultless")
    return Group(*parts, Text(advice, "bold"))


def decisions_table(day: Day, result: Result, words: Words) -> RenderableType:
    listing = table(words, "time < yours< right< paragraph<")
    for decision in result.decisions:
        texts = decision_cells(decision, day, words)
        listing.add_row(*cells(texts, ("muted", "error" if decision.failed else "up", "", "accent", "muted")))
    return Group(heading(words("debrief.decisions")), listing)


def decision_cells(decision: Decision, day: Day, words: Words) -> tuple[str, ...]:
    yours = spell(decision.command, words.german) if decision.command else words("debrief.left-undone")
    right = spell(decision.right, words.german) if decision.right else words("debrief.nothing-was-due")
    if decision.is_open:
        right = words("debrief.still-open")
    elif decision.ruling and decision.ruling.facts.until:
        right = words("debrief.wait-until", until=decision.ruling.facts.until)
    elif decision.failed == ("time",) and decision.command:
        right = words("debrief.sooner")
    elif not decision.failed:
        right = yours
    reason = RULE_FOR.get(type(decision.command or decision.right))  # type: ignore[arg-type]
    rule = decision.ruling.rule if decision.ruling else day.rules.paragraphs.get(reason, "") if reason else ""
    return words.time(decision.at), "✗" if decision.failed else "✓", yours, right, rule


def _categories(result: Result, words: Words) -> Table:
    grid = table(words, "category< weight passed < share-right")
    for name, weight in CATEGORIES.items():
        share, (passed, failed) = result.shares[name], result.counts[name]
        filled = BAR * (share or 0) // 100
        counts = f"{passed} / {passed + failed}"
        results = (
            ("–", "", "") if share is None else (counts, "━" * filled + "·" * (BAR - filled), f"{share} %")
        )
        style = "up" if share == 100 else "warning"
        grid.add_row(
            *cells((words.term(f"category.{name}"), str(weight), *results), ("", "muted", "", style, "bold"))
        )
    return grid
