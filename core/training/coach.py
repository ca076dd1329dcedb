"""What the coach knows: hints, and what a price would have done. All from the one calculation."""

from msgspec import Struct

from ..floor.price.calculation import Calculation
from ..market.commands import Command, Fix, Spanne, Taxe
from ..market.events import Rejected
from ..market.price import Price, percent
from ..market.reasons import Reason
from ..market.terms import Side

LAST_HINT = 3
ABOUT_THE_PRICE = (Reason.NOT_MOST_TURNOVER, Reason.DOES_NOT_CLEAR, Reason.NOT_SMALLEST_SURPLUS)
WITH_HINTS = ("call", "taxe", "spanne", "fix", "variable", "note", "announce", "ration")
ABOUT_QUOTING = ("standing", "indicate", "freeze", "quote")
"""No book dictates these, so their hints have no figures."""


class Help(Struct):
    """What a trainee has asked for."""

    step: tuple[str, str] = "", ""
    """The step and the symbol that `hints` are about."""
    hints: int = 0
    revealed: set[str] = set()
    """The instruments whose answer is open until their next price or announcement."""
    helped: set[str] = set()
    """Those at which they have had help since the last price."""

    def give_hint(self, step: Command) -> None:
        about = step_name(step), step.symbol
        self.hints = min(LAST_HINT, self.hints + 1) if about == self.step else 1
        self.step = about
        self.helped.add(step.symbol)
        if self.hints == LAST_HINT:
            self.revealed.add(step.symbol)

    def reveal(self, symbol: str) -> None:
        self.helped.add(symbol)
        self.revealed.add(symbol)

    def price_is_made(self, symbol: str) -> None:
        self.revealed.discard(symbol)
        self.hints = 0 if self.step[1] == symbol else self.hints


class Hint(Struct, frozen=True):
    """A nudge, then the figures that matter, then the line to type."""

    number: int
    symbol: str
    topic: str
    answer: Command | None = None
    figures: dict[str, int | None] = {}


class Consequence(Struct, frozen=True):
    """Of a wrong price."""

    price: Price
    lost: int
    """How much less would trade."""
    worst_hit: tuple[str, str | None, Side, int] | None
    """The id, owner and side of the order that would lose most, and how much."""


def step_name(step: Command) -> str:
    return type(step).__name__.lower()


def hint(number: int, step: Command, calculation: Calculation | None, is_called: bool) -> Hint:
    if calculation is None or (isinstance(step, Spanne) and not is_called):
        topic = "standing" if isinstance(step, Spanne) else step_name(step)
        return Hint(
            number, step.symbol, topic, None if topic in ABOUT_QUOTING and number < LAST_HINT else step
        )
    is_notation = isinstance(step, Fix | Taxe | Spanne) and not calculation.volume
    is_variable = isinstance(step, Fix) and calculation.is_plain
    topic = "note" if is_notation else "variable" if is_variable else step_name(step)
    if number >= LAST_HINT or topic not in WITH_HINTS:
        return Hint(number, step.symbol, topic, step)
    price, last = calculation.price, calculation.setting.last
    rung = calculation.ladder.at(price or 1)
    figures = {"volume": calculation.volume, "demand": rung.demand, "supply": rung.supply, "last": last}
    figures["change"] = percent(price - last, last) if price and last else None
    return Hint(number, step.symbol, topic, figures=figures if number > 1 else {})


def consequence(refusal: Rejected, right: object) -> Consequence | None:
    price = refusal.facts.price
    if not isinstance(right, Calculation) or price is None or refusal.reason not in ABOUT_THE_PRICE:
        return None
    tried = right.at(price)
    losses = [(qty - tried.fills.get(order.id, 0), order) for order, qty in right.filled]
    lost, order = max(losses, key=lambda loss: loss[0])
    return Consequence(
        price, right.volume - tried.volume, (order.id, order.terms.by, order.side, lost) if lost > 0 else None
    )


def why_it_lost(calculation: Calculation, price: Price) -> str | None:
    """The first test that this price fails: turnover, clearing, surplus or the tie-break."""
    finding = calculation.finding
    if finding is None or price == finding.price:
        return None
    tests = {
        "turnover": finding.most_turnover,
        "clearing": finding.clearing,
        "surplus": finding.smallest_surplus,
    }
    return next((name for name, band in tests.items() if band and price not in band), "tie")
