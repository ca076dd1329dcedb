"""A word on what a keeper has just done, for a little while."""

from ..market.commands import Call, Freeze, Unlock
from ..market.events import Priced, Rejected
from ..market.moment import MINUTE, SECOND, Moment
from ..training.coach import step_name
from ..training.judgement import without_books_price
from ..training.marks import Decision
from ..views import Feedback, Flaw
from .participant import MARKED_ON_STEPS, Participant

STAYS = 90 * SECOND
LONGEST_CALL = 5 * MINUTE


def feedback_view(now: Moment, who: Participant) -> Feedback | None:
    decisions = who.marks.decisions if who.seat in MARKED_ON_STEPS else []
    for place in reversed(range(len(decisions))):
        decision = decisions[place]
        if now > decision.at + STAYS:
            break
        if price := next((e for e in decision.caused if isinstance(e, Priced)), None):
            flaws = tuple(_flaw(each, True) for each in _steps_to(decisions, place) if each.failed)
            return Feedback(decision.symbol, price, flaws)
        if decision.failed and not isinstance(decision.ruling, Rejected):  # A refusal speaks for itself.
            return Feedback(decision.symbol, None, (_flaw(decision, who.sees_answer(decision.symbol)),))
    return None


def _steps_to(decisions: list[Decision], place: int) -> list[Decision]:
    """Those of the call that ends there. What went wrong before that has been told in its time."""
    steps = [last := decisions[place]]
    earlier = (decisions[before] for before in reversed(range(place)))
    for each in (each for each in earlier if each.symbol == last.symbol):
        is_over = each.made_a_price or isinstance(each.command, Unlock) or each.at < last.at - LONGEST_CALL
        if is_over or (isinstance(steps[0].command, Call | Freeze) and steps[0].caused):
            break
        steps.insert(0, each)
    return steps


def _flaw(decision: Decision, may_name_price: bool) -> Flaw:
    return Flaw(
        step_name(decision.command) if decision.command else None,
        decision.failed,
        decision.verdicts,
        decision.figures if may_name_price else without_books_price(decision.figures),
        decision.ruling.reason if decision.ruling else None,
        isinstance(decision.ruling, Rejected),
    )
