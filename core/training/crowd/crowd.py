"""When the crowd acts. It hears what is public and what concerns its own orders, and nothing else."""

import heapq
from collections.abc import Callable, Collection
from random import Random
from typing import Any

from ...day import CrowdTerms, Day
from ...floor.view import FloorView
from ...market import events as ev
from ...market.commands import Cancel, Command, News, new_id
from ...market.instrument import Model
from ...market.moment import HOUR, MINUTE, NEVER, SECOND, Moment
from ...market.price import HUNDRED_PERCENT, UNIT, Price
from ...market.terms import Phase, Side
from ...moods import AT_A_SCREEN, MORNING, ORDERS_AFTER_NEWS, TEMPERS, Temper, arrivals_an_hour
from ..seats import is_public
from ..sights import View
from .floor_traders import FloorTraders
from .screen_traders import ScreenTraders
from .traders import Traders
from .worth import Worth

WITHOUT_A_LAST_PRICE = 100 * UNIT


class Crowd:
    def __init__(self, day: Day, view: Callable[[str], View], taken_ids: Collection[str]) -> None:
        self._day = day
        self._view = view
        self._taken_ids = taken_ids
        self.is_present = day.crowd is not None
        self._chance = Random(f"crowd/{day.seed}")
        self._mood = (day.crowd or CrowdTerms()).mood
        self._worth = {
            i.symbol: Worth(
                f"{day.seed}/{i.symbol}", i.last or WITHOUT_A_LAST_PRICE, day.rules.kinds[i.kind].nominal
            )
            for i in day.instruments
        }
        self._plans: list[tuple[Moment, int, str, str]] = []
        self._count = self._serial = 0
        self._open: dict[str, tuple[Side, Price | None, int]] = {}
        self._sent: set[str] = set()
        self._ends_at: Moment = 0
        self._rethinks_until: Moment = 0
        self._shock()

    @property
    def next_at(self) -> Moment:
        return self._plans[0][0] if self._plans else NEVER

    @property
    def _temper(self) -> Temper:
        return TEMPERS[self._mood]

    def take(self) -> Command | None:
        now, _, symbol, plan = heapq.heappop(self._plans)
        view, worth = self._view(symbol), self._worth[symbol]
        outlook = now, worth.at(now, self._temper), worth.calm, self._temper
        traders = (
            FloorTraders(self._chance, view, *outlook)
            if isinstance(view, FloorView)
            else ScreenTraders(self._chance, view, *outlook)
        )
        if plan == "arrive":
            self._plan_arrival(now, symbol)
            return self._arrive(traders, view, now)
        if plan.startswith("#"):
            order = self._open.get(plan[1:])
            return Cancel(now, "", plan[1:]) if order and traders.regrets(*order[:2]) else None
        return self._send(getattr(traders, plan))

    def catch_up(self, now: Moment, own: Command | None) -> None:
        while self._plans and self._plans[0][0] <= now:
            _, _, symbol, plan = heapq.heappop(self._plans)
            if plan == "arrive":
                self._plan_arrival(now, symbol)
        order_id = new_id(own) if own else None
        if order_id and order_id[1:].isdecimal():
            self._sent.add(order_id)
            self._serial = max(self._serial, int(order_id[1:]))

    def hear(self, event: ev.Event) -> None:
        if isinstance(event, ev.MoodChanged):
            self._change_mood(event)
        elif isinstance(event, ev.DayStarted):
            self._start_day(event.at)
        elif self._sent or self._open:
            self._follow_own(event)
        if is_public(event):
            self._react(event)

    def _react(self, event: ev.Event) -> None:
        match event:
            case ev.NewsTold():
                self._hear_news(event)
            case ev.WentEx(last=int(last)):
                self._worth[event.symbol].become(last)
            case _ if self.is_present:
                self._plan_answers(event)

    def _plan_answers(self, event: ev.Event) -> None:
        match event:
            case ev.TaxeGiven() if self._chance.random() < 0.45:
                self._plan(event, 2 * SECOND, 15 * SECOND, "answer_taxe")
            case ev.SpanneGiven():
                self._plan(event, 3 * SECOND, 20 * SECOND, "answer_spanne")
            case ev.Interrupted() | ev.PhaseBegan(phase=Phase.CALL):
                for _ in range(self._chance.randint(2, 4)):
                    self._plan(event, 5 * SECOND, 100 * SECOND, "answer_call")
            case ev.PhaseBegan(phase=Phase.BALANCING) if self._chance.random() < 0.4:
                self._plan(event, 5 * SECOND, 15 * SECOND, "answer_surplus")
            case ev.Quoted(binding=True, by=None):
                self._plan(event, 2 * SECOND, 15 * SECOND, "answer_quote")
            case ev.Announced() | ev.RationingAnnounced():
                for _ in range(self._chance.randint(2, 4)):
                    self._plan(event, 20 * SECOND, 8 * MINUTE, "answer_announcement")

    def _hear_news(self, news: ev.NewsTold) -> None:
        for symbol in [news.symbol] if news.symbol else self._worth:
            self._worth[symbol].move(news.move / HUNDRED_PERCENT)
            for _ in range(ORDERS_AFTER_NEWS if self.is_present else 0):
                self._plan(news, 5 * SECOND, 3 * MINUTE, "order", symbol)
        # Once a minute is enough. Or a flood of news would cost its length times the open orders.
        if news.symbol and news.at >= self._rethinks_until:
            self._rethinks_until = news.at + MINUTE
            for order_id in self._open:
                self._plan(news, SECOND, MINUTE, f"#{order_id}")

    def _change_mood(self, event: ev.MoodChanged) -> None:
        """A mood brings a crowd also to a day that had none."""
        self._mood = event.mood
        self._shock()
        self.is_present = True
        self._plans = sorted(plan for plan in self._plans if plan[3] != "arrive")
        for symbol in self._worth:
            self._plan_arrival(event.at, symbol)

    def _shock(self) -> None:
        for worth in self._worth.values():
            worth.move(self._temper.shock * worth.calm * self._chance.uniform(0.6, 1.4))

    def _start_day(self, midnight: Moment) -> None:
        rules = self._day.rules
        start, self._ends_at = midnight + max(0, rules.opening - MORNING), midnight + rules.closing
        for symbol, worth in self._worth.items():
            worth.restart(start)
            if self.is_present:
                self._plan_arrival(start, symbol)

    def _arrive(self, traders: Traders[Any], view: View, now: Moment) -> Command | None:
        draw, temper = self._chance.random(), self._temper
        if view.upcoming is None and not view.trades_freely:
            return None
        if (
            draw * (AT_A_SCREEN if self._day.rules.electronic else 1)
            < temper.news_an_hour / temper.orders_an_hour
        ):
            direction = -1 if temper.shock or self._chance.random() < 0.5 else 1
            size = round(self._chance.uniform(3, 12) * self._worth[view.instrument.symbol].calm * UNIT, -4)
            return News(now, view.instrument.symbol, direction * int(size))
        return self._send(
            traders.something_else if draw > 0.93 or view.instrument.model is Model.QUOTRIX else traders.order
        )

    def _send(self, make: Callable[[str], Command | None]) -> Command | None:
        self._serial += 1
        order_id = f"k{self._serial}"
        command = None if order_id in self._taken_ids else make(order_id)
        if hasattr(command, "id"):
            self._sent.add(order_id)
        return command

    def _follow_own(self, event: ev.Event) -> None:
        match event:
            case ev.Accepted() if event.id in self._sent:
                self._sent.remove(event.id)
                self._open[event.id] = event.side, event.limit, event.qty
                self._plan(event, 8 * MINUTE, 50 * MINUTE, f"#{event.id}")
            case ev.Traded():
                for order_id in (event.buy, event.sell):
                    side, limit, qty = self._open.pop(order_id, (Side.BUY, None, 0))
                    if qty > event.qty:
                        self._open[order_id] = side, limit, qty - event.qty
            case ev.Cancelled() | ev.Expired() | ev.Guaranteed() | ev.Held() | ev.Rejected():
                self._open.pop(event.id or "", None)

    def _plan_arrival(self, after: Moment, symbol: str) -> None:
        rate = arrivals_an_hour(self._mood, self._day)
        at = after + SECOND + round(self._chance.expovariate(rate / HOUR), -3)
        self._push(int(at), symbol, "arrive")

    def _plan(self, cause: ev.Event, soonest: int, latest: int, plan: str, symbol: str | None = None) -> None:
        self._push(
            cause.at + self._chance.randrange(soonest, latest + 1, SECOND), symbol or cause.symbol, plan
        )

    def _push(self, at: Moment, symbol: str, plan: str) -> None:
        # The last closing prices are called up to half an hour late, and are still answered.
        if at < self._ends_at + (HOUR // 2 if plan.startswith("answer") else 0):
            self._count += 1
            heapq.heappush(self._plans, (at, self._count, symbol, plan))
