"""The coach's words: hints in three steps, and what a wrong price would have done."""

from skontro.core.files.spelling import spell
from skontro.core.market.events import Rejected
from skontro.core.training.coach import Consequence, Hint

from .narration import ruling
from .words import Words


def hint_text(hint: Hint, words: Words) -> str:
    if hint.answer:
        return words("coach.answer", line=spell(hint.answer, words.german))
    change = hint.figures.get("change")
    figures = {**hint.figures, "change": None if change is None else words.change(change)}
    return words.vformat(words.entry(f"coach.hints.{hint.topic}")[hint.number - 1], (), figures)


def consequence_text(outcome: Consequence | None, words: Words) -> str:
    if outcome is None:
        return ""
    sentences = [words("coach.fewer", price=outcome.price, lost=outcome.lost)] if outcome.lost else []
    if outcome.worst_hit:
        order_id, owner, side, qty = outcome.worst_hit
        name = owner or words.term("voice.customer")
        sentences.append(words(f"coach.passed-over.{side}", name=name, id=order_id, qty=qty))
    return " ".join(sentences)


def refusal_text(refusal: Rejected, outcome: Consequence | None, words: Words) -> str:
    return f"{consequence_text(outcome, words)} {ruling(refusal, words)}".strip()
