"""A Spanne without a book behind it: the parallel market, the Aufgabe, and what its closing brings."""

from random import Random

from msgspec import Struct

from ....day import Day
from ....market.commands import Command, Enter, NameBank, Spanne, Unlock
from ....market.events import AufgabeClosed, SpanneGiven, SpanneWithdrawn
from ....market.own_book import Account
from ....market.price import UNIT, Price, decimal_text
from ....market.terms import Side
from ...drills.exercise import AnswerForm, one_of
from ..props import Share
from ..scene import ORDERS, Ask, Do, Lesson, Say, Scene
from ..trade_props import (
    ASKED_AT,
    CRIES,
    CRY_NAMES,
    LOT,
    draw_variable_share,
    is_two_sided,
    spanne_line,
    variable_day,
)

MOVES_AT, TAKEN_AT, MOVES_AGAIN_AT = "10:47", "10:48", "10:55"
FRAME = 100_000
"""Small enough for one Aufgabe to show in it."""


class Story(Struct, frozen=True):
    share: Share
    parallel: tuple[Price, Price, Price]
    """At the request, after the jump, and when the Aufgabe is closed."""
    side: Side
    """Of the trader who takes the Spanne."""
    middle: Price
    """Of that Spanne."""

    @property
    def price(self) -> Price:
        return self.middle + self.side.direction * self.share.tick

    @property
    def result(self) -> int:
        """In whole marks."""
        account = Account()
        account.book(self.side.other, LOT, LOT * self.price)
        account.book(self.side, LOT, LOT * self.parallel[-1])
        return account.cash // UNIT

    @property
    def closing(self) -> str:
        return f"name A1 Nordbank {decimal_text(self.parallel[-1])}"

    def spanne(self, middle: Price) -> str:
        return spanne_line(middle - self.share.tick, middle + self.share.tick)

    @property
    def day(self) -> Day:
        share = self.share
        far = [
            Enter(0, share.symbol, side, 100, share.at(-20 * side.direction), by="Emsbank") for side in Side
        ]
        first, second, third = (f"parallel {share.symbol} {decimal_text(each)}" for each in self.parallel)
        lines = (
            f"10:43 {first}",
            f"{ASKED_AT} request {share.symbol} by=Vogt",
            f"{MOVES_AT} {second}",
            f"{TAKEN_AT} {CRIES[self.side]} {share.symbol} {LOT} by=Brandt",
            f"{MOVES_AGAIN_AT} {third}",
        )
        return variable_day(share, far, "\n".join(lines), rules={"security_frame": str(FRAME)})

    @property
    def values(self) -> dict[str, object]:
        first, second, third = self.parallel
        sold, bought = (self.price, third) if self.side is Side.BUY else (third, self.price)
        values = {"first": first, "second": second, "third": third, "price": self.price, "frame": FRAME}
        values |= {"sold": sold, "bought": bought, "gap": abs(sold - bought), "amount": abs(self.result)}
        return self.share.values | values | {"cry": CRY_NAMES[self.side]}


def shown(chance: Random) -> Scene:
    share = draw_variable_share(chance)
    story = Story(share, (share.at(3), share.at(9), share.at(8)), Side.BUY, share.at(3))
    steps = (
        Say("guide", at=ASKED_AT, lines=(story.spanne(story.middle),)),
        Say("moves", at=MOVES_AT),
        Say("caught", at=TAKEN_AT),
        Say("own-book", shows=("own",)),
        Say("closed", at=MOVES_AGAIN_AT, lines=(story.closing,)),
        Say("besides"),
    )
    return Scene(story.day, steps, (*ORDERS, "barrier"), story.values)


def task(chance: Random, case: int) -> Scene:
    share, side = draw_variable_share(chance), chance.choice(list(Side))
    first = chance.choice((-4, -3, 3, 4))
    second = first + chance.choice((-8, -7, -6, 6, 7, 8))
    third = second + side.direction * (-chance.randint(1, 4) if case else chance.randint(3, 6))
    story = Story(share, (share.at(first), share.at(second), share.at(third)), side, share.at(second))

    def follows(command: Command) -> bool:
        return isinstance(command, Spanne | Unlock)

    def gives_nothing_away(command: Command) -> bool:
        return isinstance(command, NameBank) and command.price == share.at(third)

    steps = (
        Do("quote", SpanneGiven, story.spanne(share.at(first)), is_two_sided, at=ASKED_AT),
        Do("follow", (SpanneGiven, SpanneWithdrawn), story.spanne(story.middle), follows, at=MOVES_AT),
        # The trainee had a choice of Spannen, and the figures that follow need a known one.
        Say("stands", lines=(story.spanne(story.middle),)),
        Ask(
            "outcome",
            **one_of(("gain", "loss"), "gain" if story.result > 0 else "loss", chance),
            at=MOVES_AGAIN_AT,
        ),
        Ask("amount", AnswerForm.QTY, abs(story.result), then=("own",)),
        Do("close", AufgabeClosed, story.closing, gives_nothing_away),
    )
    quote = {"bid": share.at(second - 1), "ask": share.at(second + 1)}
    return Scene(story.day, steps, (*ORDERS, "barrier"), story.values | quote)


LESSON = Lesson(shown, task, cases=2)
