"""The crowd as a source of commands. It sees what is public, and hears what concerns its own orders.

Each decision has a random stream of its own, and what the crowd remembers follows from the journal alone.
So it goes on in the same way however often a day is repeated from that.
"""

from collections.abc import Mapping
from itertools import islice
from random import Random

from ...day import CrowdTerms, Day
from ...market import events as ev
from ...market.commands import Cancel, Command, News, ParallelPrice, Press
from ...market.instrument import Model
from ...market.model import MarketModel
from ...market.moment import DAY, MINUTE, SECOND, Moment
from ...market.price import HUNDRED_PERCENT, UNIT, Price
from ...market.terms import Grievance, Side
from ...market.views import PUBLIC
from ...moods import MORNING, ORDERS_AFTER_NEWS, TEMPERS, Temper, arrivals_an_hour
from ..quoting import is_wide
from ..script import ScriptFacts
from .cast import CHARACTER_OF, COMES_BY, NAMES, Character
from .memory import Memory, OwnOrder
from .planner import Planner
from .plans import Intent, Plan
from .traders import Scene, Trader
from .worth import Worth, on_tick

WITHOUT_A_LAST_PRICE = 100 * UNIT
PREFIX = "k"
BETWEEN_COMPLAINTS = 5 * MINUTE
MOST_INSIDERS_DEALS = 4
MOST_TIPS = 20
"""Of a script's news, the insider hears so many a day."""
FULLEST_MORNING = 2
"""Times the floor's orders. A thicker crowd starts later, or nobody could read the opening's book."""
THROUGH_ONE_QUOTER = (Model.SPECIALIST, Model.MARKET_MAKER, Model.QUOTRIX)


def _on_the_floor() -> type[Trader]:
    from .floor_traders import FloorTrader

    return FloorTrader


def _at_a_screen() -> type[Trader]:
    from .screen_traders import ScreenTrader

    return ScreenTrader


TRADERS = {"floor": _on_the_floor, "screen": _at_a_screen}
"""A day loads only its own kind of market."""


class Crowd:
    def __init__(self, day: Day, models: Mapping[str, MarketModel], script: ScriptFacts) -> None:
        self._day = day
        self._models = models
        self._script = script
        self._traders = TRADERS[day.rules.customs.form]()
        self.is_present = day.crowd is not None
        self._mood = (day.crowd or CrowdTerms()).mood
        self._worth = {
            i.symbol: Worth(
                f"{day.seed}/{i.symbol}", i.last or WITHOUT_A_LAST_PRICE, day.rules.kinds[i.kind].nominal
            )
            for i in day.instruments
        }
        self._memory = {symbol: Memory() for symbol in models}
        self._planner = Planner(day)
        self._large_orders: dict[tuple[str, Moment], Side] = {}
        self._decisions = 0
        self._rethinks_until: Moment = 0
        self._shock(0)

    @property
    def next_at(self) -> Moment:
        return self._planner.plans.next_at

    def fair_price(self, symbol: str, now: Moment) -> Price | None:
        """At which a bank would deal, to the tick."""
        return self._price_of(symbol, now) if self.is_present else None

    def true_price(self, symbol: str, now: Moment) -> Price | None:
        """With the news that is about to come. Nobody is told it before the day is over."""
        return round(self._worth[symbol].foreseen(now, self._temper)) if self.is_present else None

    def was_foreseen(self, news: ev.NewsTold) -> bool:
        """An instructor's own news takes even the insider by surprise."""
        return any(abs(at - news.at) < SECOND for at, _ in self._worth[news.symbol].coming)

    def large_order(self, symbol: str, now: Moment) -> Side:
        if (key := (symbol, now - now % DAY)) not in self._large_orders:
            self._large_orders[key] = self._planner.chance(f"large/{symbol}", key[1]).choice(list(Side))
        return self._large_orders[key]

    def skip(self) -> None:
        self._next_plan()

    def take(self) -> Command | None:
        now, plan = self._next_plan()
        symbol, chance = plan.symbol, self._planner.chance("decide", now)
        match plan.intent:
            case Intent.NEWS:
                return News(now, symbol, plan.move)
            case Intent.PARALLEL:
                return ParallelPrice(now, symbol, self._price_of(symbol, now))
            case Intent.PRESS:
                return self._press(plan, now, chance)
            case Intent.RETHINK:
                order = self._memory[symbol].orders.get(plan.order_id)
                regrets = order and self._trader(plan, now, chance, order.by).regrets(order.side, order.limit)
                return Cancel(now, "", plan.order_id) if regrets else None
        return None if f"{PREFIX}{self._decisions}" in self._script.ids else self._trade(plan, now, chance)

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
            case _ if (memory := self._memory.get(event.symbol)) and (
                self.is_present or memory.overdue_since
            ):
                if self.is_present:
                    self._planner.answers(event, memory.asker)
                    self._follow(event, memory)
                memory.hear(event)

    def see_overdue(self, symbol: str, now: Moment) -> None:
        """A step is due, and nobody takes it. That is seen also on a day without a crowd."""
        if (memory := self._memory[symbol]).overdue_since is None:
            memory.overdue_since = now
            self._planner.pressing(now, symbol)

    @property
    def _temper(self) -> Temper:
        return TEMPERS[self._mood]

    def _price_of(self, symbol: str, now: Moment) -> Price:
        return on_tick(self._worth[symbol].at(now, self._temper), self._models[symbol].instrument.tick)

    def _worth_now(self, symbol: str, now: Moment) -> Worth:
        """Brought up to date, so that a change meets the same path whoever has looked at it before."""
        self._worth[symbol].at(now, self._temper)
        return self._worth[symbol]

    def _next_plan(self) -> tuple[Moment, Plan]:
        now, plan = self._planner.plans.pop()
        self._decisions += 1
        if plan.intent is Intent.ARRIVE:
            self._plan_arrival(now, plan.symbol)
        elif plan.intent is Intent.PARALLEL and not plan.since:
            self._planner.within(now, 4 * MINUTE, 8 * MINUTE, plan)
        elif plan.grievance is Grievance.COMPLAINT and self._memory[plan.symbol].overdue_since == plan.since:
            self._planner.add(now + BETWEEN_COMPLAINTS, plan)
        return now, plan

    def _trader(self, plan: Plan, now: Moment, chance: Random, name: str | None = None) -> Trader:
        model, worth, temper = self._models[plan.symbol], self._worth[plan.symbol], self._temper
        if name is None or name not in CHARACTER_OF:
            name = chance.choice(
                NAMES[plan.character or chance.choices(*zip(*COMES_BY.items(), strict=True))[0]]
            )
        scene = Scene(
            model=model,
            rules=self._day.rules,
            now=now,
            temper=temper,
            memory=self._memory[plan.symbol],
            worth=worth.at(now, temper),
            foreseen=worth.foreseen(now, temper),
            calm=worth.calm,
            large_order=self.large_order(plan.symbol, now),
        )
        return self._traders(name, scene, chance, f"{PREFIX}{self._decisions}")

    def _trade(self, plan: Plan, now: Moment, chance: Random) -> Command | None:
        trader, model = (
            self._trader(plan, now, chance, plan.asker or self._on_side(plan, now, chance)),
            self._models[plan.symbol],
        )
        if trader.character is Character.INSIDER and not self._has_a_tip(plan.symbol, now):
            return None
        if plan.intent.is_answer:
            return trader.answer(plan)
        view = trader.view
        is_open = view.upcoming is not None or view.trades_freely
        goes_elsewhere = plan.intent is Intent.ARRIVE and chance.random() > self._memory[plan.symbol].goodwill
        if not is_open or goes_elsewhere or view.standstill:
            return None
        is_for_the_book = plan.intent is Intent.ORDER and model.instrument.model not in THROUGH_ONE_QUOTER
        return trader.order() if is_for_the_book else trader.come_by()

    def _on_side(self, plan: Plan, now: Moment, chance: Random) -> str | None:
        """Who answers a Taxe. Half of the banks buy and half sell, so that none deals with itself."""
        if plan.side is None:
            return None
        banks = [*NAMES[Character.BANK], *NAMES[Character.CUSTOMER]]
        self._planner.chance(f"sides/{plan.symbol}", self._memory[plan.symbol].called_at).shuffle(banks)
        worker = NAMES[Character.WORKER] if self.large_order(plan.symbol, now) is plan.side else ()
        return chance.choice([*banks[plan.side is Side.BUY :: 2], *worker])

    def _has_a_tip(self, symbol: str, now: Moment) -> bool:
        worth = self._worth[symbol]
        knows_more = worth.foreseen(now, self._temper) != worth.at(now, self._temper)
        return knows_more and self._memory[symbol].insiders_deals < MOST_INSIDERS_DEALS

    def _press(self, plan: Plan, now: Moment, chance: Random) -> Command | None:
        memory, view = self._memory[plan.symbol], self._models[plan.symbol].view(PUBLIC)
        order = memory.orders.get(plan.order_id)
        if plan.order_id or plan.asker:
            is_unheeded = (
                view.trades_freely and memory.answered_at < plan.since and memory.overdue_since is None
            )
            has_cause = is_unheeded and (
                view.is_asked if plan.asker else order is not None and not view.spanne
            )
        else:
            has_cause = plan.grievance is Grievance.WIDE or memory.overdue_since == plan.since
        name = (
            order.by
            if order
            else plan.asker or chance.choice(NAMES[Character.BANK] + NAMES[Character.WORKER])
        )
        return Press(now, plan.symbol, plan.grievance, name) if has_cause and plan.grievance else None

    def _follow(self, event: ev.Event, memory: Memory) -> None:
        at, symbol, planner = event.at, event.symbol, self._planner
        match event:
            case ev.Accepted() if self._is_own(event.id):
                self._decisions = max(
                    self._decisions, int(event.id[1:])
                )  # An earlier crowd may have made it.
                memory.orders[event.id] = OwnOrder(event.by, event.side, event.limit, event.qty)
                planner.within(at, 8 * MINUTE, 50 * MINUTE, Plan(Intent.RETHINK, symbol, event.id))
                if self._traders.WAITS_FOR_A_KEEPER and not (event.limit or event.stop or event.options):
                    view = self._models[symbol].view(PUBLIC)
                    if view.trades_freely and not event.qty % view.lot:
                        planner.pressing(at, symbol, event.id)
            case ev.Requested() if event.by in CHARACTER_OF and self._traders.WAITS_FOR_A_KEEPER:
                planner.pressing(at, symbol, asker=event.by)
            case ev.SpanneGiven() | ev.Quoted():
                too_wide = is_wide(event.bid, event.ask, self._models[symbol].instrument, self._day.rules)
                memory.hear_quote(at, too_wide)
                if too_wide:
                    planner.within(
                        at, 3 * SECOND, 9 * SECOND, Plan(Intent.PRESS, symbol, grievance=Grievance.WIDE)
                    )
            case ev.ParallelPriced():
                intent = self._traders.TAKES
                planner.within(
                    at, 45 * SECOND, 90 * SECOND, Plan(intent, symbol, character=Character.ARBITRAGEUR)
                )

    def _is_own(self, order_id: str) -> bool:
        return order_id[:1] == PREFIX and order_id[1:].isdecimal() and order_id not in self._script.ids

    def _hear_news(self, news: ev.NewsTold) -> None:
        at, planner = news.at, self._planner
        for symbol in [news.symbol] if news.symbol else self._worth:
            self._worth_now(symbol, at).move(news.move / HUNDRED_PERCENT)
            self._memory[symbol].insiders_deals = 0
            if self.is_present:
                orders = Plan(Intent.ORDER, symbol, character=Character.BANK)
                planner.within(at, 30 * SECOND, 3 * MINUTE, orders, count=(ORDERS_AFTER_NEWS,) * 2)
                planner.within(at, 15 * SECOND, 25 * SECOND, Plan(Intent.PARALLEL, symbol, since=at))
        # Once a minute is enough. Or a flood of news would cost its length times the open orders.
        if news.symbol and at >= self._rethinks_until:
            self._rethinks_until = at + MINUTE
            for order_id in self._memory[news.symbol].orders:
                planner.within(at, SECOND, MINUTE, Plan(Intent.RETHINK, news.symbol, order_id))

    def _change_mood(self, event: ev.MoodChanged) -> None:
        """A mood brings a crowd also to a day that had none."""
        for symbol in self._worth:
            self._worth_now(symbol, event.at)
        self._mood, self.is_present = event.mood, True
        self._shock(event.at)
        self._planner.plans.drop(Intent.ARRIVE, Intent.NEWS, Intent.TIP, Intent.PARALLEL)
        self._come(event.at)

    def _shock(self, now: Moment) -> None:
        chance = self._planner.chance("shock", now)
        for worth in self._worth.values():
            worth.move(self._temper.shock * worth.calm * chance.uniform(0.6, 1.4))

    def _start_day(self, midnight: Moment) -> None:
        rules, planner, yesterday_ended = self._day.rules, self._planner, self._planner.ends_at
        start, planner.ends_at = midnight + max(0, rules.opening - MORNING), midnight + rules.closing
        for symbol in self._worth:
            self._worth_now(symbol, yesterday_ended).restart(start, planner.ends_at)
            self._memory[symbol].overdue_since = None
        if self.is_present:
            self._come(start)

    def _come(self, now: Moment) -> None:
        planner, opening = self._planner, now - now % DAY + self._day.rules.opening
        for symbol, worth in self._worth.items():
            morning = min(MORNING, int(FULLEST_MORNING * MORNING / self._times_the_floor(symbol)))
            self._plan_arrival(max(now, opening - morning), symbol)
            planner.within(max(now, opening - 10 * MINUTE), SECOND, MINUTE, Plan(Intent.PARALLEL, symbol))
            scripted = (
                (n.at, n.move)
                for n in self._script.news
                if n.symbol in ("", symbol) and now < n.at < planner.ends_at
            )
            coming = [
                *planner.news(max(now, opening), symbol, self._temper, worth.calm),
                *islice(scripted, MOST_TIPS),
            ]
            worth.coming = [(at, move / HUNDRED_PERCENT) for at, move in coming]
            for at, _ in coming:
                planner.tips(at, symbol, now)

    def _times_the_floor(self, symbol: str) -> float:
        """How thickly orders come. Where one person must quote for each, hardly more so than on the floor."""
        is_quoted = self._models[symbol].instrument.model in THROUGH_ONE_QUOTER
        return 1.5 if is_quoted else self._day.rules.customs.crowd_times

    def _plan_arrival(self, after: Moment, symbol: str) -> None:
        thinner = self._day.rules.customs.crowd_times / self._times_the_floor(symbol)
        self._planner.arrival(after, symbol, arrivals_an_hour(self._mood, self._day) / thinner)
