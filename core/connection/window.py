"""What one participant is shown of a timeline, at the moment at which their cursor stands."""

from __future__ import annotations

from copy import copy
from typing import TYPE_CHECKING

from msgspec.structs import replace

from ..explanation import Explanation, Laddered
from ..files.faults import Fault
from ..journal import ALONE
from ..market.commands import Command
from ..market.events import Logged, Priced, Rejected
from ..market.terms import Level, Seat
from ..market.views import Access, BookView, OrderView
from ..room.banks import at_fair_price
from ..room.cursor import Cursor
from ..room.feed import Feed
from ..room.feedback import feedback_view
from ..room.narrator import Narrator
from ..room.participant import Participant
from ..room.viewing import duty_view, money_of, own_book_view, trading_view
from ..training.coach import consequence, step_name
from ..training.goals import is_met
from ..views import ClockView, DutyView, Explained, Focus, Heard, NoteView, OwnBookView, View

if TYPE_CHECKING:
    from ..training.result import Result

DEPTH_ROWS = 50


class Window:
    """It looks with the rights that the person has now, so the past shows nothing that the present hides."""

    def __init__(self, cursor: Cursor, narrator: Narrator, name: str) -> None:
        self._cursor = cursor
        self._narrator = narrator
        self._feed = Feed(cursor.timeline)
        self._watcher = Participant(name, is_instructor=True)
        self._goals: tuple[object, tuple[bool, ...]] = None, ()
        self._last_book: tuple[object, BookView] = None, BookView(is_seen=False)

    @property
    def who(self) -> Participant:
        cursor, watcher = self._cursor, self._watcher
        if cursor.may_go_live:
            return cursor.timeline.room.participants[watcher.name]
        if watcher.label:  # All the day's orders are known as theirs, but the seat is that of the moment.
            then = cursor.room.participants.get(watcher.name) or Participant(watcher.name)
            watcher.seat, watcher.symbols, watcher.sponsored = then.seat, then.symbols, then.sponsored
            watcher.level, watcher.help = then.level, then.help
        return watcher

    @property
    def students(self) -> dict[str, Participant]:
        """Of a recorded class, by name."""
        people = self._cursor.timeline.room.participants.values()
        return {} if self._cursor.may_go_live else {who.label: who for who in people if who.label}

    def see_as(self, name: str | None) -> str:
        """With this student's rights at each moment, or else the instructor's. Returns their name."""
        known = {label.casefold(): who for label, who in self.students.items()}
        if name is not None:
            self._cursor.timeline.check_is_read()
        if name is not None and name.casefold() not in known:
            raise Fault("unknown-student", word=name, known=", ".join(self.students) or "–")
        if not self._cursor.may_go_live:
            instructor = Participant(ALONE, is_instructor=True)
            self._watcher = instructor if name is None else copy(known[name.casefold()])
        return self.who.label

    @property
    def heard(self) -> list[Heard]:
        """It only grows. For another seat, or after a rewind, it is another list."""
        self._feed.follow(self.who)
        return self._feed.heard

    def heard_after(self, position: int) -> list[Heard]:
        return self.heard[self._feed.count_at(position) :]

    def view(self, focus: Focus, clock: ClockView, waiting_fix: Command | None) -> View:
        cursor, room, who, then = self._cursor, self._cursor.room, self.who, self._then
        access, public = self._access(focus), Access(bank=who.bank)
        duty = room.duty(who.name) if cursor.is_live else None
        self._feed.follow(who)
        return View(
            now=room.now,
            seat=who.seat,
            level=who.level,
            kept=who.symbols,
            is_live=cursor.is_live,
            is_looking_back=cursor.may_go_live and not cursor.is_live,
            heard=self._feed.count_at(cursor.position),
            is_over=cursor.is_over,
            is_finished=cursor.timeline.is_finished,
            share_read=cursor.timeline.share_read,
            clock=clock,
            instruments={symbol: model.view(public) for symbol, model in room.models.items()},
            book=self._book(focus, access),
            sees_book=access.book,
            shows_answer=access.answer,
            duty=duty_view(room, duty.command, self._shows_answer(focus, duty.command.symbol))
            if duty
            else None,
            choice=self.choice() if clock.is_holding else None,
            overdue=then.marks.overdue,
            waiting_fix=waiting_fix,
            parallel=dict(room.exchange.venue.parallel),
            has_crowd=room.crowd.is_present,
            feedback=feedback_view(room.now, then),
            score=then.marks.score,
            aids=then.marks.aids,
            goals=self._goals_met(then),
            money=money_of(room, then),
            own_book=self._own_book(focus) if access.book or focus.symbol in who.sponsored else None,
            trading=trading_view(room, then) if who.seat is Seat.TRADER else None,
            note=self._note(focus.symbol),
        )

    def orders(self, focus: Focus) -> list[OrderView]:
        orders = self._cursor.room.models[focus.symbol].orders(self._access(focus))
        return [replace(order, id=self.who.short_id(order.id)) for order in orders]

    def limit_log(self, focus: Focus) -> list[Logged]:
        models = self._cursor.room.models
        seen = (symbol for symbol in models if self._access(replace(focus, symbol=symbol)).book)
        return [entry for symbol in seen for entry in models[symbol].limit_log()]

    def has_price_in_hand(self, focus: Focus) -> bool:
        """Whether the book gives a price that is worth explaining."""
        model = self._cursor.room.models[focus.symbol]
        standing = model.calculation() if self._access(focus).book else None
        return standing is not None and (standing.volume > 0 or model.view(Access()).is_called)

    def calculation(self, focus: Focus) -> Laddered | None:
        """Of the price in hand, or the coming one. Raises a Fault while that is the person's to find."""
        access = self._access(focus)
        standing: Laddered | None = (
            self._cursor.room.models[focus.symbol].calculation() if access.book else None
        )
        if standing and not access.answer:
            raise Fault("no-help")
        return standing

    def latest_calculation(self, focus: Focus) -> Laddered | None:
        model = self._cursor.room.models[focus.symbol]
        latest: Laddered | None = model.latest_calculation() if self._access(focus).book else None
        if latest is None or not latest.is_abridged:
            return latest
        timeline = self._cursor.timeline
        past = (e for entry in timeline.entries[self._cursor.position - 1 :: -1] for e in entry.events[::-1])
        prices = (event for event in past if isinstance(event, Priced) and event.symbol == focus.symbol)
        return next(
            (found for found in map(timeline.explanation, prices) if isinstance(found, Laddered)), latest
        )

    def explain(self, heard: Heard, focus: Focus) -> Explained:
        event = self._feed.source_of(heard)
        access = self._access(replace(focus, symbol=event.symbol))
        found: Explanation | None = self._cursor.timeline.explanation(event) if access.book else None
        outcome = consequence(event, found) if isinstance(event, Rejected) else None
        # Until the next price, the book behind an event would give that price away.
        since = self.heard[
            self._feed.count_at(heard.position - 1) : self._feed.count_at(self._cursor.position)
        ]
        is_past = any(
            isinstance(later.event, Priced) and later.event.symbol == event.symbol for later in since
        )
        return Explained(
            found if access.answer or is_past else None,
            outcome,
            access.book and found is None and self._cursor.room.record is not None,
        )

    def result(self, seat: Seat | None = None) -> Result:
        from ..room.outcome import result_for

        cursor = self._cursor
        return result_for(cursor.room, self._then, self.who, cursor.timeline.entries[: cursor.position], seat)

    def automatic_result(self) -> Result | None:
        """What the automatic seat makes of the same day. Only for a keeper, and once the day is over."""
        from ..room.outcome import result_for, understudy

        room, then = self._cursor.room, self._then
        if then.seat is not Seat.SKONTROFUEHRER or not room.is_over:
            return None
        played = understudy(room.day, then.symbols)
        return result_for(played, played.participants[ALONE], played.participants[ALONE], ())

    def _book(self, focus: Focus, access: Access) -> BookView:
        """A seek looks twice, and a book of the past is the same both times."""
        cursor = self._cursor
        made_for = cursor.timeline.branch, cursor.position, cursor.room.now, focus, access
        if cursor.is_live or made_for != self._last_book[0]:
            book = cursor.room.models[focus.symbol].book(access, DEPTH_ROWS, focus.picked)
            self._last_book = made_for, book
        return self._last_book[1]

    def _goals_met(self, who: Participant) -> tuple[bool, ...]:
        """Worked out anew only after a decision, as a view is made for every frame."""
        marks, room = who.marks, self._cursor.room
        if (made_for := (marks, len(marks.decisions), marks.left, room.is_over)) != self._goals[0]:
            self._goals = made_for, tuple(is_met(goal, marks, room.is_over) for goal in room.day.goals)
        return self._goals[1]

    def _own_book(self, focus: Focus) -> OwnBookView:
        who, room = self.who, self._cursor.room
        symbol = who.symbols[0] if who.seat is Seat.SKONTROFUEHRER else focus.symbol
        return own_book_view(room, symbol, who if room.day.rules.customs.has_aufgaben else self._then)

    @property
    def _then(self) -> Participant:
        """Whose marks and account are shown. Somebody who only watches is shown those of the first player."""
        who, present = self.who, self._cursor.room.participants
        is_own = self._cursor.may_go_live or not who.is_instructor
        found = present.get(who.name) if is_own else next(iter(present.values()), None)
        return found or Participant(who.name, who.bank)

    def _access(self, focus: Focus) -> Access:
        sees_book = self.who.sees_book(focus.symbol) and not focus.hides_book
        ids = self._then.orders.ids if self.who.is_one_of_many and not sees_book else None
        return Access(sees_book, self._shows_answer(focus, focus.symbol), self.who.bank, ids)

    def _shows_answer(self, focus: Focus, symbol: str) -> bool:
        note = self._note(focus.symbol)
        is_coming = self.who.seat is Seat.SPECTATOR and self._narrator.is_about_to_ask(
            self._cursor.room.now, symbol
        )
        is_hidden = focus.hides_answer or is_coming or (note is not None and note.is_question)
        return symbol in self.who.help.revealed or (self.who.sees_answer(symbol) and not is_hidden)

    def choice(self) -> DutyView | None:
        who, agenda = self.who, self._cursor.room.agenda
        choices = ((symbol, agenda.choice(who.name, symbol)) for symbol in who.symbols)
        symbol, choice = next((each for each in choices if each[1]), ("", None))
        if choice is None or who.level is Level.REAL:
            return None
        room = self._cursor.room
        offered = at_fair_price(choice, room.exchange, room.crowd) if who.level is Level.GUIDED else None
        return DutyView(symbol, step_name(choice), offered)

    def _note(self, symbol: str) -> NoteView | None:
        now = self._cursor.room.now
        note = self._narrator.current(now) if self.who.seat is Seat.SPECTATOR else None
        if note is None or (note.symbol not in (None, symbol) and note.at != now):
            return None
        is_question = self._narrator.open_question(now) is not None
        return NoteView(
            note.text if is_question else note.answer or note.text, note.symbol, note.at == now, is_question
        )
