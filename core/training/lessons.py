"""A lesson's goals, and what a trainee has made of them."""

from msgspec import Struct

from ..day import CATEGORIES, Day, Goal
from ..files.json_lines import event_fields
from ..market.events import ClientOrdered
from ..market.moment import Moment
from ..market.price import Money, Percent, Price
from ..market.terms import Level, Side
from ..players.crowd.cast import Character
from .dealings import Fill
from .marks import Decision, Marks


class TurningPoint(Struct, frozen=True):
    """A decision, with what was dealt because of it."""

    decision: Decision
    gain: Money
    """Against what the instrument was worth just then."""
    fills: tuple[Fill, ...]


class Secret(Struct, frozen=True):
    """What one trader knew, or had to do."""

    character: Character
    name: str
    symbol: str
    side: Side
    at: Moment | None = None
    move: Percent | None = None


class ClientResult(Struct, frozen=True):
    order: ClientOrdered
    filled: int
    average: Price | None
    days_average: Price | None
    """Of all that was traded in the instrument on that day."""


class Result(Struct, frozen=True):
    """As far as the day has come."""

    score: int | None
    counts: dict[str, tuple[int, int]]
    """By category: the tests that were passed, and those that were failed."""
    shares: dict[str, int | None]
    weakest: str | None
    goals_met: tuple[bool, ...]
    decisions: tuple[Decision, ...]
    aids: int
    level: Level
    """The easiest that was used."""
    money: Money | None = None
    """With fees or commission, and positions valued at the market. None for a seat that takes no risk."""
    is_staged: bool = False
    """The person has made up customers or news. Then there is no money, and no lesson is passed."""
    turning_points: tuple[TurningPoint, ...] = ()
    secrets: tuple[Secret, ...] = ()
    """These two only once the day is over."""
    clients: tuple[ClientResult, ...] = ()

    @property
    def is_passed(self) -> bool:
        return self.score is not None and all(self.goals_met) and not self.is_staged


def result_of(day: Day, marks: Marks, aids: int, level: Level) -> Result:
    return Result(
        marks.score,
        {name: (marks.passed[name], marks.failed[name]) for name in CATEGORIES},
        {name: marks.share(name) for name in CATEGORIES},
        marks.weakest,
        tuple(_is_met(goal, marks) for goal in day.goals),
        tuple(marks.decisions),
        aids,
        level,
    )


def _is_met(goal: Goal, marks: Marks) -> bool:
    """A goal names an event as its JSON does."""
    caused = (event_fields(event) for decision in marks.decisions for event in decision.caused)
    matches = (all(fields.get(name) == value for name, value in goal.event.items()) for fields in caused)
    return (
        (goal.score is None or (marks.score or 0) >= goal.score)
        and (goal.clean is None or marks.share(goal.clean) == 100)
        and (not goal.event or sum(matches) >= goal.count)
    )
