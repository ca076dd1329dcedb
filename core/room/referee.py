"""Keeps everybody's accounts and marks as the entries come."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ..journal import Entry, Mark, Origin, TakeSeat, addressee_of
from ..market import commands as cmd
from ..market import events as ev
from ..market.model import MarketModel
from ..market.moment import Moment
from ..market.own_book import OwnBook
from ..market.price import Money, Price
from ..market.terms import Grievance, Phase, Seat, Side
from ..market.views import PUBLIC, Access
from ..players.jobs import Duty, Job, Post, job_of
from ..players.quoting import usual_width
from ..rules.fees import value_of
from ..training.judgement import Situation, Verdict, judge
from ..venue import Venue
from .agenda import Agenda
from .authority import stages_the_day
from .bystanders import names_in
from .participant import MARKED_ON_STEPS, Participant
from .trader_account import ClientWish

TAKES_RISK = (cmd.Spanne, cmd.Quote, cmd.Enter, cmd.NameBank)


class Before(Struct, frozen=True):
    """How things stood when a person took a step."""

    duty: Duty | None
    """What they should have done."""
    situation: Situation | None
    is_aided: bool


class Referee:
    def __init__(
        self,
        participants: Mapping[str, Participant],
        models: Mapping[str, MarketModel],
        venue: Venue,
        own_book: OwnBook,
        agenda: Agenda,
        true_price: Callable[[str, Moment], Price | None],
    ) -> None:
        self._participants = participants
        self._models = models
        self._venue = venue
        self._own_book = own_book
        self._agenda = agenda
        self._true_price = true_price
        self._open_to_all: list[tuple[ev.ClientOrdered, Price | None]] = []
        """The clients that the script or an instructor has sent. A latecomer has them too."""
        self.worth_at_prices: list[tuple[ev.Priced, Price]] = []
        """For the debrief of a class."""

    def market_price(self, symbol: str) -> Price | None:
        """The parallel market's, which no keeper can move, or else the last."""
        return self._venue.parallel.get(symbol) or self._models[symbol].view(PUBLIC).last

    def keepers_money(self, who: Participant) -> Money:
        """A student answers for a book from taking it over to handing it on, each at the market's price."""
        books = who.books_taken if who.label else dict.fromkeys(who.symbols, 0)
        return who.from_earlier_books + sum(self._earned(who, each) - then for each, then in books.items())

    def _earned(self, who: Participant, symbol: str) -> Money:
        rules, kind = self._venue.rules, self._models[symbol].instrument.kind
        own = (self._own_book if rules.customs.has_aufgaben else who.dealings).accounts.get(symbol)
        if own is None:
            return 0
        return own.cash + own.fees + value_of(own.position, self.market_price(symbol) or 0, kind, rules)

    def _hand_over_books(self, who: Participant) -> None:
        who.from_earlier_books = self.keepers_money(who)
        kept = who.symbols if who.seat is Seat.SKONTROFUEHRER else ()
        who.books_taken = {symbol: self._earned(who, symbol) for symbol in kept}

    def welcome(self, who: Participant) -> None:
        who.account.wishes += [ClientWish(*client) for client in self._open_to_all]

    def before(self, command: cmd.Command, origin: Origin, name: str | None, is_live: bool) -> Before | None:
        """None for what is not marked. A recording of format 1 is marked by the rules alone, as it was."""
        if origin is not Origin.PERSON or name is None or not self.is_marked(command, name):
            return None
        duty = self._agenda.duty(name, command.at, command.symbol) if job_of(command) else None
        situation = self._situation(command.symbol) if is_live and command.symbol in self._models else None
        return Before(duty, situation, self._participants[name].is_aided(command.symbol))

    def is_marked(self, command: cmd.Command, name: str) -> bool:
        seat = self._participants[name].seat if name in self._participants else None
        is_dealing = isinstance(command, cmd.NameBank) or (
            isinstance(command, cmd.Enter) and command.options.dealing
        )
        if seat is Seat.SKONTROFUEHRER:
            return bool(is_dealing) or isinstance(command, cmd.Step)
        return seat is Seat.ISSUER and isinstance(command, cmd.IssuerAnswer)

    def note(self, entry: Entry, before: Before | None, is_live: bool) -> tuple[Mark, ...]:
        """Returns the entry's marks. One that has none gets them now."""
        self._remember(entry)
        if isinstance(entry.command, TakeSeat) and (seated := self._participants[entry.who or ""]).label:
            self._hand_over_books(seated)
        given: list[Mark] = []
        post = self._post_filled_by_others(entry) if self._participants else None
        for who, events in self._concerned(entry):
            if post:
                who.taken_by_others[post] += 1
            who.marks.rounds_down |= entry.marks is None and not is_live
            given += self._mark(who, entry, events, before if entry.who == who.name else None, is_live)
        marks = tuple(given) if entry.marks is None else entry.marks
        for mark in marks:
            who = self._participants[mark.who]
            who.marks.note(mark, entry)
            if mark.was_done and isinstance(entry.command, TAKES_RISK) and who.marks.decisions[-1].caused:
                who.dealings.took_risk(mark.symbol, len(who.marks.decisions) - 1)
        for who in self._participants.values():
            for event in entry.events if who.symbols else ():
                if self._keeps(who, event.symbol):
                    who.dealings.hear(event, entry.who == who.name, self._true_price(event.symbol, event.at))
        return marks

    def _concerned(self, entry: Entry) -> Iterator[tuple[Participant, Sequence[ev.Event]]]:
        """Each with the events that matter to them. In a class most Händler are left in peace."""
        events, people = entry.events, self._participants.values()
        for_all = (ev.Corrected,) if entry.origin is Origin.CLIENT else (ev.Corrected, ev.ClientOrdered)
        if len(people) < 2 or any(not e.symbol or isinstance(e, for_all) for e in events):
            yield from ((who, events) for who in people)
            return
        named = [set(names_in(event)) for event in events]
        names, at = set[str]().union(*named), entry.command.at
        for who in people:
            if not who.is_one_of_many or who.name == entry.who or who.help.helped or who.help.revealed:
                yield who, events
            elif who.is_among(names) or at > who.account.patient_until:
                yield who, [event for event, its in zip(events, named, strict=True) if who.is_among(its)]

    def _remember(self, entry: Entry) -> None:
        for event in entry.events:
            if isinstance(event, ev.ClientOrdered) and entry.origin is not Origin.CLIENT:
                self._open_to_all.append((event, self.market_price(event.symbol)))
            elif isinstance(event, ev.Priced) and event.volume and len(self._participants) > 1:
                worth = self._true_price(event.symbol, event.at)
                self.worth_at_prices += [(event, worth)] if worth else []

    def _post_filled_by_others(self, entry: Entry) -> Post | None:
        """At a post that a person has, an assistant takes nothing away, and a stand-in is marked at once."""
        job = job_of(entry.command) if entry.origin in (Origin.AUTOMATIC, Origin.SCRIPT) else None
        post = (job, entry.command.symbol) if job else None
        return None if post in self._agenda.persons else post

    def _keeps(self, who: Participant, symbol: str) -> bool:
        return self._agenda.persons.get((Job.PRICING, symbol)) == who.name

    def _mark(
        self, who: Participant, entry: Entry, events: Sequence[ev.Event], before: Before | None, is_live: bool
    ) -> Iterator[Mark]:
        command, marks = entry.command, who.marks
        if entry.who == who.name:
            yield from self._note_own(who, entry)
        if before:
            yield from _marks_for_step(who, entry, before, is_live)
        is_days_end = any(isinstance(event, ev.DayEnded) for event in events)
        if is_days_end and (left := who.close_the_day()) and is_live:
            yield Mark(who.name, command.at, "", None, was_done=False, left=left)
        for event in events:
            self._keep_account(who, event, entry)
            if not event.symbol or self._keeps(who, event.symbol):
                yield from _marks_for_event(who, event, entry.origin)
        for wish in who.account.settle(command.at, is_days_end) if entry.events else ():
            if is_live and who.seat is Seat.TRADER:
                for mark in self._marks_for_client(who, wish, command.at):
                    yield marks.only_if_first(mark, False, wish.order.at <= who.seen_until)

    def _note_own(self, who: Participant, entry: Entry) -> Iterator[Mark]:
        command = entry.command
        if entry.origin is Origin.PERSON:
            who.note_own_command(command, entry.events)
            was_done = bool(entry.events) and not isinstance(entry.events[0], ev.Rejected)
            who.has_staged |= was_done and stages_the_day(who, command)
        elif entry.origin is Origin.MISSED and self.is_marked(command, who.name):
            who.marks.fell_due(command)
        elif entry.origin is Origin.AUTOMATIC and who.seat in MARKED_ON_STEPS:
            yield from who.marks.was_taken_over(command)

    def _keep_account(self, who: Participant, event: ev.Event, entry: Entry) -> None:
        self._follow_orders(who, event, entry)
        match event:
            case ev.Priced() | ev.Announced() | ev.Corrected():
                who.help.price_is_made(event.symbol)
                if isinstance(event, ev.Priced) and event.at > who.seen_until:
                    who.help.helped.discard(event.symbol)
            case ev.ClientOrdered() if entry.origin is not Origin.CLIENT or entry.who == who.name:
                who.account.wishes.append(ClientWish(event, self.market_price(event.symbol)))
            case ev.Traded() | ev.FeeCharged() if who.books_taken:
                pass  # It belongs to the book that the student keeps, and not to their time as Händler.
            case ev.Traded():
                for side, name in zip(Side, (event.buyer, event.seller), strict=True):
                    if who.is_bank(name):
                        who.account.fill(event, side)
            case ev.FeeCharged() if who.owns(event.id):
                who.account.hear(event)
            case ev.TradeUndone():
                who.account.hear(event)

    def _follow_orders(self, who: Participant, event: ev.Event, entry: Entry) -> None:
        if isinstance(event, ev.Accepted) and who.is_bank(event.by):
            who.order_ids.add(event.id)
        if not who.label or addressee_of(event, entry) is not None:
            return
        if isinstance(event, ev.Accepted) and who.owns(event.id):
            who.orders.accepted(event)
        else:
            who.orders.hear(event)
        if event is entry.events[-1]:
            for symbol in {each.symbol for each in entry.events if isinstance(each, ev.Corrected)}:
                orders = self._models[symbol].orders(Access(book=True))
                who.orders.adopt(symbol, (order for order in orders if who.owns(order.id)))

    def _marks_for_client(self, who: Participant, wish: ClientWish, now: Moment) -> Iterator[Mark]:
        order, paid, market = wish.order, wish.average, self.market_price(wish.order.symbol)
        asked = cmd.ClientOrder(now, order.symbol, order.side, order.qty, order.limit)
        if wish.filled == order.qty:
            yield who.marks.for_verdict(now, order.symbol, Verdict.SERVED, asked)
        elif not self._is_blameless(who, wish, now):
            # Or one client served at a fair price would earn all that the price counts.
            yield replace(
                who.marks.for_verdict(min(now, wish.until), order.symbol, Verdict.GAVE_UP, asked),
                failed=("service", "price"),
            )
            return
        if paid and market and wish.market_price:
            leeway = usual_width(market, self._models[order.symbol].instrument, self._venue.rules)
            if all((paid - price) * order.side.direction > leeway for price in (market, wish.market_price)):
                yield who.marks.for_verdict(now, order.symbol, Verdict.DEAR, asked)
            else:
                yield who.marks.for_verdict(now, order.symbol, Verdict.FAIR, asked)

    def _is_blameless(self, who: Participant, wish: ClientWish, now: Moment) -> bool:
        """The market is beyond the client's limit, and either always was, or has left his order behind."""
        order, limit = wish.order, wish.order.limit

        def is_beyond(price: Price | None) -> bool:
            return bool(limit and price and (price - limit) * order.side.direction > 0)

        if not is_beyond(self.market_price(order.symbol)):
            return False
        own = (each for each in self._models[order.symbol].orders(who.own_access) if each.side is order.side)
        was_ordered = any(each.limit in (None, limit) or is_beyond(each.limit) for each in own)
        # The day's end takes the orders with it, and comes before the client's time is up.
        return is_beyond(wish.market_price) or was_ordered or now <= wish.until

    def _situation(self, symbol: str) -> Situation:
        model = self._models[symbol]
        view, parallel = model.view(PUBLIC), self._venue.parallel.get(symbol)
        is_locked = view.is_called or view.phase is Phase.FREEZE
        return Situation(
            model.instrument, self._venue.rules, view.last, parallel, model.bearings(), is_locked
        )


def _marks_for_step(who: Participant, entry: Entry, before: Before, is_live: bool) -> Iterator[Mark]:
    command, marks = entry.command, who.marks
    is_lawful = not (entry.events and isinstance(entry.events[0], ev.Rejected))
    situation, duty = before.situation if is_lawful else None, before.duty
    if situation and marks.was_just_marked_down(command):
        return
    # What follows from a poor step of the person's can be as poor, and is then no right answer.
    if (
        situation
        and duty
        and isinstance(duty.command, cmd.Quote)
        and judge(duty.command, situation, ()).verdicts
    ):
        duty = None
    for mark in marks.judge(command, duty, entry.seconds, entry.events):
        weighed = marks.weigh(mark, entry, judge(command, situation, entry.events)) if situation else mark
        yield (
            marks.only_if_first(weighed, before.is_aided, command.at <= who.seen_until)
            if is_live
            else weighed
        )


def _marks_for_event(who: Participant, event: ev.Event, origin: Origin) -> Iterator[Mark]:
    """What a classmate says costs nothing, and a wide quote has been marked already."""
    if isinstance(event, ev.Pressed) and origin is Origin.CROWD and event.grievance is not Grievance.WIDE:
        yield who.marks.for_verdict(event.at, event.symbol, Verdict(event.grievance))
    yield from who.marks.hear(event)
