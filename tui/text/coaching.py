"""The coach's words: hints in three steps, and what a wrong price would have done."""

from skontro.core.files.spelling import spell
from skontro.core.floor.calculation import Calculation
from skontro.core.market.commands import Command, Fix, Spanne, Taxe
from skontro.core.market.events import Rejected
from skontro.core.market.price import percent
from skontro.core.market.reasons import Reason
from skontro.core.training.coach import consequence
from skontro.core.training.sights import Ground

from .narration import ruling
from .words import Words

LAST_HINT = 3
ABOUT_THE_PRICE = (Reason.NOT_MOST_TURNOVER, Reason.DOES_NOT_CLEAR, Reason.NOT_SMALLEST_SURPLUS)


def hint(number: int, step: Command, calculation: Calculation, words: Words) -> str:
    """A nudge, then the figures that matter, then the line to type."""
    if number >= LAST_HINT:
        return words("coach.answer", line=spell(step, words.german))
    name = type(step).__name__.lower()
    if isinstance(step, Fix | Taxe | Spanne) and not calculation.volume:
        name = "note"
    if not words.has(f"coach.hints.{name}"):
        return words("coach.answer", line=spell(step, words.german))
    price, last = calculation.price, calculation.setting.last
    rung = calculation.ladder.at(price or 1)
    change = words.change(percent(price - last, last)) if price and last else None
    values = {
        "volume": calculation.volume,
        "demand": rung.demand,
        "supply": rung.supply,
        "last": last,
        "change": change,
    }
    return words.vformat(words.entry(f"coach.hints.{name}")[number - 1], (), values)


def what_it_would_have_done(refusal: Rejected, ground: Ground | None, words: Words) -> str:
    price = refusal.facts.price
    if not isinstance(ground, Calculation) or price is None or refusal.reason not in ABOUT_THE_PRICE:
        return ""
    outcome = consequence(ground, price)
    sentences = [words("coach.fewer", price=price, lost=outcome.lost)] if outcome.lost else []
    for order, qty in outcome.passed_over[:1]:
        name = order.terms.by or words.term("voice.customer")
        sentences.append(words(f"coach.passed-over.{order.side}", name=name, id=order.id, qty=qty))
    return " ".join(sentences)


def refusal_text(refusal: Rejected, ground: Ground | None, shows_answer: bool, words: Words) -> str:
    """Where the trainee is to find the answer, it is not given away."""
    outcome = what_it_would_have_done(refusal, ground, words)
    if shows_answer or not words.has(f"coach.refused.{refusal.reason}"):
        return f"{outcome} {ruling(refusal, words)}".strip()
    return f"{outcome} {words(f'coach.refused.{refusal.reason}')} ({refusal.rule})".strip()
