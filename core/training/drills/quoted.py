"""The price within a specialist's or market maker's quote."""

from random import Random

from ...electronic.auction_price import Auction, Decider
from ...electronic.single_price import auction_of
from ...market.commands import Quote
from ...market.reasons import Reason
from ...market.terms import Side
from .books import Rulebooks
from .electronic import AT, TICK, as_interest, draw_order, draw_share
from .exercise import AnswerForm, Exercise, line
from .grades import Grade, fitting
from .sums import middle_of, sums_at

QUOTE_CASES = (
    (Decider.VOLUME,),
    ("outside", Decider.SURPLUS),
    (Decider.BUY_SURPLUS, Decider.SELL_SURPLUS, Decider.REFERENCE, Decider.MIDDLE),
)
QUOTERS = {"xetra-2007": "market-maker", "xetra-2008": "specialist"}


def quote(case: str, chance: Random, rulebooks: Rulebooks, grade: Grade = Grade.HARD) -> Exercise:
    grade = fitting(grade, case, QUOTE_CASES)
    while True:
        share, rules = draw_share(chance), rulebooks[chance.choice(list(QUOTERS))]
        bid = (share.last or 0) - chance.randint(0, 3) * TICK
        ask, size = bid + (2 + grade) * TICK, chance.choice((100, 200))
        sides = [*Side, *chance.sample(list(Side), 1 if grade is Grade.EASY else 2)]
        orders = [draw_order(chance, share, place, side, -3, 4, grade) for place, side in enumerate(sides)]
        found = auction_of(orders, share, rules, Quote(AT, "X", bid=bid, ask=ask, bid_qty=size, ask_qty=size))
        if found.price and _case_of(found) == case:
            break
    steps = [line("step.quote-orders")]
    steps += [sums_at(price, found.interests, "step.sums-surplus") for price in range(ask, bid - 1, -TICK)]
    if case == Decider.MIDDLE:
        steps.append(middle_of(found.least_surplus[0], found.least_surplus[-1], "step.quote-middle"))
    return Exercise(
        topic="quote",
        case=case,
        grade=grade,
        question=f"quote.{QUOTERS[rules.name]}",
        values={"last": share.last, "tick": TICK, "bid": bid, "ask": ask, "size": size},
        given=(line("given.reference"),),
        rulebook=rules.name,
        book=tuple(map(as_interest, orders)),
        explanation=found,
        form=AnswerForm.PRICE,
        answer=found.price,
        steps=tuple(steps),
        rule=Reason.QUOTED_PRICE,
    )


def _case_of(found: Auction) -> str:
    if any(rung.volume > found.volume for rung in found.ladder.rungs):
        return "outside" if found.decider is Decider.VOLUME else ""
    # With a surplus on both sides the texts are silent.
    return "" if found.decider in (Decider.REFERENCE, Decider.MIDDLE) and found.surplus else found.decider
