"""Quotrix: request, quote and acceptance, and what the trade brings the market maker."""

from random import Random

from msgspec import Struct
from msgspec.structs import replace

from ....day import Day
from ....files.spelling import spell
from ....market.commands import Accept, Quote, Reference, Withdraw
from ....market.events import Annulled, Quoted
from ....market.price import Price
from ....market.terms import Side
from ...drills.exercise import AnswerForm
from ..props import Share, draw_share
from ..quote_props import TICK, exchange_after, quote_values, same_as, screen_day
from ..scene import Ask, Do, Lesson, Say, Scene

CUSTOMER, SIZE = "Emsbank", 500
FATES = ("shaky", "stands", "late")
"""The first is tried with help, as it has the most steps."""


class Round(Struct, frozen=True):
    """From a request to its acceptance, within one minute."""

    minute: str
    before: Reference
    quote: Quote
    after: Reference
    accept: Accept
    seconds: int

    @property
    def accepted(self) -> str:
        return f"{self.minute}:{self.seconds:02}"

    @property
    def moved(self) -> str:
        return f"{self.minute}:05"

    @property
    def lines(self) -> list[str]:
        return [
            f"{self.minute} {spell(self.before)}",
            f"{self.minute} request {self.quote.symbol} by={CUSTOMER}",
            f"{self.moved} {spell(self.after)}",
            f"{self.accepted} {spell(self.accept)}",
        ]

    @property
    def values(self) -> dict[str, object]:
        before, after = self.before, self.after
        values = quote_values(self.quote) | {"ref_bid": before.bid, "ref_ask": before.ask}
        values |= {"new_bid": after.bid, "new_ask": after.ask, "move": abs(after.bid - before.bid)}
        values |= {"margin": before.bid - self.quote.bid, "seconds": self.seconds, "by": CUSTOMER}
        return values | {"side": self.accept.side, "qty": self.accept.qty}


def shown(chance: Random) -> Scene:
    share = draw_share(chance, 50, 90, TICK)
    deal = _round(chance, share, "11:00", share.last, Side.BUY, 0, 12)
    day = _day(share, deal)
    steps = (
        Say("no-book", shows=("book",)),
        Say("request", at=deal.minute, shows=("talk",)),
        Say("quotes", lines=(spell(deal.quote),)),
        Say("accepts", at=deal.accepted),
        Say("earns"),
        Say("risk"),
        Say("rest"),
    )
    return Scene(day, steps, values=share.values | _closing_out(day, deal)[1])


def task(chance: Random, case: int) -> Scene:
    share, side, fate = draw_share(chance, 50, 90, TICK), chance.choice(list(Side)), FATES[case]
    ticks = chance.randint(12, 16) if fate == "shaky" else chance.choice((-2, -1, 3, 4))
    seconds = chance.randint(35, 55) if fate == "late" else chance.randint(10, 28)
    rounds = [first := _round(chance, share, "11:00", share.last, side, ticks, seconds)]
    choices = tuple(chance.sample(FATES, len(FATES)))
    steps: list[Say | Ask | Do] = [
        _quoting("quote", first),
        Ask(fate, AnswerForm.CHOICE, choices.index(fate), choices, at=first.moved, values=first.values),
    ]
    if fate == "late":
        rounds.append(_round(chance, share, "11:01", first.after.bid, side, chance.choice((-1, 3, 4)), 15))
        steps.append(_quoting("again", rounds[-1]))
    day = _day(share, *rounds)
    result, values = _closing_out(day, rounds[-1])
    key = "gain" if result > 0 else "loss"
    steps.append(Ask(key, AnswerForm.MONEY, abs(result), at=rounds[-1].accepted, values=values))
    if fate == "shaky":
        withdraw = spell(Withdraw(0, share.symbol, 1))
        steps.append(Do("withdraw", Annulled, withdraw, lambda command: isinstance(command, Withdraw)))
    return Scene(day, tuple(steps), ("book", "talk"), share.values)


def _quoting(key: str, deal: Round) -> Do:
    return Do(key, Quoted, spell(deal.quote), same_as(deal.quote), at=deal.minute, values=deal.values)


def _round(
    chance: Random, share: Share, minute: str, bid: Price, side: Side, ticks: int, seconds: int
) -> Round:
    """The reference market moves by so many ticks in the customer's favour."""
    margin, move = chance.randint(1, 2) * TICK, side.direction * ticks * TICK
    before = Reference(0, share.symbol, bid, bid + TICK)
    quote = Quote(0, share.symbol, before.bid - margin, SIZE, before.ask + margin, SIZE)
    after = replace(before, bid=before.bid + move, ask=before.ask + move)
    accept = Accept(0, share.symbol, CUSTOMER, side, 100 * chance.randint(2, 4))
    return Round(minute, before, quote, after, accept, seconds)


def _closing_out(day: Day, deal: Round) -> tuple[int, dict[str, object]]:
    """What is left to the market maker if he undoes his position at once on the reference market."""
    (trade,) = exchange_after(day, [(deal.minute, deal.quote)], deal.accepted)[1]
    sold, bought = (
        (trade.price, deal.after.ask) if deal.accept.side is Side.BUY else (deal.after.bid, trade.price)
    )
    result = (sold - bought) * trade.qty
    figures = {"sold": sold, "bought": bought, "each": abs(sold - bought), "result": abs(result)}
    return result, deal.values | figures


def _day(share: Share, *rounds: Round) -> Day:
    lines = (line for each in rounds for line in each.lines)
    return screen_day(share, lines, "10:59", "quotrix-2007", model="quotrix")


LESSON = Lesson(shown, task, cases=len(FATES), goal=3)
