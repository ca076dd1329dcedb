"""The coach's words: hints in three steps, what a wrong price would have done, and a word on each price."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from skontro.core.files.spelling import spell
from skontro.core.market.events import Rejected
from skontro.core.training.coach import Consequence, Hint
from skontro.core.training.judgement import CATEGORY_OF, PRAISE, Verdict
from skontro.core.training.marks import Decision
from skontro.core.views import Feedback, Flaw

from .narration import ruling
from .order_ids import shown_id
from .words import Words


def hint_text(hint: Hint, words: Words) -> str:
    if hint.answer:
        return words("coach.answer", line=spell(hint.answer, words.german))
    change = hint.figures.get("change")
    figures = {**hint.figures, "change": None if change is None else words.change(change)}
    return words.fill(words.entry(f"coach.hints.{hint.topic}")[hint.number - 1], figures)


def consequence_text(outcome: Consequence | None, words: Words) -> str:
    if outcome is None:
        return ""
    sentences = [words("coach.fewer", price=outcome.price, lost=outcome.lost)] if outcome.lost else []
    if outcome.worst_hit:
        order_id, owner, side, qty = outcome.worst_hit
        name = owner or words.term("voice.customer")
        name += f" (#{order_id})" if shown_id(order_id, owner) else ""
        sentences.append(words(f"coach.passed-over.{side}", name=name, qty=qty))
    return " ".join(sentences)


def verdict_text(verdict: str, figures: Mapping[str, int], words: Words) -> str:
    """A recording may hold a verdict that has no words here."""
    key = f"debrief.{'measured' if verdict in figures else 'verdict'}.{verdict}"
    return words(key, figure=figures.get(verdict)) if words.has(key) else verdict


def verdicts_text(decision: Decision, words: Words) -> str:
    return "; ".join(verdict_text(verdict, decision.figures, words) for verdict in decision.verdicts)


def feedback_text(feedback: Feedback, words: Words) -> tuple[str, str]:
    """With its style."""
    price = feedback.price
    made = f"{feedback.symbol} {words.notation(price.price, price.suffix)}" if price else feedback.symbol
    steps_by_fault: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for flaw in feedback.flaws:
        for fault in _faults(flaw, words):
            steps_by_fault[fault][_step_text(flaw.step, words)] = None
    if steps_by_fault or price is None:
        faults_by_steps: defaultdict[str, list[str]] = defaultdict(list)
        for fault, steps in steps_by_fault.items():
            faults_by_steps[", ".join(filter(None, steps))].append(fault)
        told = (f"{steps}: " * bool(steps) + ", ".join(each) for steps, each in faults_by_steps.items())
        faults = "; ".join(told)
        return f"△ {made} · {faults}.", "warning"
    key = (
        "guide.feedback.clean"
        if price.volume
        else "guide.feedback.noted"
        if price.suffix
        else "guide.feedback.idle"
    )
    return f"✓ {made}: {words(key, volume=price.volume)}", "up"


def _step_text(step: str | None, words: Words) -> str:
    return words(key) if words.has(key := f"guide.feedback.step.{step}") else ""


def _faults(flaw: Flaw, words: Words) -> Iterator[str]:
    """A verdict says more than the category that it counts in, so it takes its place."""
    if flaw.was_refused:
        yield words("guide.feedback.refused")
        return
    verdicts = [Verdict(each) for each in flaw.verdicts if each not in PRAISE]
    yield from (verdict_text(verdict, flaw.figures, words) for verdict in verdicts)
    for name in (name for name in flaw.failed if name not in map(CATEGORY_OF.get, verdicts)):
        key = "guide.feedback.slow" if name == "time" else f"guide.feedback.remark.{flaw.ruling}"
        yield words(key) if words.has(key) else words("guide.feedback.marked", category=f"category.{name}")


def refusal_text(refusal: Rejected, outcome: Consequence | None, words: Words) -> str:
    return f"{consequence_text(outcome, words)} {ruling(refusal, words)}".strip()
