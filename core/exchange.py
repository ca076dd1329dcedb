"""Routes commands to the instruments and runs the timers. No clock, no I/O, no text."""

from collections.abc import Iterable
from datetime import date

from msgspec.structs import astuple, replace

from .market.commands import (
    AboutOrder,
    ChangeMood,
    ClientOrder,
    Command,
    IndexLevel,
    News,
    NextDay,
    Official,
    ParallelPrice,
    Press,
    Rumour,
    Story,
    Wait,
)
from .market.events import (
    ClientOrdered,
    DayEnded,
    DayStarted,
    Event,
    MoodChanged,
    NewsTold,
    ParallelPriced,
    Pressed,
    Rumoured,
)
from .market.instrument import Instrument
from .market.model import MarketModel
from .market.moment import DAY, Moment
from .market.own_book import OwnBook
from .market.reasons import Reason, Refusal
from .market.record import Record
from .marketplace import marketplace
from .rules.calendar import end_of_day, is_trading_day
from .rules.rulebook import Rulebook
from .venue import Venue

STORIES: dict[type[Story], type[Event]] = {
    News: NewsTold,
    ChangeMood: MoodChanged,
    ClientOrder: ClientOrdered,
    ParallelPrice: ParallelPriced,
    Press: Pressed,
    Rumour: Rumoured,
}
ABOUT_AN_ORDER = frozenset(AboutOrder.__subclasses__())


class Exchange:
    def __init__(
        self,
        rules: Rulebook,
        instruments: Iterable[Instrument],
        first_day: date,
        reserved_ids: Iterable[str] = (),
        seed: int = 0,
    ) -> None:
        """An order that comes without an id is given a number, but none of `reserved_ids`."""
        self.venue = Venue(rules, first_day, reserved_ids, seed)
        self.timers = self.venue.timers
        self.own_book = OwnBook()
        self._marketplace = marketplace(rules)
        self.models: dict[str, MarketModel] = {
            instrument.symbol: self._marketplace.open(instrument, self.venue, self.own_book)
            for instrument in instruments
        }
        self._started: date | None = None
        self.day_is_over = False
        self.timers.set(self.now, self._start_day)

    @property
    def now(self) -> Moment:
        return self.venue.now

    def apply(self, command: Command) -> list[Event]:
        """Let time pass until the command's, carry it out, and tell what happened."""
        venue = self.venue
        if command.at > venue.now or self.timers.next_at <= command.at:
            self._pass_time(command.at)
        try:
            self._route(command)
        except Refusal as refusal:
            venue.refuse(command, refusal)
        if self.timers.next_at <= venue.now:  # The command has set a timer that is due already.
            self._pass_time(venue.now)
        events, venue.events = venue.events, []
        return events

    def apply_and_explain(self, command: Command) -> tuple[list[Event], list[tuple[Event, object]]]:
        """As `apply`, and how the prices and announcements among the events came about."""
        explanations: list[tuple[Event, object]] = []
        self.venue.explanations = explanations
        events = self.apply(command)
        self.venue.explanations = None
        return events, explanations

    def adopt(self, record: Record, symbols: Iterable[str]) -> None:
        """These instruments come to stand as the record has them."""
        for symbol in symbols:
            self.models[symbol].adopt(record.instruments[symbol])
        self.venue.trades, self.venue.events = record.trades, []

    def forget_future(self) -> None:
        self.venue.ids.forget_future()

    def _pass_time(self, until: Moment) -> None:
        venue = self.venue
        while self.timers.next_at <= until:
            venue.move_to(max(venue.now, self.timers.next_at))
            self.timers.pop()()
        venue.move_to(max(venue.now, until))

    def _route(self, command: Command) -> None:
        """By its type, since `isinstance` is slow to say no to a struct."""
        if type(command) in ABOUT_AN_ORDER:
            order = self.venue.ids.find(command.id)  # type: ignore[attr-defined]
            self.models[order.symbol].apply(replace(command, id=order.id, symbol=order.symbol))
        elif command.symbol in self.models and type(command) not in STORIES:
            self.models[command.symbol].apply(command)
        elif isinstance(command, Story):
            self._tell(command)
        elif isinstance(command, IndexLevel):
            self._marketplace.publish_index(command, self.venue)
        elif isinstance(command, NextDay):
            self._start_day()
        elif not isinstance(command, Wait):
            self._broadcast(command)

    def _tell(self, story: Story) -> None:
        if story.symbol not in self.models and (story.symbol or not isinstance(story, News | ChangeMood)):
            raise Refusal(Reason.UNKNOWN_SYMBOL)
        if isinstance(story, ParallelPrice):
            self.venue.parallel[story.symbol], self.venue.parallel_at[story.symbol] = story.price, self.now
        self.venue.events.append(STORIES[type(story)](self.now, *astuple(story)[1:]))

    def _broadcast(self, command: Command) -> None:
        """An official's word without a symbol holds wherever it applies."""
        if command.symbol or not isinstance(command, Official):
            raise Refusal(Reason.UNKNOWN_SYMBOL)
        refusals = []
        for model in self.models.values():
            try:
                model.apply(command)
            except Refusal as refusal:
                refusals.append(refusal)
        if refusals and len(refusals) == len(self.models):
            raise refusals[0]

    def _start_day(self) -> None:
        venue = self.venue
        if venue.today == self._started or not is_trading_day(venue.today):
            raise Refusal(Reason.NO_TRADING_DAY)
        self._started, self.day_is_over = venue.today, False
        venue.parallel, venue.parallel_at = {}, {}
        venue.events.append(DayStarted(venue.now, ""))
        for model in self.models.values():
            model.start_day()
        venue.timers.set(venue.today_at(end_of_day(venue.today, venue.rules)), self._end_day)
        venue.timers.set(venue.today_at(DAY - 1), self._expire_late_orders)

    def _end_day(self) -> None:
        for model in self.models.values():
            model.end_day()
        self.day_is_over = True
        self.venue.events.append(DayEnded(self.now, ""))

    def _expire_late_orders(self) -> None:
        for model in self.models.values():
            model.expire_orders()
