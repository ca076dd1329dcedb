"""Plays a day: the script, the timers and the automatic seats in time order, with room for a person."""

from collections import deque
from collections.abc import Iterator

from msgspec import Struct

from ..day import Day
from ..exchange import Exchange
from ..floor.own_book import OwnBook
from ..floor.view import FloorView
from ..market.commands import Command, Confirm, Wait, new_id
from ..market.events import Event, Queried, Rejected
from ..market.moment import DAY, MINUTE, Moment
from .auto_officials import AutoManagement, AutoSupervisor
from .auto_skontrofuehrer import AutoSkontrofuehrer
from .seats import Player, Seat, seat_of

Post = tuple[Seat, str]
"""A seat at one instrument."""

LEAD_IN = 2 * MINUTE


class Duty(Struct, frozen=True):
    """What a person should do next, and from when."""

    due: Moment
    command: Command


class Session:
    """The events do not depend on the slices in which time is advanced."""

    def __init__(self, day: Day) -> None:
        self.day = day
        reserved = [order_id for command in day.script if (order_id := new_id(command))]
        self.exchange = Exchange(day.rules, day.instruments, day.date, reserved)
        self.seat = Seat.SPECTATOR
        self._skontros = {symbol: model.skontro for symbol, model in self.exchange.models.items()}
        floor = list(self._skontros.values())
        self._players: dict[Seat, Player] = {
            Seat.SUPERVISOR: AutoSupervisor(),
            Seat.MANAGEMENT: AutoManagement(floor),
            Seat.SKONTROFUEHRER: AutoSkontrofuehrer(floor),
        }
        self._script = deque(day.script)
        self._scripted = {
            (seat, symbol)
            for command in day.script
            if (seat := seat_of(command))
            for symbol in ([command.symbol] if command.symbol else self._skontros)
        }
        self._confirms = {command.id.casefold() for command in day.script if isinstance(command, Confirm)}
        self._agenda: dict[Post, list[Moment]] = {}
        self._rank = {
            (seat, s): (i, j) for i, seat in enumerate(self._players) for j, s in enumerate(self._skontros)
        }

    @property
    def now(self) -> Moment:
        return self.exchange.now

    @property
    def is_over(self) -> bool:
        return self.exchange.day_is_over and not self._script

    @property
    def is_in_a_call(self) -> bool:
        return any(skontro.locked for skontro in self._skontros.values())

    @property
    def is_after_hours(self) -> bool:
        """Whether no price is near: all are fixed, or the first is still a while away."""
        timetables = [skontro.today.timetable for skontro in self._skontros.values()]
        upcoming = [at for timetable in timetables for at in timetable.outstanding.values()]
        is_trading = self.is_in_a_call or any(timetable.is_open(self.now) for timetable in timetables)
        return not is_trading and all(at > self.now + LEAD_IN for at in upcoming)

    @property
    def next_moment(self) -> Moment | None:
        """When the next thing happens without the person's doing, or falls to them."""
        post = self._first_post()
        moments = (
            self.exchange.next_timer,
            self._script[0].at if self._script else None,
            self._agenda[post][0] if post else None,
        )
        return min((max(moment, self.now) for moment in moments if moment is not None), default=None)

    @property
    def own_book(self) -> OwnBook:
        return self.exchange.own_book

    def view(self, symbol: str) -> FloorView:
        return FloorView(self._skontros[symbol], sees_book=True)

    def take_seat(self, seat: Seat) -> None:
        """From now on the person fills this seat, in place of the automatic player and the script."""
        self.seat = seat
        floor = list(self._skontros.values())
        self._players[Seat.SKONTROFUEHRER] = AutoSkontrofuehrer(
            floor, only_duties=seat is Seat.SKONTROFUEHRER
        )
        self._plan(list(self._skontros))

    def submit(self, command: Command) -> list[Event]:
        events = self.exchange.apply(command)
        symbols = dict.fromkeys(event.symbol for event in events if not isinstance(event, Rejected))
        self._plan(list(self._skontros if "" in symbols else symbols))
        return events

    def play(self) -> Iterator[Event]:
        """All that is left of the day."""
        while (moment := self.next_moment) is not None:
            yield from self.advance(moment, wait_for_person=False)

    def lead_in(self) -> list[Event]:
        """Play up to the moment at which a person joins."""
        events = self.advance(self.now)
        prices = [upcoming[1] for symbol in self._skontros if (upcoming := self.view(symbol).upcoming)]
        default = max(self.now, min(prices, default=self.now + DAY // 2) - LEAD_IN)
        return events + self.advance(self.day.start or default)

    def advance(self, until: Moment, wait_for_person: bool = True) -> list[Event]:
        """Let time pass. It stops early where the person has a step to take, if it is to wait."""
        events: list[Event] = []
        while (moment := self.next_moment) is not None and moment <= until:
            if moment > self.now or moment == self.exchange.next_timer:
                events += self.submit(Wait(moment, ""))
            elif self._script and self._script[0].at <= moment:
                command = self._script.popleft()
                if seat_of(command) is not self.seat:
                    events += self._submit_scripted(command)
            elif (acted := self._take_turn(wait_for_person)) is not None:
                events += acted
            else:
                return events
        return events + self.submit(Wait(until, ""))

    def duty(self) -> Duty | None:
        """The person's next step. One that is due comes first, and a call in hand before a new one."""
        player = self._players.get(self.seat)
        if player is None:
            return None
        duties = [
            (max(moments[0], self.now), skontro.today.call is None, moments[0], place, skontro)
            for place, skontro in enumerate(self._skontros.values())
            if (moments := player.moments(skontro)) and (skontro.today.call or moments[0] <= self.now)
        ]
        for _, _, due, _, skontro in sorted(duties):
            if command := player.decide(skontro):
                return Duty(due, command)
        return None

    def _submit_scripted(self, command: Command) -> list[Event]:
        """A customer who is asked stands by the order, unless the script gives the answer itself."""
        events = self.submit(command)
        match events[-1:]:
            case [Queried(id=str(order_id))] if order_id.casefold() not in self._confirms:
                events += self.submit(Confirm(self.now, "", order_id))
        return events

    def _take_turn(self, wait_for_person: bool) -> list[Event] | None:
        """Let the first post on the agenda act. None if that is the person, and time waits for them."""
        post = self._first_post()
        assert post is not None
        seat, symbol = post
        command = self._players[seat].decide(self._skontros[symbol])
        if command and seat is self.seat and wait_for_person:
            return None
        del self._agenda[post][0]
        if not self._agenda[post]:
            del self._agenda[post]
        return self.submit(command) if command and seat is not self.seat else []

    def _first_post(self) -> Post | None:
        now = self.now
        return min(
            self._agenda, key=lambda post: (max(self._agenda[post][0], now), self._rank[post]), default=None
        )

    def _plan(self, symbols: list[str]) -> None:
        for symbol in symbols:
            skontro = self._skontros[symbol]
            for seat, player in self._players.items():
                post = seat, symbol
                plays = seat is self.seat or post not in self._scripted
                if plays and (moments := player.moments(skontro)):
                    self._agenda[post] = moments
                else:
                    self._agenda.pop(post, None)
