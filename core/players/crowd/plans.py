"""What the crowd means to do, and when."""

import heapq
from enum import Enum, auto

from msgspec import Struct

from ...market.log import Values
from ...market.moment import NEVER, Moment
from ...market.price import Percent
from ...market.terms import Grievance, Side
from .cast import Character


class Intent(Enum):
    ARRIVE = auto()
    """Somebody comes by with whatever they have."""
    ORDER = auto()
    RETHINK = auto()
    NEWS = auto()
    TIP = auto()
    """The insider acts on news that has not come yet."""
    PARALLEL = auto()
    TAXE = auto()
    """This and the rest answer what the market has said, or has not."""
    SPANNE = auto()
    POUNCE = auto()
    """On a careless Spanne, before it can be taken back."""
    ANNOUNCEMENT = auto()
    CALL = auto()
    SURPLUS = auto()
    QUOTE = auto()
    PRESS = auto()

    @property
    def is_answer(self) -> bool:
        return self.value >= Intent.TAXE.value


class Plan(Struct, frozen=True, gc=False):
    intent: Intent
    symbol: str
    order_id: str = ""
    """The order that is thought over, or pressed for."""
    character: Character | None = None
    """None for whoever comes by."""
    asker: str | None = None
    """The very trader who has asked for a price."""
    side: Side | None = None
    grievance: Grievance | None = None
    since: Moment = 0
    """When the matter arose that is pressed for."""
    move: Percent = 0


class Plans:
    """No two fall on one moment. So a journal's time says which of them gave a command."""

    def __init__(self) -> None:
        self._by_moment: Values[Moment, Plan] = Values()
        self._moments: list[Moment] = []
        self.next_at = NEVER

    def add(self, at: Moment, plan: Plan) -> None:
        while at in self._by_moment:
            at += 1
        self._by_moment[at] = plan
        heapq.heappush(self._moments, at)
        self._find_next()

    def pop(self) -> tuple[Moment, Plan]:
        at = heapq.heappop(self._moments)
        self._find_next()
        return at, self._by_moment.pop(at)

    def drop(self, *intents: Intent) -> None:
        self._by_moment = Values(each for each in self._by_moment.items() if each[1].intent not in intents)
        self._moments = sorted(self._by_moment)
        self._find_next()

    def _find_next(self) -> None:
        self.next_at = self._moments[0] if self._moments else NEVER
