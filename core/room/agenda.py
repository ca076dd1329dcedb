"""Who has to act when: a place on the agenda for each job at each instrument."""

from collections.abc import Iterable, Mapping

from ..day import Day
from ..market.commands import Command
from ..market.events import Accepted, Cancelled, Event, Priced, Traded
from ..market.model import MarketModel
from ..market.moment import NEVER, Moment
from ..market.terms import Seat
from ..players.jobs import Duty, Job, Post
from ..players.staff import STAFF

BUSINESS = frozenset((Accepted, Cancelled, Priced, Traded))


class Agenda:
    def __init__(self, day: Day, models: Mapping[str, MarketModel], scripted: frozenset[Post]) -> None:
        self._states = {symbol: model.state for symbol, model in models.items()}
        self._staff = STAFF[day.rules.customs.form](list(self._states.values()))
        self._assistant = day.assistant
        self._places = {symbol: place for place, symbol in enumerate(models)}
        self._moments: dict[Post, list[Moment]] = {}
        self._at_rest: set[str] = set()
        """The instruments at which nobody has anything to do, whatever orders come and go."""
        self.next_at = NEVER
        self.scripted = scripted
        self.persons: dict[Post, str] = {}
        """The posts that people have, each with the person's name."""
        self.passed_over: frozenset[str] = frozenset()
        """Those of them for whom the automatic seat stands in without waiting."""

    def posts_for(self, seat: Seat, symbols: Iterable[str]) -> list[Post]:
        posts = ((job, symbol) for symbol in symbols for job in Job)
        return [
            (job, symbol) for job, symbol in posts if self._staff.seat_for(job, self._states[symbol]) is seat
        ]

    def posts_of(self, name: str) -> set[Post]:
        return {post for post, holder in self.persons.items() if holder == name}

    def first(self, now: Moment) -> Post:
        """Of those that are due."""
        return min((post for post, moments in self._moments.items() if moments[0] <= now), key=self._rank)

    def person_at(self, post: Post) -> str | None:
        """With an assistant, a price at which nothing trades is not the person's business."""
        is_assistants = self._assistant and post[0] is Job.PRICING and post in self.persons
        return (
            None
            if is_assistants and self._staff.is_mere_notation(self._states[post[1]])
            else self.persons.get(post)
        )

    def decide(self, post: Post, with_choices: bool = False) -> Command | None:
        """What is a person's to choose is left to them, also by their assistant."""
        players = self._staff.players if with_choices else self._staff.prompters
        return players[post[0]].decide(self._states[post[1]])

    def choice(self, name: str, symbol: str) -> Command | None:
        """What the person could do at this instrument without having to."""
        return (
            self._staff.choice(self._states[symbol])
            if self.persons.get((Job.PRICING, symbol)) == name
            else None
        )

    def tick_off(self, post: Post) -> None:
        if moments := self._moments.pop(post, [])[1:]:
            self._moments[post] = moments
        self._find_next()

    def pass_to(self, moment: Moment) -> None:
        """For a day that is repeated from its journal: what was due before this came to nothing."""
        while self.next_at < moment:
            self.tick_off(self.first(moment - 1))

    def is_stirred_by(self, events: Iterable[Event]) -> bool:
        """False for the mere business of instruments that are at rest."""
        for event in events:  # noqa: SIM110 - asked after every order, and a loop is twice as quick
            if type(event) not in BUSINESS or event.symbol not in self._at_rest:
                return True
        return False

    def plan(self, symbols: Iterable[str]) -> None:
        for symbol in symbols:
            state = self._states[symbol]
            is_busy = self._staff.follows_orders(state)
            for job, player in self._staff.players.items():
                post, moments = (job, symbol), player.moments(state)
                is_busy = is_busy or bool(moments)
                if moments and (post in self.persons or post not in self.scripted):
                    self._moments[post] = moments
                else:
                    self._moments.pop(post, None)
            (self._at_rest.discard if is_busy else self._at_rest.add)(symbol)
        self._find_next()

    def duty(self, name: str, now: Moment, only_symbol: str | None = None) -> Duty | None:
        """The person's next step. One that is due comes first, and a call in hand before a new one."""
        candidates = []
        for post in self.posts_of(name):
            state = self._states[post[1]]
            moments = self._staff.prompters[post[0]].moments(state) if only_symbol in (None, post[1]) else []
            in_hand = self._staff.has_call_in_hand(state)
            if moments and (in_hand or moments[0] <= now):
                candidates.append((max(moments[0], now), not in_hand, moments[0], self._rank(post), post))
        for _, _, due, _, post in sorted(candidates):
            if self.person_at(post) == name and (command := self.decide(post)):
                return Duty(due, command)
        return None

    def _find_next(self) -> None:
        self.next_at = min(self._moments.values())[0] if self._moments else NEVER

    def _rank(self, post: Post) -> tuple[int, int]:
        return post[0].value, self._places[post[1]]
