"""What a trainee has made of a day and its goals."""

from msgspec import Struct

from ..day import CATEGORIES, Day
from ..files.progress import Attempt
from ..market.events import ClientOrdered
from ..market.moment import Moment
from ..market.price import Money, Percent, Price
from ..market.terms import Level, Side
from ..players.crowd.cast import Character
from .dealings import Fill
from .drills.syllabus import PASS_PERCENT
from .goals import is_met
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
    score_with_help: int | None
    counts: dict[str, tuple[int, int, int]]
    """By category: the tests that were passed, those that were right but earn nothing, and the failed."""
    steps: tuple[int, int]
    """Those that the person took, and those that they left."""
    shares: dict[str, int | None]
    weakest: str | None
    goals_met: tuple[bool, ...]
    decisions: tuple[Decision, ...]
    aids: int
    """How many answers were given with help."""
    level: Level
    """The easiest that was used."""
    rewinds: int = 0
    is_finished: bool = False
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
        """Unaided, and at one go. A day without goals needs the exam's pass mark."""
        is_good = all(self.goals_met) if self.goals_met else (self.score or 0) >= PASS_PERCENT
        return is_good and bool(self.score) and not (self.aids or self.rewinds or self.is_staged)

    @property
    def attempt(self) -> Attempt:
        return Attempt(
            level=self.level,
            score=self.score,
            is_passed=self.is_passed and self.is_finished,
            shares={name: share for name, share in self.shares.items() if share is not None},
            is_finished=self.is_finished,
            prices=sum(decision.made_a_price for decision in self.decisions),
            goals=(sum(self.goals_met), len(self.goals_met)),
            aids=self.aids,
            rewinds=self.rewinds,
        )


def result_of(day: Day, marks: Marks, level: Level, is_finished: bool) -> Result:
    return Result(
        marks.score,
        marks.score_with_help,
        {name: (marks.passed[name], marks.unearned[name], marks.failed[name]) for name in CATEGORIES},
        (marks.done, marks.left),
        {name: marks.share(name) for name in CATEGORIES},
        marks.weakest,
        tuple(is_met(goal, marks, is_finished) for goal in day.goals),
        tuple(marks.decisions),
        marks.aids,
        level,
        is_finished=is_finished,
    )
