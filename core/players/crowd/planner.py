"""When the crowd acts. Each pause has a random stream of its own, named for its cause."""

from collections.abc import Iterator
from random import Random

from ...day import Day
from ...market import events as ev
from ...market.moment import HOUR, MINUTE, SECOND, Moment
from ...market.price import HUNDRED_PERCENT
from ...market.terms import Grievance, Phase, Side
from ...moods import Temper
from .cast import CHARACTER_OF, Character
from .plans import Intent, Plan, Plans
from .worth import INSIDERS_LEAD

PRESSING = (
    (2 * MINUTE, Grievance.OVERDUE),
    (4 * MINUTE, Grievance.OVERDUE),
    (6 * MINUTE, Grievance.COMPLAINT),
)
WAITING = ((4 * MINUTE, Grievance.WAITING), (10 * MINUTE, Grievance.COMPLAINT))
LATE_ANSWERS = HOUR // 2
"""The last closing prices are called so much too late, and are still answered."""


class Planner:
    def __init__(self, day: Day) -> None:
        self._seed = day.seed
        self._rules = day.rules
        self.plans = Plans()
        self.ends_at: Moment = 0

    def chance(self, purpose: object, at: Moment) -> Random:
        return Random(f"crowd/{self._seed}/{purpose}/{at}")

    def add(self, at: Moment, plan: Plan) -> None:
        if at < self.ends_at + LATE_ANSWERS * plan.intent.is_answer:
            self.plans.add(at, plan)

    def within(
        self, after: Moment, soonest: int, latest: int, plan: Plan, count: tuple[int, int] = (1, 1)
    ) -> None:
        chance = self.chance(
            f"{plan.intent.name}/{plan.symbol}/{plan.order_id}/{plan.character}/{plan.side}", after
        )
        for _ in range(chance.randint(*count)):
            self.add(after - after % SECOND + chance.randrange(soonest, latest + 1, SECOND), plan)

    def arrival(self, after: Moment, symbol: str, an_hour: float) -> None:
        pause = self.chance(f"arrive/{symbol}", after).expovariate(an_hour / HOUR)
        self.add(after - after % SECOND + SECOND + int(round(pause, -3)), Plan(Intent.ARRIVE, symbol))

    def news(self, after: Moment, symbol: str, temper: Temper, calm: float) -> Iterator[tuple[Moment, int]]:
        """The rest of the day's, each with its move."""
        chance, at = self.chance(f"news/{symbol}", after), after + INSIDERS_LEAD
        while temper.news_an_hour:
            at += MINUTE + int(round(chance.expovariate(temper.news_an_hour / HOUR), -3))
            if at > self.ends_at - INSIDERS_LEAD:
                return
            size = int(round(chance.uniform(1 / 3, 1) * temper.largest_news * calm * HUNDRED_PERCENT, -4))
            move = -size if temper.shock or chance.random() < 0.5 else size
            self.add(at, Plan(Intent.NEWS, symbol, move=move))
            yield at, move

    def tips(self, news_at: Moment, symbol: str, now: Moment) -> None:
        """The insider shows his hand with an order, and comes back for a price."""
        for intent, before in (
            (Intent.ORDER, INSIDERS_LEAD),
            (Intent.TIP, 9 * MINUTE),
            (Intent.TIP, 4 * MINUTE),
        ):
            if news_at - before >= now:
                self.within(
                    news_at - before, SECOND, 2 * MINUTE, Plan(intent, symbol, character=Character.INSIDER)
                )

    def pressing(self, since: Moment, symbol: str, order_id: str = "", asker: str | None = None) -> None:
        """For an order, for a Spanne that was asked for, or else for a step that is overdue."""
        for after, grievance in WAITING if order_id or asker else PRESSING:
            self.add(
                since + after,
                Plan(Intent.PRESS, symbol, order_id, asker=asker, grievance=grievance, since=since),
            )

    def answers(self, event: ev.Event, asker: str | None) -> None:
        at, symbol = event.at, event.symbol
        match event:
            case ev.TaxeGiven():
                for side in Side:
                    self.within(at, 2 * SECOND, 15 * SECOND, Plan(Intent.TAXE, symbol, side=side))
                self.within(
                    at,
                    4 * SECOND,
                    18 * SECOND,
                    Plan(Intent.TAXE, symbol, character=Character.FADER),
                    count=(0, 1),
                )
            case ev.SpanneGiven():
                self.add(at, Plan(Intent.POUNCE, symbol, character=Character.ARBITRAGEUR, asker=asker))
                self._takers(at, Intent.SPANNE, symbol, asker, self._rules.asker_first)
            case ev.Quoted() if event.by is None:
                self._takers(at, Intent.QUOTE, symbol, asker, 10 * SECOND)
            case ev.Interrupted() | ev.PhaseBegan(phase=Phase.CALL):
                self.within(
                    at,
                    5 * SECOND,
                    100 * SECOND,
                    Plan(Intent.CALL, symbol, character=Character.BANK),
                    count=(2, 4),
                )
            case ev.PhaseBegan(phase=Phase.BALANCING):
                self.within(at, 5 * SECOND, 15 * SECOND, Plan(Intent.SURPLUS, symbol), count=(0, 1))
            case ev.Announced() | ev.RationingAnnounced():
                plan = Plan(Intent.ANNOUNCEMENT, symbol, character=Character.BANK)
                self.within(at, 20 * SECOND, 8 * MINUTE, plan, count=(2, 4))

    def _takers(self, at: Moment, intent: Intent, symbol: str, asker: str | None, first_for: int) -> None:
        """Whoever asked has the first word. Then those who know something look at it."""
        if asker in CHARACTER_OF:
            self.within(at, 2 * SECOND, 8 * SECOND, Plan(intent, symbol, asker=asker))
        for character in (Character.ARBITRAGEUR, Character.INSIDER):
            self.within(
                at, first_for + SECOND, first_for + 15 * SECOND, Plan(intent, symbol, character=character)
            )
