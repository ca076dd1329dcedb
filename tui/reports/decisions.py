"""Each decision beside the right one, or beside the reason why it was a poor one."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text

from skontro.core.day import Day
from skontro.core.files.spelling import spell
from skontro.core.market import commands as cmd
from skontro.core.market.reasons import Reason
from skontro.core.training.judgement import Verdict
from skontro.core.training.marks import SLOW_SECONDS, Decision

from ..text.coaching import verdicts_text
from ..text.narration import wish_text
from ..text.words import Words, plain
from .tables import cells, table

REASON_FOLLOWS = " – "
MARK_STYLES = {"✗": "error", "○": "muted", "✓": "up"}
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


def decisions_table(decisions: Sequence[Decision], day: Day, words: Words) -> Table:
    rows = [decision_cells(decision, day, words) for decision in decisions]
    cites = any(row[-1] for row in rows)
    listing = table(words, "time < yours< right<" + (" paragraph<" if cites else ""))
    for row in rows:
        styles = "muted", MARK_STYLES[row[1]], "", "accent", "muted"
        texts = cells(row if cites else row[:-1], styles)
        right, _, reason = row[3].partition(REASON_FOLLOWS)
        texts[3] = Text.assemble((plain(right), "accent"), (f"\n{plain(reason)}" if reason else "", "muted"))
        listing.add_row(*texts)
    return listing


def decision_cells(decision: Decision, day: Day, words: Words) -> tuple[str, ...]:
    mark = "✗" if decision.failed else "○" if decision.is_aided or decision.is_second else "✓"
    return (
        words.time(decision.at),
        mark,
        _yours(decision, words),
        _right(decision, words),
        _rule(decision, day),
    )


def _yours(decision: Decision, words: Words) -> str:
    if decision.command:
        return spell(decision.command, words.german)
    if isinstance(decision.right, cmd.ClientOrder):
        return words("debrief.client", wish=wish_text(decision.right, words))
    if decision.verdicts:
        return words("debrief.kept-waiting", symbol=decision.symbol) if decision.failed else decision.symbol
    return words("debrief.left-undone")


def _right(decision: Decision, words: Words) -> str:
    command, right = decision.command, decision.right
    if decision.verdicts:
        if isinstance(right, cmd.ClientOrder):
            order = cmd.Enter(right.at, right.symbol, right.side, right.qty, right.limit)
            right = order if Verdict.GAVE_UP in decision.verdicts else None
        # The step that was due helps only where it is the same kind of step, done otherwise.
        better = (
            spell(right, words.german) if right and (command is None or type(right) is type(command)) else ""
        )
        reason = verdicts_text(decision, words)
        return f"{better}{REASON_FOLLOWS}{reason}" if better not in ("", _yours(decision, words)) else reason
    if decision.is_open:
        return words("debrief.still-open")
    if decision.ruling and decision.ruling.facts.until:
        return words("debrief.wait-until", until=decision.ruling.facts.until)
    if decision.failed == ("time",) and command:
        return f"{words('debrief.sooner')}{REASON_FOLLOWS}{words('debrief.too-slow', seconds=SLOW_SECONDS)}"
    if not decision.failed:
        how = (
            "debrief.with-help"
            if decision.is_aided
            else "debrief.second-answer"
            if decision.is_second
            else ""
        )
        return words(how) if how else _yours(decision, words)
    if decision.ruling and not decision.is_open:
        reason = words.reason(
            decision.ruling.reason, decision.ruling.facts, decision.symbol, decision.ruling.id
        )
        is_other = right and spell(right) != (spell(command) if command else "")
        return f"{spell(right, words.german)}{REASON_FOLLOWS}{reason}" if right and is_other else reason
    if isinstance(right, cmd.NameBank) and command is None:
        return f"{spell(right, words.german)}{REASON_FOLLOWS}{words('debrief.aufgabe-open')}"
    return spell(right, words.german) if right else words("debrief.nothing-was-due")


def _rule(decision: Decision, day: Day) -> str:
    if decision.ruling:
        return decision.ruling.rule
    step = decision.command or decision.right
    reason = RULE_FOR.get(type(step)) if step and not decision.verdicts else None  # No rule gives a verdict.
    return day.rules.paragraphs.get(reason, "") if reason else ""
