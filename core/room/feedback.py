"""A word on what a keeper has just done, for a little while."""

from itertools import takewhile

from ..market.commands import Unlock
from ..market.events import Priced, Rejected
from ..market.moment import SECOND, Moment
from ..training.coach import step_name
from ..training.judgement import without_books_price
from ..training.marks import Decision
from ..views import Feedback, Flaw
from .participant import Participant

STAYS = 90 * SECOND


def feedback_view(now: Moment, who: Participant) -> Feedback | None:
    decisions = who.marks.decisions
    for place in reversed(range(len(decisions))):
        decision = decisions[place]
        if now > decision.at + STAYS:
            break
        if price := next((e for e in decision.caused if isinstance(e, Priced)), None):
            earlier = (each for each in reversed(decisions[:place]) if each.symbol == decision.symbol)
            round_ = [*takewhile(_is_in_the_round, earlier)][::-1]
            flaws = tuple(_flaw(each, True) for each in (*round_, decision) if each.failed)
            return Feedback(decision.symbol, price, flaws)
        if decision.caused and decision.failed:
            return Feedback(decision.symbol, None, (_flaw(decision, who.sees_answer(decision.symbol)),))
    return None


def _is_in_the_round(decision: Decision) -> bool:
    return not (decision.made_a_price or isinstance(decision.command, Unlock))


def _flaw(decision: Decision, may_name_price: bool) -> Flaw:
    return Flaw(
        step_name(decision.command) if decision.command else None,
        decision.failed,
        decision.verdicts,
        decision.figures if may_name_price else without_books_price(decision.figures),
        decision.ruling.reason if decision.ruling else None,
        isinstance(decision.ruling, Rejected),
    )
