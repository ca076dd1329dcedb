"""When the crowd acts. It sees what is public, and hears what concerns its own orders.

Each decision has a random stream of its own, and what the crowd remembers follows from the events alone.
So it goes on in the same way however often a day is repeated from its journal.
"""

from collections.abc import Collection, Mapping
from random import Random

from ...day import CrowdTerms, Day
from ...market import events as ev
from ...market.commands import Cancel, Command, News
from ...market.instrument import Model
from ...market.model import MarketModel
from ...market.moment import HOUR, MINUTE, SECOND, Moment
from ...market.price import HUNDRED_PERCENT, UNIT, Price
from ...market.terms import Phase, Side
from ...moods import MORNING, ORDERS_AFTER_NEWS, TEMPERS, Temper, arrivals_an_hour
from .floor_traders import FloorTraders
from .plans import Intent, Plan, Plans
from .screen_traders import ScreenTraders
from .traders import Traders
from .worth import Worth

WITHOUT_A_LAST_PRICE = 100 * UNIT
PREFIX = "k"


class Crowd:
    def __init__(self, day: Day, models: Mapping[str, MarketModel], taken_ids: Collection[str]) -> None:
        self._day = day
        self._models = models
        self._taken_ids = taken_ids
        self._is_present = day.crowd is not None
        self._mood = (day.crowd or CrowdTerms()).mood
        self._worth = {
            i.symbol: Worth(
                f"{day.seed}/{i.symbol}", i.last or WITHOUT_A_LAST_PRICE, day.rules.kinds[i.kind].nominal
            )
            for i in day.instruments
        }
        self._plans = Plans()
        self._decisions = 0
        self._open: dict[str, tuple[str, Side, Price | None, int]] = {}
        self._ends_at: Moment = 0
        self._rethinks_until: Moment = 0
        self._shock(0)

    @property
    def next_at(self) -> Moment:
        return self._plans.next_at

    def skip(self) -> None:
        self._next_plan()

    def take(self) -> Command | None:
        now, plan = self._next_plan()
        model, worth = self._models[plan.symbol], self._worth[plan.symbol]
        chance, kind = (
            self._chance("decide", now),
            FloorTraders if model.has_skontrofuehrer else ScreenTraders,
        )
        traders = kind(
            chance, model, self._day.rules, now, worth.at(now, self._temper), worth.calm, self._temper
        )
        order_id = f"{PREFIX}{self._decisions}"
        if plan.intent is Intent.RETHINK:
            order = self._open.get(plan.order_id)
            return Cancel(now, "", plan.order_id) if order and traders.regrets(*order[1:3]) else None
        if order_id in self._taken_ids:
            return None
        if plan.intent is Intent.ARRIVE:
            return self._arrive(traders, chance, now, order_id)
        return (
            traders.order(order_id) if plan.intent is Intent.ORDER else traders.answer(plan.intent, order_id)
        )

    def hear(self, event: ev.Event) -> None:
        match event:
            case ev.MoodChanged():
                self._change_mood(event)
            case ev.DayStarted():
                self._start_day(event.at)
            case ev.NewsTold():
                self._hear_news(event)
            case ev.WentEx(last=int(last)):
                self._worth_now(event.symbol, event.at).become(last)
            case _ if self._is_present:
                self._follow_own(event)
                self._plan_answers(event)

    @property
    def _temper(self) -> Temper:
        return TEMPERS[self._mood]

    def _chance(self, purpose: object, at: Moment) -> Random:
        return Random(f"crowd/{self._day.seed}/{purpose}/{at}")

    def _worth_now(self, symbol: str, now: Moment) -> Worth:
        """Brought up to date, so that a change meets the same path whoever has looked at it before."""
        self._worth[symbol].at(now, self._temper)
        return self._worth[symbol]

    def _next_plan(self) -> tuple[Moment, Plan]:
        now, plan = self._plans.pop()
        self._decisions += 1
        if plan.intent is Intent.ARRIVE:
            self._plan_arrival(now, plan.symbol)
        return now, plan

    def _plan_answers(self, event: ev.Event) -> None:
        match event:
            case ev.TaxeGiven():
                self._plan(event, Intent.TAXE, 2 * SECOND, 15 * SECOND, likelihood=0.45)
            case ev.SpanneGiven():
                self._plan(event, Intent.SPANNE, 3 * SECOND, 20 * SECOND)
            case ev.Interrupted() | ev.PhaseBegan(phase=Phase.CALL):
                self._plan(event, Intent.CALL, 5 * SECOND, 100 * SECOND, count=(2, 4))
            case ev.PhaseBegan(phase=Phase.BALANCING):
                self._plan(event, Intent.SURPLUS, 5 * SECOND, 15 * SECOND, likelihood=0.4)
            case ev.Quoted(binding=True, by=None):
                self._plan(event, Intent.QUOTE, 2 * SECOND, 15 * SECOND)
            case ev.Announced() | ev.RationingAnnounced():
                self._plan(event, Intent.ANNOUNCEMENT, 20 * SECOND, 8 * MINUTE, count=(2, 4))

    def _hear_news(self, news: ev.NewsTold) -> None:
        orders = (ORDERS_AFTER_NEWS if self._is_present else 0,) * 2
        for symbol in [news.symbol] if news.symbol else self._worth:
            self._worth_now(symbol, news.at).move(news.move / HUNDRED_PERCENT)
            self._plan(news, Intent.ORDER, 5 * SECOND, 3 * MINUTE, count=orders, symbol=symbol)
        # Once a minute is enough. Or a flood of news would cost its length times the open orders.
        if news.symbol and news.at >= self._rethinks_until:
            self._rethinks_until = news.at + MINUTE
            for order_id in [name for name, order in self._open.items() if order[0] == news.symbol]:
                self._plan(news, Intent.RETHINK, SECOND, MINUTE, order_id=order_id)

    def _change_mood(self, event: ev.MoodChanged) -> None:
        """A mood brings a crowd also to a day that had none."""
        for symbol in self._worth:
            self._worth_now(symbol, event.at)
        self._mood, self._is_present = event.mood, True
        self._shock(event.at)
        self._plans.drop(Intent.ARRIVE)
        for symbol in self._worth:
            self._plan_arrival(event.at, symbol)

    def _shock(self, now: Moment) -> None:
        chance = self._chance("shock", now)
        for worth in self._worth.values():
            worth.move(self._temper.shock * worth.calm * chance.uniform(0.6, 1.4))

    def _start_day(self, midnight: Moment) -> None:
        rules, yesterday_ended = self._day.rules, self._ends_at
        start, self._ends_at = midnight + max(0, rules.opening - MORNING), midnight + rules.closing
        for symbol in self._worth:
            self._worth_now(symbol, yesterday_ended).restart(start, self._ends_at)
            if self._is_present:
                self._plan_arrival(start, symbol)

    def _arrive(self, traders: Traders, chance: Random, now: Moment, order_id: str) -> Command | None:
        draw, temper, view = chance.random(), self._temper, traders.view
        if view.upcoming is None and not view.trades_freely:
            return None
        if draw * traders.ORDERS_FOR_ONE < temper.news_an_hour / temper.orders_an_hour:
            direction = -1 if temper.shock or chance.random() < 0.5 else 1
            size = round(chance.uniform(3, 12) * self._worth[view.symbol].calm * UNIT, -4)
            return News(now, view.symbol, direction * int(size))
        is_unusual = draw > 0.93 or traders.instrument.model is Model.QUOTRIX
        return traders.something_else(order_id) if is_unusual else traders.order(order_id)

    def _follow_own(self, event: ev.Event) -> None:
        match event:
            case ev.Accepted() if self._is_own(event.id):
                self._decisions = max(
                    self._decisions, int(event.id[1:])
                )  # An earlier crowd may have made it.
                self._open[event.id] = event.symbol, event.side, event.limit, event.qty
                self._plan(event, Intent.RETHINK, 8 * MINUTE, 50 * MINUTE, order_id=event.id)
            case ev.Traded():
                for order_id in (event.buy, event.sell):
                    if (order := self._open.pop(order_id, None)) and order[3] > event.qty:
                        self._open[order_id] = *order[:3], order[3] - event.qty
            case ev.Cancelled() | ev.Expired() | ev.Guaranteed() | ev.Held() | ev.Rejected():
                self._open.pop(event.id or "", None)

    def _is_own(self, order_id: str) -> bool:
        return order_id[:1] == PREFIX and order_id[1:].isdecimal() and order_id not in self._taken_ids

    def _plan_arrival(self, after: Moment, symbol: str) -> None:
        rate = arrivals_an_hour(self._mood, self._day)
        pause = self._chance(f"arrive/{symbol}", after).expovariate(rate / HOUR)
        self._add(after - after % SECOND + SECOND + int(round(pause, -3)), Plan(Intent.ARRIVE, symbol))

    def _plan(
        self,
        cause: ev.Event,
        intent: Intent,
        soonest: int,
        latest: int,
        *,
        likelihood: float = 1,
        count: tuple[int, ...] = (1, 1),
        symbol: str = "",
        order_id: str = "",
    ) -> None:
        plan = Plan(intent, symbol or cause.symbol, order_id)
        chance = self._chance(f"{intent.name}/{plan.symbol}/{order_id}", cause.at)
        for _ in range(chance.randint(*count) if chance.random() < likelihood else 0):
            self._add(cause.at - cause.at % SECOND + chance.randrange(soonest, latest + 1, SECOND), plan)

    def _add(self, at: Moment, plan: Plan) -> None:
        # The last closing prices are called up to half an hour late, and are still answered.
        if at < self._ends_at + (HOUR // 2 if plan.intent.is_answer else 0):
            self._plans.add(at, plan)
