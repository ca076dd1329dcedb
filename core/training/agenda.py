"""Who has to act when: a place on the agenda for each seat at each instrument."""

from collections.abc import Iterable, Mapping
from typing import Any

from msgspec import Struct

from ..electronic.market import Market
from ..floor.skontro import Skontro
from ..market.commands import Command
from ..market.moment import NEVER, Moment
from ..market.terms import Seat
from .auto_electronic import AutoMarketSupervision
from .auto_issuer import AutoIssuer
from .auto_officials import AutoManagement, AutoSupervisor
from .auto_quoter import AutoQuoter, has_special_role
from .auto_skontrofuehrer import AutoSkontrofuehrer
from .seats import Player

Stand = Skontro | Market
Post = tuple[Seat, str]
"""A seat at one instrument."""


class Duty(Struct, frozen=True):
    """What a person should do next, and from when."""

    due: Moment
    command: Command


class Agenda:
    def __init__(self, stands: Mapping[str, Stand], scripted: frozenset[Post], assistant: bool) -> None:
        self._stands = stands
        self._scripted = scripted
        self._assistant = assistant
        self._players, self._prompters = (
            _players(stands, only_duties=False),
            _players(stands, only_duties=True),
        )
        self._rank = {
            (seat, symbol): (i, j) for i, seat in enumerate(self._players) for j, symbol in enumerate(stands)
        }
        self._moments: dict[Post, list[Moment]] = {}
        self.persons: frozenset[Post] = frozenset()

    @property
    def next_at(self) -> Moment:
        return min(self._moments.values())[0] if self._moments else NEVER

    def first(self, now: Moment) -> Post:
        """Of those that are due."""
        return min(
            (post for post, moments in self._moments.items() if moments[0] <= now), key=self._rank.__getitem__
        )

    def is_idle(self, symbol: str) -> bool:
        """Whether no seat has anything to do here, however many orders come, go and trade."""
        stand = self._stands[symbol]
        is_plain_market = isinstance(stand, Market) and not has_special_role(stand)
        return is_plain_market and not self._players[Seat.MANAGEMENT].moments(stand)

    def is_persons(self, post: Post) -> bool:
        """With an assistant, a price at which nothing trades is not the person's business."""
        if post not in self.persons:
            return False
        skontro = self._stands[post[1]]
        if not (self._assistant and isinstance(skontro, Skontro) and post[0] is Seat.SKONTROFUEHRER):
            return True
        return not skontro.today.timetable.is_ripe(skontro.now) or skontro.calculation().volume > 0

    def decide(self, post: Post) -> Command | None:
        players = self._prompters if self.is_persons(post) else self._players
        return players[post[0]].decide(self._stands[post[1]])

    def tick_off(self, post: Post) -> None:
        del self._moments[post][0]
        if not self._moments[post]:
            del self._moments[post]

    def plan(self, symbols: Iterable[str]) -> None:
        for symbol in symbols:
            for seat, player in self._players.items():
                post = seat, symbol
                plays = post in self.persons or post not in self._scripted
                if plays and (moments := player.moments(self._stands[symbol])):
                    self._moments[post] = moments
                else:
                    self._moments.pop(post, None)

    def duty(self, now: Moment, only_symbol: str | None = None) -> Duty | None:
        """The person's next step. One that is due comes first, and a call in hand before a new one."""
        candidates = [
            (
                max(moments[0], now),
                not _has_call(stand),
                moments[0],
                self._rank[seat, symbol],
                seat,
                symbol,
            )
            for seat, symbol in self.persons
            if only_symbol in (None, symbol)
            and seat in self._players
            and (moments := self._players[seat].moments(stand := self._stands[symbol]))
            and (_has_call(stand) or moments[0] <= now)
        ]
        for _, _, due, _, seat, symbol in sorted(candidates):
            if self.is_persons((seat, symbol)) and (
                command := self._prompters[seat].decide(self._stands[symbol])
            ):
                return Duty(due, command)
        return None


def _has_call(stand: Stand) -> bool:
    return isinstance(stand, Skontro) and stand.today.call is not None


def _players(stands: Mapping[str, Stand], only_duties: bool) -> dict[Seat, Player[Any]]:
    floor = [stand for stand in stands.values() if isinstance(stand, Skontro)]
    if not floor:
        return {Seat.MANAGEMENT: AutoMarketSupervision(), Seat.SKONTROFUEHRER: AutoQuoter()}
    return {
        Seat.SUPERVISOR: AutoSupervisor(),
        Seat.MANAGEMENT: AutoManagement(floor),
        Seat.ISSUER: AutoIssuer(),
        Seat.SKONTROFUEHRER: AutoSkontrofuehrer(floor, only_duties),
    }
